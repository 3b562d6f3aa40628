#include "db/visits.h"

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
