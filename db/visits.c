#include "db/visits.h"

#include "core/memory.h"
#include "db/statement.h"

static void bind_count(Statement *statement, size_t count, bool applies) {
    if (applies)
        bind_integer(statement, (int64_t)count);
    else
        bind_null(statement);
}

bool store_add_visit(Store *store, int64_t track, const StopVisit *visit, Error *error) {
    Statement insert = statement_begin(
        store, "INSERT INTO track_visits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", error);
    bind_integer(&insert, track);
    bind_text(&insert, visit->stop);
    bind_count(&insert, visit->servers, visit->servers > 0);
    bind_number(&insert, visit->came);
    bind_number(&insert, visit->called);
    bind_number(&insert, visit->left);
    bind_integer(&insert, visit->is_complete);
    bind_count(&insert, visit->server, visit->server > 0);
    bind_count(&insert, visit->ahead, visit->servers > 0);
    statement_run(&insert);
    return statement_end(&insert);
}

bool store_add_holdup(Store *store, int64_t track, Holdup holdup, Error *error) {
    static const char *const KINDS[] = {
        [HOLDUP_OUTSIDE] = "outside", [HOLDUP_STALLED] = "stalled", [HOLDUP_REMOVED] = "removed"};
    Statement insert =
        statement_begin(store, "INSERT INTO track_holdups VALUES (?, ?, ?, ?, ?, ?)", error);
    bind_integer(&insert, track);
    bind_text(&insert, KINDS[holdup.kind]);
    bind_number(&insert, holdup.t);
    bind_number(&insert, holdup.seconds);
    bind_number(&insert, holdup.at.x);
    bind_number(&insert, holdup.at.y);
    statement_run(&insert);
    return statement_end(&insert);
}

static bool load_lengths(Store *store, const char *dataset, StopUse *use, Error *error) {
    Statement query = statement_begin(
        store, "SELECT t, people FROM queue_lengths WHERE dataset = ? AND stop = ? ORDER BY t",
        error);
    bind_text(&query, dataset);
    bind_text(&query, use->name);
    bool ok = true;
    while (ok && statement_next(&query)) {
        ok = RESERVE(use->times, use->time_capacity, use->change_count + 1, error) &&
             RESERVE(use->lengths, use->length_capacity, use->change_count + 1, error);
        if (!ok)
            break;
        use->times[use->change_count] = column_number(&query, 0);
        use->lengths[use->change_count++] = column_number(&query, 1);
    }
    return statement_end(&query) && ok;
}

bool store_load_stop_uses(Store *store, const char *dataset, StopUses *uses, Error *error) {
    Statement query = statement_begin(
        store,
        "SELECT stop, servers, people, served, longest_queue, mean_wait, longest_wait, mean_stay "
        "FROM stops WHERE dataset = ? ORDER BY servers IS NULL, stop",
        error);
    bind_text(&query, dataset);
    bool ok = true;
    while (ok && statement_next(&query)) {
        ok = RESERVE(uses->items, uses->capacity, uses->count + 1, error);
        if (!ok)
            break;
        StopUse *use = &uses->items[uses->count++];
        *use = (StopUse){.servers = (size_t)column_integer(&query, 1),
                         .people = (size_t)column_integer(&query, 2),
                         .served = (size_t)column_integer(&query, 3),
                         .longest_queue = (size_t)column_integer(&query, 4),
                         .mean_wait = column_number(&query, 5),
                         .longest_wait = column_number(&query, 6),
                         .mean_stay = column_number(&query, 7)};
        column_copy(&query, 0, &use->name);
        ok = use->servers == 0 || load_lengths(store, dataset, use, error);
    }
    return statement_end(&query) && ok;
}
