#include "db/statement.h"

#include "core/text.h"

#include <math.h>

static const char *remedy_for(int code) {
    switch (code) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return "; another program is writing to it, so try again when that has finished";
    case SQLITE_FULL:
    case SQLITE_IOERR:
        return "; what was stored before is intact, so check the disk's free space and try again";
    case SQLITE_CANTOPEN:
    case SQLITE_READONLY:
        return "; check that the folder exists and that you may write there";
    case SQLITE_NOTADB:
        return "; name another file with --db";
    case SQLITE_CORRUPT:
        return "; restore a copy, or salvage it with sqlite3's .recover";
    default:
        return "";
    }
}

bool store_fail(const Store *store, Error *error) {
    if (sqlite3_extended_errcode(store->connection) == SQLITE_CONSTRAINT_FOREIGNKEY)
        return FAIL(error,
                    "%s: another process replaced or removed a dataset that was in use, so nothing "
                    "was stored; run the command again",
                    store->path);
    return FAIL(error, "%s: %s%s", store->path, sqlite3_errmsg(store->connection),
                remedy_for(sqlite3_errcode(store->connection)));
}

bool store_execute(Store *store, const char *sql, Error *error) {
    return sqlite3_exec(store->connection, sql, NULL, NULL, NULL) == SQLITE_OK ||
           store_fail(store, error);
}

static void note_result(Statement *statement, int result) {
    if (result != SQLITE_OK && !statement->failed)
        statement->failed = !store_fail(statement->store, statement->error);
}

Statement statement_begin(Store *store, const char *sql, Error *error) {
    Statement statement = {.store = store, .error = error};
    note_result(&statement,
                sqlite3_prepare_v2(store->connection, sql, -1, &statement.handle, NULL));
    return statement;
}

bool statement_end(Statement *statement) {
    sqlite3_finalize(statement->handle);
    statement->handle = NULL;
    return !statement->failed;
}

void bind_text(Statement *statement, const char *text) {
    note_result(statement,
                sqlite3_bind_text(statement->handle, ++statement->bound, text, -1, SQLITE_STATIC));
}

void bind_blob(Statement *statement, const char *bytes, size_t size) {
    note_result(statement, sqlite3_bind_blob64(statement->handle, ++statement->bound, bytes, size,
                                               SQLITE_STATIC));
}

void bind_integer(Statement *statement, int64_t value) {
    note_result(statement, sqlite3_bind_int64(statement->handle, ++statement->bound, value));
}

void bind_number(Statement *statement, double value) {
    note_result(statement, sqlite3_bind_double(statement->handle, ++statement->bound, value));
}

void bind_null(Statement *statement) {
    note_result(statement, sqlite3_bind_null(statement->handle, ++statement->bound));
}

bool statement_next(Statement *statement) {
    if (statement->failed)
        return false;
    int result = sqlite3_step(statement->handle);
    if (result == SQLITE_ROW)
        return true;
    note_result(statement, result == SQLITE_DONE ? SQLITE_OK : result);
    sqlite3_reset(statement->handle);
    statement->bound = 0;
    return false;
}

bool statement_run(Statement *statement) {
    while (statement_next(statement))
        continue;
    return !statement->failed;
}

const char *column_text(const Statement *statement, int column) {
    return (const char *)sqlite3_column_text(statement->handle, column);
}

int64_t column_integer(const Statement *statement, int column) {
    return sqlite3_column_int64(statement->handle, column);
}

double column_number(const Statement *statement, int column) {
    if (sqlite3_column_type(statement->handle, column) == SQLITE_NULL)
        return NAN;
    return sqlite3_column_double(statement->handle, column);
}

void column_copy(Statement *statement, int column, char **target) {
    if (!statement->failed)
        statement->failed = !text_copy(target, column_text(statement, column), statement->error);
}

void column_bytes(Statement *statement, int column, Bytes *bytes) {
    const char *blob = sqlite3_column_blob(statement->handle, column);
    size_t size = (size_t)sqlite3_column_bytes(statement->handle, column);
    if (blob && !statement->failed)
        statement->failed = !bytes_append(bytes, blob, size, statement->error);
}
