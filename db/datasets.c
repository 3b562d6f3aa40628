#include "db/datasets.h"

#include "core/memory.h"
#include "core/text.h"
#include "db/clips.h"
#include "db/statement.h"

#include <math.h>
#include <string.h>

static void read_dataset(Statement *row, Dataset *dataset) {
    char **texts[] = {&dataset->name,    &dataset->source, &dataset->checksum,  &dataset->credit,
                      &dataset->format,  &dataset->unit,   &dataset->unit_from, &dataset->rate_from,
                      &dataset->origin,  &dataset->model,  &dataset->walkable,  &dataset->obstacles,
                      &dataset->settings};
    int column = 0;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        column_copy(row, column++, texts[i]);
    dataset->id = column_integer(row, column++);
    dataset->kind = column_integer(row, column++) ? DATASET_REAL : DATASET_SIMULATED;
    dataset->synthetic = column_integer(row, column++);
    dataset->rate = column_number(row, column++);
    dataset->seed = (uint64_t)column_integer(row, column++);
    dataset->paced = column_integer(row, column++);
    dataset->time_origin = column_number(row, column);
}

bool store_find_dataset(Store *store, const char *name, Dataset *dataset, Error *error) {
    *dataset = (Dataset){0};
    Statement query = statement_begin(
        store,
        "SELECT name, source, checksum, credit, format, unit, unit_from, rate_from, origin, model, "
        "walkable, obstacles, settings, id, kind = 'real', synthetic, coalesce(rate, 0), seed, "
        "paced, "
        "time_origin "
        "FROM datasets LEFT JOIN scenes ON dataset_id = id WHERE name = ?",
        error);
    bind_text(&query, name);
    if (statement_next(&query))
        read_dataset(&query, dataset);
    if (statement_end(&query))
        return true;
    dataset_free(dataset);
    return false;
}

bool store_load_dataset(Store *store, const char *name, Dataset *dataset, Error *error) {
    if (!store_find_dataset(store, name, dataset, error))
        return false;
    if (dataset->id)
        return true;
    Digest clips;
    if (!store_find_clips(store, name, &clips, error))
        return false;
    if (clips.hex[0])
        return FAIL(error,
                    "%s: '%s' holds motion clips of one body, not tracks of people; name a dataset "
                    "from 'footfall list'",
                    store->path, name);
    char *nearest = NULL;
    Statement names = statement_begin(store, "SELECT name FROM datasets ORDER BY name", error);
    while (statement_next(&names)) {
        const char *candidates[] = {column_text(&names, 0), nearest};
        if (text_nearest(name, candidates, nearest ? 2 : 1) == candidates[0])
            column_copy(&names, 0, &nearest);
    }
    if (statement_end(&names))
        error_set(error,
                  "%s: no dataset named '%s'%s%s%s; add it with 'footfall ingest', or see "
                  "'footfall list'",
                  store->path, name, nearest ? " (did you mean '" : "", nearest ? nearest : "",
                  nearest ? "'?)" : "");
    free(nearest);
    return false;
}

bool store_names(Store *store, const char *first, bool with_datasets, char **names, Error *error) {
    Statement query =
        statement_begin(store,
                        "SELECT group_concat(name, ', ') FROM (SELECT ? AS name UNION ALL "
                        "SELECT name FROM policies UNION ALL SELECT name FROM datasets WHERE ?2 "
                        "UNION ALL SELECT name FROM clip_sets WHERE ?2 "
                        "UNION ALL SELECT name FROM places WHERE ?2)",
                        error);
    bind_text(&query, first);
    bind_integer(&query, with_datasets);
    if (statement_next(&query))
        column_copy(&query, 0, names);
    return statement_end(&query);
}

// Sets *removed if a row went.
static bool delete_named(Store *store, const char *sql, const char *name, bool *removed,
                         Error *error) {
    Statement removal = statement_begin(store, sql, error);
    bind_text(&removal, name);
    if (statement_run(&removal) && sqlite3_changes(store->connection) > 0)
        *removed = true;
    return statement_end(&removal);
}

static const char DELETE_DATASET[] = "DELETE FROM datasets WHERE name = ?";

bool store_remove(Store *store, const char *name, bool *removed, Error *error) {
    *removed = false;
    return delete_named(store, DELETE_DATASET, name, removed, error) &&
           delete_named(store, "DELETE FROM clip_sets WHERE name = ?", name, removed, error) &&
           delete_named(store, "DELETE FROM places WHERE name = ?", name, removed, error) &&
           delete_named(store, "DELETE FROM policies WHERE name = ?", name, removed, error);
}

static bool insert_scene(Store *store, const Dataset *dataset, Error *error) {
    Statement insert = statement_begin(store, "INSERT INTO scenes VALUES (?, ?, ?)", error);
    bind_integer(&insert, dataset->id);
    bind_text(&insert, dataset->walkable);
    bind_text(&insert, dataset->obstacles);
    statement_run(&insert);
    return statement_end(&insert);
}

bool store_put_dataset(Store *store, Dataset *dataset, Error *error) {
    bool replaced = false;
    if (!delete_named(store, DELETE_DATASET, dataset->name, &replaced, error))
        return false;
    Statement insert = statement_begin(
        store,
        "INSERT INTO datasets (name, kind, source, checksum, credit, format, unit, unit_from, "
        "rate_from, origin, model, settings, synthetic, rate, paced, run_id, time_origin, seed) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        error);
    const char *texts[] = {dataset->name,      dataset_kind_name(dataset->kind),
                           dataset->source,    dataset->checksum,
                           dataset->credit,    dataset->format,
                           dataset->unit,      dataset->unit_from,
                           dataset->rate_from, dataset->origin,
                           dataset->model,     dataset->settings};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        bind_text(&insert, texts[i]);
    bind_integer(&insert, dataset->synthetic);
    bind_number(&insert, dataset->rate > 0 ? dataset->rate : NAN);
    bind_integer(&insert, dataset->paced);
    bind_integer(&insert, store->run_id);
    bind_number(&insert, dataset->time_origin);
    if (dataset->model)
        bind_integer(&insert, (int64_t)dataset->seed);
    if (statement_run(&insert))
        dataset->id = sqlite3_last_insert_rowid(store->connection);
    return statement_end(&insert) && insert_scene(store, dataset, error);
}

bool store_put_dropped_rows(Store *store, const Dataset *dataset, const char *cause, size_t count,
                            Error *error) {
    Statement insert = statement_begin(store, "INSERT INTO dropped_rows VALUES (?, ?, ?)", error);
    bind_integer(&insert, dataset->id);
    bind_text(&insert, cause);
    bind_integer(&insert, (int64_t)count);
    statement_run(&insert);
    return statement_end(&insert);
}
