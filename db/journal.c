#include "db/journal.h"

#include "db/statement.h"

#include <string.h>

enum { PAUSE_MS = 10, PAUSES_IN_A_LONG_WAIT = 100 };

// Giving up would throw away the work that is about to be stored, and a simulation in another
// process may hold the lock for any length of time.
static int pause_for_others(void *waiting, int pauses) {
    const Store *store = waiting;
    if (pauses == PAUSES_IN_A_LONG_WAIT && store->notice_long_wait)
        store->notice_long_wait(store->path);
    sqlite3_sleep(PAUSE_MS);
    return true;
}

void journal_wait_for_others(Store *store) {
    sqlite3_busy_handler(store->connection, pause_for_others, store);
}

typedef enum { MODE_PLAIN, MODE_LOGGED, MODE_BUSY, MODE_FAILED } Mode;

// The mode after a journal_mode pragma. It does not wait, because SQLite would shut new readers out
// for as long as it did.
static Mode mode_after(Store *store, const char *pragma, Error *error) {
    sqlite3_busy_handler(store->connection, NULL, NULL);
    Statement query = statement_begin(store, pragma, error);
    bool logged = statement_next(&query) && strcmp(column_text(&query, 0), "wal") == 0;
    bool busy = !statement_run(&query) && sqlite3_errcode(store->connection) == SQLITE_BUSY;
    bool ok = statement_end(&query);
    journal_wait_for_others(store);
    return busy ? MODE_BUSY : !ok ? MODE_FAILED : logged ? MODE_LOGGED : MODE_PLAIN;
}

bool journal_begin(Store *store, Error *error) {
    for (int pauses = 0;; pause_for_others(store, pauses++)) {
        Mode mode = mode_after(store, "PRAGMA journal_mode = WAL", error);
        if (mode == MODE_BUSY)
            continue;
        if (mode == MODE_FAILED || !store_execute(store, "BEGIN IMMEDIATE", error))
            return false;
        // Some file systems allow no log. Otherwise another process may just have put it to rest.
        if (mode == MODE_PLAIN || mode_after(store, "PRAGMA journal_mode", error) == MODE_LOGGED)
            return true;
        if (!store_execute(store, "ROLLBACK", error))
            return false;
    }
}

bool journal_rest(Store *store) {
    // A failure loses nothing: the log stays, and the next command takes it in.
    Error ignored;
    return mode_after(store, "PRAGMA journal_mode = DELETE", &ignored) != MODE_BUSY;
}
