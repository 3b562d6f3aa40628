#include "db/schema.h"

#include "core/resource.h"
#include "db/journal.h"
#include "db/statement.h"

#include <stdio.h>

// "Foot" in ASCII, in the header field that SQLite reserves for naming the application.
enum { APPLICATION_ID = 0x466f6f74 };

static const char MIGRATIONS[] = "db/migrations/";

int schema_latest_format(void) {
    int count = 0;
    for (const Resource *file = NULL; (file = resource_next(MIGRATIONS, file));)
        count++;
    return count;
}

bool schema_read_format(Store *store, int *format, Error *error) {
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

bool schema_migrate(Store *store, Error *error) {
    // Larger pages take a sixth off writing samples. This has effect only on a new file.
    if (!store_execute(store, "PRAGMA page_size = 16384", error))
        return false;
    // Read again under the lock: another process may have just done the work.
    int format = 0;
    if (!journal_begin(store, error) || !schema_read_format(store, &format, error))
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
