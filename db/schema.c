#include "db/schema.h"

#include "core/resource.h"
#include "db/statement.h"

#include <stdio.h>

// "Foot" in ASCII, in the header field that SQLite reserves for naming the application.
enum { APPLICATION_ID = 0x466f6f74 };
enum { WAL_ATTEMPTS = 500, WAL_PAUSE_MS = 10 };

static const char MIGRATIONS[] = "db/migrations/";

int schema_latest_format(void) {
    int count = 0;
    for (const Resource *file = NULL; (file = resource_next(MIGRATIONS, file));)
        count++;
    return count;
}

// Format 0 is a database with nothing in it.
static bool read_format(Store *store, int *format, Error *error) {
    Statement query = statement_begin(store,
                                      "SELECT application_id, user_version, "
                                      "(SELECT count(*) FROM sqlite_master) "
                                      "FROM pragma_application_id, pragma_user_version",
                                      error);
    bool recognised = false;
    if (statement_next(&query)) {
        int64_t application = column_integer(&query, 0);
        *format = (int)column_integer(&query, 1);
        bool blank = application == 0 && *format == 0 && column_integer(&query, 2) == 0;
        recognised = blank || (application == APPLICATION_ID && *format > 0);
    }
    if (!statement_end(&query))
        return false;
    if (!recognised)
        return FAIL(
            error,
            "%s: not a Footfall database, so it was left untouched; name another file with --db",
            store->path);
    if (*format > schema_latest_format())
        return FAIL(
            error,
            "%s: written by a newer Footfall (database format %d; this one reads up to %d), "
            "so it was left untouched; upgrade Footfall",
            store->path, *format, schema_latest_format());
    return true;
}

// The write-ahead log lets others read while a stage writes. Switching to it ignores the busy
// timeout, so two processes that create one database together must retry.
static bool enable_wal(Store *store, Error *error) {
    // Larger pages take a sixth off writing samples. The size is fixed once the log is on.
    if (!store_execute(store, "PRAGMA page_size = 16384", error))
        return false;
    for (int attempt = 0; attempt < WAL_ATTEMPTS; attempt++) {
        if (store_execute(store, "PRAGMA journal_mode = WAL", error))
            return true;
        if (sqlite3_errcode(store->connection) != SQLITE_BUSY)
            break;
        sqlite3_sleep(WAL_PAUSE_MS);
    }
    return false;
}

static bool migrate(Store *store, Error *error) {
    // Read again under the lock: another process may have just done the work.
    int format = 0;
    if (!store_execute(store, "BEGIN IMMEDIATE", error) || !read_format(store, &format, error))
        return false;
    int number = 0;
    for (const Resource *file = NULL; (file = resource_next(MIGRATIONS, file));)
        if (++number > format && !store_execute(store, file->bytes, error))
            return false;
    char stamp[128];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d; COMMIT",
             APPLICATION_ID, number);
    return store_execute(store, stamp, error);
}

bool schema_prepare(Store *store, Error *error) {
    int format = 0;
    if (!read_format(store, &format, error))
        return false;
    return format == schema_latest_format() || (enable_wal(store, error) && migrate(store, error));
}
