#include "db/store.h"

#include "core/memory.h"
#include "core/text.h"
#include "core/version.h"
#include "db/schema.h"
#include "db/statement.h"

#include <unistd.h>

enum { PAUSE_MS = 10, PAUSES_IN_A_LONG_WAIT = 100 };

// Giving up would throw away the work that is about to be stored, and a simulation in another
// process may hold the lock for any length of time.
static int wait_for_writer(void *waiting, int pauses) {
    const Store *store = waiting;
    if (pauses == PAUSES_IN_A_LONG_WAIT && store->notice_long_wait)
        store->notice_long_wait(store->path);
    sqlite3_sleep(PAUSE_MS);
    return true;
}

static bool connect_to(Store *store, Error *error) {
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    if (sqlite3_open_v2(store->path, &store->connection, flags, NULL) != SQLITE_OK)
        return store_fail(store, error);
    sqlite3_busy_handler(store->connection, wait_for_writer, store);
    // Commits are few, so each can afford to reach the disk and outlast a power cut.
    return schema_prepare(store, error) &&
           store_execute(store, "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL", error);
}

bool store_open(const char *path, StoreMode mode, Store **store, Error *error) {
    *store = NULL;
    if (mode == STORE_EXISTING && access(path, F_OK) != 0)
        return FAIL(
            error,
            "%s: no such database; start one with 'footfall ingest', or name yours with --db",
            path);
    if (ALLOCATE(*store, 1, error) && text_copy(&(*store)->path, path, error) &&
        connect_to(*store, error))
        return true;
    store_close(*store);
    *store = NULL;
    return false;
}

void store_on_long_wait(Store *store, void (*notice)(const char *path)) {
    store->notice_long_wait = notice;
}

void store_close(Store *store) {
    if (!store)
        return;
    sqlite3_close_v2(store->connection);
    free(store->path);
    free(store);
}

bool store_begin(Store *store, Provenance provenance, Error *error) {
    if (!store_execute(store, "BEGIN IMMEDIATE", error))
        return false;
    if (store->run_id)
        return true;
    Statement insert = statement_begin(
        store, "INSERT INTO runs (stage, command, version, seed) VALUES (?, ?, ?, ?)", error);
    bind_text(&insert, provenance.stage);
    bind_text(&insert, provenance.command);
    bind_text(&insert, FOOTFALL_VERSION);
    if (provenance.seed)
        bind_integer(&insert, (int64_t)*provenance.seed);
    if (statement_run(&insert))
        store->run_id = sqlite3_last_insert_rowid(store->connection);
    return statement_end(&insert);
}

bool store_commit(Store *store, Error *error) {
    return store_execute(store, "COMMIT", error);
}

bool store_begin_reading(Store *store, Error *error) {
    return store_execute(store, "SAVEPOINT reading", error);
}

// This fails only where a failure before it has ended the transaction already.
void store_end_reading(Store *store) {
    Error ignored;
    store_execute(store, "RELEASE reading", &ignored);
}
