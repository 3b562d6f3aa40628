#include "db/scores.h"

#include "core/memory.h"
#include "db/statement.h"

#include <math.h>

bool store_find_scale(Store *store, const Dataset *dataset, ScoringMethod method, Spread *scale,
                      bool *found, Error *error) {
    Statement query = statement_begin(store,
                                      "SELECT max_speed_spread, max_direction_spread FROM scorings "
                                      "WHERE dataset_id = ? AND method = ?",
                                      error);
    bind_integer(&query, dataset->id);
    bind_text(&query, METHOD_NAMES[method]);
    *found = statement_next(&query);
    if (*found)
        *scale = (Spread){column_number(&query, 0), column_number(&query, 1)};
    return statement_end(&query);
}

static Score read_score(const Statement *row) {
    if (isnan(column_number(row, 0)))
        return (Score){0};
    return (Score){
        .scored = true,
        .mds = column_number(row, 0),
        .pds = column_number(row, 1),
        .gds = column_number(row, 2),
        .w_raw = column_number(row, 3),
        .w_comp = column_number(row, 4),
        .behaviour = column_integer(row, 5) ? BEHAVIOUR_WANDERING : BEHAVIOUR_GOAL_SEEKING,
        .stops = (uint32_t)column_integer(row, 6),
        .accelerations = (uint32_t)column_integer(row, 7),
        .partners = (uint32_t)column_integer(row, 8),
    };
}

bool store_find_scores(Store *store, const Dataset *dataset, ScoringMethod method, Scores *scores,
                       Error *error) {
    *scores = (Scores){.method = method};
    bool found = false;
    if (!store_find_scale(store, dataset, method, &scores->scale, &found, error))
        return false;
    if (!found)
        return true;
    Statement query = statement_begin(
        store,
        "SELECT mds, pds, gds, w_raw, w_comp, behaviour = ?, stops, accelerations, partners "
        "FROM tracks LEFT JOIN scores ON track_id = id WHERE dataset_id = ? ORDER BY id",
        error);
    bind_text(&query, BEHAVIOUR_NAMES[BEHAVIOUR_WANDERING]);
    bind_integer(&query, dataset->id);
    size_t capacity = 0;
    bool ok = true;
    while (ok && statement_next(&query)) {
        ok = RESERVE(scores->items, capacity, scores->count + 1, error);
        if (ok)
            scores->items[scores->count++] = read_score(&query);
    }
    ok = statement_end(&query) && ok;
    if (!ok)
        scores_free(scores);
    return ok;
}

static bool put_scoring(Store *store, const Dataset *dataset, const Scores *scores, Error *error) {
    Statement insert =
        statement_begin(store, "INSERT OR REPLACE INTO scorings VALUES (?, ?, ?, ?, ?)", error);
    bind_integer(&insert, dataset->id);
    bind_text(&insert, METHOD_NAMES[scores->method]);
    bind_number(&insert, scores->scale.speed);
    bind_number(&insert, scores->scale.direction);
    bind_integer(&insert, store->run_id);
    statement_run(&insert);
    return statement_end(&insert);
}

static void put_score(Statement *insert, int64_t track_id, const Score *score) {
    bind_integer(insert, track_id);
    double numbers[] = {score->mds, score->pds, score->gds, score->w_raw, score->w_comp};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        bind_number(insert, numbers[i]);
    bind_text(insert, BEHAVIOUR_NAMES[score->behaviour]);
    bind_integer(insert, score->stops);
    bind_integer(insert, score->accelerations);
    bind_integer(insert, score->partners);
    statement_run(insert);
}

// Both methods score the same tracks, so replacing row by row leaves nothing old behind.
bool store_put_scores(Store *store, const Dataset *dataset, const Scores *scores, Error *error) {
    Statement tracks =
        statement_begin(store, "SELECT id FROM tracks WHERE dataset_id = ? ORDER BY id", error);
    Statement insert = statement_begin(
        store, "INSERT OR REPLACE INTO scores VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", error);
    bind_integer(&tracks, dataset->id);
    for (size_t i = 0; i < scores->count && !insert.failed && statement_next(&tracks); i++)
        if (scores->items[i].scored)
            put_score(&insert, column_integer(&tracks, 0), &scores->items[i]);
    bool ok = statement_end(&insert);
    return statement_end(&tracks) && ok && put_scoring(store, dataset, scores, error);
}
