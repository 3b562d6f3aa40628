#include "db/query.h"

#include "core/json.h"
#include "db/statement.h"

#include <stdlib.h>

static json_t *read_value(const Statement *row, int column) {
    switch (sqlite3_column_type(row->handle, column)) {
    case SQLITE_INTEGER:
        return json_integer(column_integer(row, column));
    case SQLITE_FLOAT:
        return json_measured(column_number(row, column));
    case SQLITE_BLOB:
        return json_sprintf("(%d bytes)", sqlite3_column_bytes(row->handle, column));
    default:
        return json_text(column_text(row, column));
    }
}

static bool send_rows(Statement *query, RowReceiver *receiver, Error *error) {
    int count = sqlite3_column_count(query->handle);
    json_t *names = json_array();
    for (int column = 0; column < count; column++)
        json_array_append_new(names, json_text(sqlite3_column_name(query->handle, column)));
    bool ok = receiver->columns(receiver, names, error);
    while (ok && statement_next(query)) {
        json_t *values = json_array();
        for (int column = 0; column < count; column++)
            json_array_append_new(values, read_value(query, column));
        ok = receiver->row(receiver, values, error);
    }
    return ok;
}

static bool holds_a_statement(Store *store, const char *sql) {
    sqlite3_stmt *next = NULL;
    bool found = sqlite3_prepare_v2(store->connection, sql, -1, &next, NULL) != SQLITE_OK || next;
    sqlite3_finalize(next);
    return found;
}

bool store_query(Store *store, const char *sql, RowReceiver *receiver, Error *error) {
    if (!store_execute(store, "PRAGMA query_only = ON", error))
        return false;
    Statement query = {.store = store, .error = error};
    const char *rest = NULL;
    bool ok = false;
    if (sqlite3_prepare_v2(store->connection, sql, -1, &query.handle, &rest) != SQLITE_OK)
        error_set(error,
                  "cannot run the query: %s; the views to query are 'trajectories' and 'points'",
                  sqlite3_errmsg(store->connection));
    else if (!query.handle || holds_a_statement(store, rest))
        error_set(error, "the query must be exactly one statement; use sqlite3 for scripts");
    else if (!sqlite3_stmt_readonly(query.handle))
        error_set(error, "the query would change the database; use 'footfall remove', or sqlite3");
    else
        ok = send_rows(&query, receiver, error);
    ok = statement_end(&query) && ok;
    return ok && store_execute(store, "PRAGMA query_only = OFF", error);
}

bool store_list(Store *store, RowReceiver *receiver, Error *error) {
    return store_query(
        store,
        "SELECT name, kind, count(tracks.id) AS people, sum(samples) AS samples, "
        "  round(max(t_start + duration) - min(t_start), 2) AS seconds, method AS scored, "
        "  iif(synthetic, 'synthetic; ', '') "
        "  || coalesce(model || coalesce(' on ' || coalesce(origin, source), '') "
        "              || ', seed ' || seed || iif(paced, ', paced', ''), credit, source, '') AS "
        "about "
        "FROM datasets LEFT JOIN tracks ON tracks.dataset_id = datasets.id "
        "LEFT JOIN scorings ON scorings.dataset_id = datasets.id GROUP BY datasets.id "
        "UNION ALL "
        "SELECT clip_sets.name, 'clips', NULL, sum(frames), round(sum((frames - 1) * interval), "
        "2), "
        "  NULL, count(*) || ' motion clips' || coalesce('; ' || credit, '') "
        "FROM clip_sets JOIN clips ON set_id = id GROUP BY id "
        "UNION ALL "
        "SELECT name, 'place', people, NULL, round(seconds, 2), NULL, 'fitted to ' || dataset "
        "FROM places "
        "UNION ALL "
        "SELECT name, 'policy', NULL, NULL, round(seconds, 2), NULL, "
        "  decisions || ' decisions' || iif(data = '', '', ' on ' || data) "
        "  || iif(finished, '', ', unfinished') "
        "FROM policies ORDER BY name",
        receiver, error);
}

bool store_list_paths(Store *store, char *const *names, size_t count, bool per_person,
                      RowReceiver *receiver, Error *error) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_string(names[i]));
    char *text = json_dumps(list, 0);
    json_decref(list);
    Statement query = statement_begin(
        store,
        per_person ? "SELECT person_paths.* FROM json_each(?) JOIN person_paths ON dataset = value "
                     "ORDER BY key, person"
                   : "SELECT dataset, people, arrived, energy, energy_ratio, collisions, "
                     "wall_collisions, collision_magnitude, seconds, acceleration, distance, "
                     "kinetic_energy, flow, radius, synthetic, paced "
                     "FROM json_each(?) JOIN crowd_paths ON dataset = value ORDER BY key",
        error);
    bind_text(&query, text);
    bool ok = (text || FAIL(error, "out of memory")) && send_rows(&query, receiver, error);
    ok = statement_end(&query) && ok;
    free(text);
    return ok;
}
