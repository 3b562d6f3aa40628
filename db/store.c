#include "db/store.h"

#include "core/memory.h"
#include "core/text.h"
#include "core/version.h"
#include "db/journal.h"
#include "db/schema.h"
#include "db/statement.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool connect_to(Store *store, const char *name, int flags, Error *error) {
    if (sqlite3_open_v2(name, &store->connection, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
        return store_fail(store, error);
    journal_wait_for_others(store);
    return true;
}

static bool open_for_writing(Store *store, Error *error) {
    int format = 0;
    store->is_ours =
        connect_to(store, store->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error) &&
        schema_read_format(store, &format, error);
    if (!store->is_ours)
        return false;
    if (format < schema_latest_format()) {
        if (!schema_migrate(store, error))
            return false;
        journal_rest(store);
    }
    // Commits are few, so each can afford to reach the disk and outlast a power cut.
    return store_execute(store, "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL", error);
}

// As release 0.1.0 left every database. SQLite would create the missing log in order to read it.
static bool lacks_its_log(const char *file) {
    enum { READ_VERSION_AT = 19, LOGGED = 2 }; // in SQLite's header
    char log[PATH_MAX + sizeof "-wal"];
    snprintf(log, sizeof log, "%s-wal", file);
    FILE *header = fopen(file, "rb");
    if (!header)
        return false;
    bool logged = fseek(header, READ_VERSION_AT, SEEK_SET) == 0 && fgetc(header) == LOGGED;
    fclose(header);
    return logged && access(log, F_OK) != 0;
}

// This takes no locks and looks for no log.
static bool connect_unlocked(Store *store, const char *file, Error *error) {
    char escaped[3 * PATH_MAX] = "", *uri = NULL;
    for (size_t i = 0; file[i]; i++)
        snprintf(escaped + 3 * i, sizeof "%00", "%%%02x", (unsigned char)file[i]);
    bool ok = text_format(&uri, error, "file:%s?immutable=1", escaped) &&
              connect_to(store, uri, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, error);
    free(uri);
    return ok;
}

// SQLite deletes a database without a name when it is closed.
static bool move_to_private_copy(Store *store, Error *error) {
    sqlite3 *original = store->connection;
    bool ok = connect_to(store, "", SQLITE_OPEN_READWRITE, error);
    if (ok) {
        sqlite3_backup *backup = sqlite3_backup_init(store->connection, "main", original, "main");
        ok = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
        sqlite3_backup_finish(backup);
        ok = ok || store_fail(store, error);
    }
    sqlite3_close_v2(original);
    return ok || FAIL_AT(error, "cannot copy it to the folder of temporary files, to read it");
}

static bool open_for_reading(Store *store, const char *file, Error *error) {
    store->read_only = true;
    bool unlocked = lacks_its_log(file);
    int format = 0;
    if (!(unlocked ? connect_unlocked(store, file, error)
                   : connect_to(store, file, SQLITE_OPEN_READONLY, error)) ||
        !schema_read_format(store, &format, error))
        return false;
    return (!unlocked && format == schema_latest_format()) ||
           (move_to_private_copy(store, error) && schema_migrate(store, error));
}

// Writing needs the folder too, for the log.
static bool may_write(const char *file) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", file);
    return access(file, W_OK) == 0 && access(dirname(folder), W_OK) == 0;
}

static bool open_as_allowed(Store *store, Error *error) {
    char file[PATH_MAX];
    return realpath(store->path, file) && !may_write(file) ? open_for_reading(store, file, error)
                                                           : open_for_writing(store, error);
}

bool store_open(const char *path, StoreMode mode, Store **store, Error *error) {
    *store = NULL;
    if (mode == STORE_EXISTING && access(path, F_OK) != 0)
        return FAIL(
            error,
            "%s: no such database; start one with 'footfall ingest', or name yours with --db",
            path);
    if (ALLOCATE(*store, 1, error) && text_copy(&(*store)->path, path, error) &&
        open_as_allowed(*store, error))
        return true;
    store_close(*store);
    *store = NULL;
    return false;
}

void store_on_long_wait(Store *store, void (*notice)(const char *path)) {
    store->notice_long_wait = notice;
}

// Two processes that close together each find the other in the way. So a process that fails lets
// go, and comes back after a pause of its own length.
static void leave_at_rest(Store *store) {
    enum { ATTEMPTS = 3, LONGEST_PAUSE_MS = 7 };
    Error ignored;
    if (!sqlite3_get_autocommit(store->connection))
        store_execute(store, "ROLLBACK", &ignored);
    for (int attempt = 1; !journal_rest(store) && attempt < ATTEMPTS; attempt++) {
        sqlite3_close_v2(store->connection);
        sqlite3_sleep(1 + getpid() * attempt % LONGEST_PAUSE_MS);
        if (!connect_to(store, store->path, SQLITE_OPEN_READWRITE, &ignored))
            return;
    }
}

void store_close(Store *store) {
    if (!store)
        return;
    if (store->is_ours)
        leave_at_rest(store);
    sqlite3_close_v2(store->connection);
    free(store->path);
    free(store);
}

bool store_begin(Store *store, Provenance provenance, Error *error) {
    if (store->read_only)
        return FAIL(error,
                    "%s: you may read it, but not write it or its folder; copy it to a folder of "
                    "your own, and name the copy with --db",
                    store->path);
    if (!journal_begin(store, error))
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
    if (!store_execute(store, "COMMIT", error))
        return false;
    // Now and not on closing, since a closed pipe may end the program while it prints its result.
    if (!store->keeps_log)
        journal_rest(store);
    return true;
}

void store_keep_log(Store *store) {
    store->keeps_log = true;
}

bool store_begin_reading(Store *store, Error *error) {
    return store_execute(store, "SAVEPOINT reading", error);
}

// This fails only where a failure before it has ended the transaction already.
void store_end_reading(Store *store) {
    Error ignored;
    store_execute(store, "RELEASE reading", &ignored);
}
