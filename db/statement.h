// Private to db/: the connection, and prepared statements with typed parameters.
#pragma once

#include "core/file.h"
#include "db/store.h"

#include <sqlite3.h>
#include <stddef.h>

struct Store {
    sqlite3 *connection;
    char *path;
    int64_t run_id; // 0 before the first store_begin
    bool is_ours;   // recognised as a Footfall database, so that we may tidy it
    bool read_only; // the user may not write the file, or its folder
    bool keeps_log; // between transactions
    void (*notice_long_wait)(const char *path);
};

// Words SQLite's last error for the user. Always returns false.
bool store_fail(const Store *store, Error *error);
// Runs statements that take no parameters.
bool store_execute(Store *store, const char *sql, Error *error);

// Parameters are bound in order. The first failure sticks and is reported by statement_end, so the
// calls in between need no checks.
typedef struct {
    Store *store;
    sqlite3_stmt *handle;
    int bound;
    bool failed;
    Error *error;
} Statement;

Statement statement_begin(Store *store, const char *sql, Error *error);
bool statement_end(Statement *statement);

// Texts and blobs are borrowed until the statement has run. NULL and NaN bind as NULL.
void bind_text(Statement *statement, const char *text);
void bind_blob(Statement *statement, const char *bytes, size_t size);
void bind_integer(Statement *statement, int64_t value);
void bind_number(Statement *statement, double value);
void bind_null(Statement *statement);

// True while there is a row. After the last, the statement is ready for new parameters.
bool statement_next(Statement *statement);
// Runs a statement that gives no rows, and says whether all is well so far.
bool statement_run(Statement *statement);

// Columns of the current row. NULL reads as NULL, 0 and NaN.
const char *column_text(const Statement *statement, int column);
int64_t column_integer(const Statement *statement, int column);
double column_number(const Statement *statement, int column);
// Replaces *target with an owned copy.
void column_copy(Statement *statement, int column, char **target);
// Appends a blob.
void column_bytes(Statement *statement, int column, Bytes *bytes);
