// Versions 1 to 3. Columns are selected by name, because upgraded files order them differently.
#include "ingest/formats/formats.h"

#include "core/text.h"
#include "ingest/export/provenance.h"
#include "ingest/formats/scratch_file.h"
#include "ingest/tracks/calibrate.h"

#include <sqlite3.h>
#include <stdlib.h>

enum { NEWEST_VERSION = 3 };

bool jupedsim_recognise(Span start) {
    return span_starts_with(start, "SQLite format 3");
}

static bool unreadable(const Reader *reader, sqlite3 *file, Error *error) {
    return FAIL(
        error,
        "%s: it is SQLite, but not a whole JuPedSim trajectory file (%s); export its tracks "
        "as CSV with: sqlite3 -header -csv FILE QUERY",
        reader->name, sqlite3_errmsg(file));
}

typedef bool RowReader(Reader *reader, sqlite3_stmt *row, Error *error);

static bool read_rows(Reader *reader, sqlite3 *file, const char *sql, RowReader *read_row,
                      Error *error) {
    sqlite3_stmt *query = NULL;
    int status = sqlite3_prepare_v2(file, sql, -1, &query, NULL);
    bool ok = true;
    while (ok && query && (status = sqlite3_step(query)) == SQLITE_ROW)
        ok = read_row(reader, query, error);
    ok = ok && (status == SQLITE_DONE || unreadable(reader, file, error));
    sqlite3_finalize(query);
    return ok;
}

static bool has_column(sqlite3 *file, const char *table, const char *column) {
    return sqlite3_table_column_metadata(file, NULL, table, column, NULL, NULL, NULL, NULL, NULL) ==
           SQLITE_OK;
}

static Span text_at(sqlite3_stmt *row, int column) {
    const char *text = (const char *)sqlite3_column_text(row, column);
    return span_of(text ? text : "");
}

static bool read_metadata(Reader *reader, sqlite3_stmt *row, Error *error) {
    Span key = text_at(row, 0), value = text_at(row, 1);
    double number = 0;
    bool positive = number_parse(value, DECIMAL_POINT, &number) && number > 0;
    if (positive && span_among(key, "fps"))
        reader->claims.rate = number;
    if (positive && span_among(key, "version") && number > NEWEST_VERSION)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "JuPedSim's format version %g is newer than %d, and was read as that",
                        number, NEWEST_VERSION);
    if (span_among(key, PROVENANCE_OWNER "_" PROVENANCE_KIND)) {
        reader->ingested->dataset.kind = DATASET_REAL;
        reader_take_label(reader, value);
    }
    return !span_among(key, PROVENANCE_OWNER "_" PROVENANCE_CREDIT) ||
           text_copy(&reader->ingested->dataset.credit, value.at, error);
}

// Geometry that changed during the run is united.
static bool read_geometry(Reader *reader, sqlite3_stmt *row, Error *error) {
    Span wkt = text_at(row, 0);
    char **walkable = &reader->ingested->dataset.walkable;
    if (sqlite3_column_int64(row, 1) > 1)
        return text_format(walkable, error, "GEOMETRYCOLLECTION (%s)", wkt.at);
    return text_copy(walkable, wkt.size > 0 ? wkt.at : NULL, error);
}

static bool read_sample(Reader *reader, sqlite3_stmt *row, Error *error) {
    double values[3];
    const char *faulty = NULL;
    for (int column = 0; column < 3; column++) {
        int type = sqlite3_column_type(row, column);
        values[column] = sqlite3_column_double(row, column);
        if ((type != SQLITE_INTEGER && type != SQLITE_FLOAT) || !isfinite(values[column]))
            faulty = sqlite3_column_name(row, column);
    }
    Span person = text_at(row, 3);
    if (faulty || !person_is_valid(person) || !is_utf8(person)) {
        error_set(error, "%s: trajectory_data has no valid %s in frame '%s' of person '%s'",
                  reader->name, faulty ? faulty : "id", span_excerpt(text_at(row, 0)).text,
                  span_excerpt(person).text);
        return reader_reject_row(reader, error);
    }
    return collector_add(&reader->people, person, (Sample){values[0], {values[1], values[2]}},
                         error) ||
           FAIL_AT(error, "%s", reader->name);
}

static bool read_tables(Reader *reader, sqlite3 *file, Error *error) {
    // The file is not ours, so nothing in its schema may run.
    sqlite3_db_config(file, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(file, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_limit(file, SQLITE_LIMIT_LENGTH, MAX_SCENE_BYTES);

    bool has_times = has_column(file, "trajectory_data", PROVENANCE_TIME);
    bool has_ids = has_column(file, "trajectory_data", PROVENANCE_PERSON);
    char samples[128];
    snprintf(samples, sizeof samples, "SELECT %s, pos_x, pos_y, %s FROM trajectory_data",
             has_times ? PROVENANCE_TIME : "frame", has_ids ? PROVENANCE_PERSON : "id");
    reader->ingested->dataset.kind = DATASET_SIMULATED;
    reader->claims = (Claims){.format = "jupedsim",
                              .unit = length_unit(span_of("m")),
                              .unit_from = "format",
                              .counts_frames = !has_times,
                              .rate_from = "file"};
    return read_rows(reader, file, "SELECT key, value FROM metadata", read_metadata, error) &&
           calibration_is_possible(reader, error) &&
           (!has_column(file, "geometry", "wkt") ||
            read_rows(reader, file, "SELECT group_concat(wkt, ', '), count(wkt) FROM geometry",
                      read_geometry, error)) &&
           read_rows(reader, file, samples, read_sample, error);
}

bool jupedsim_read(Reader *reader, ByteStream *bytes, Error *error) {
    ScratchFile copy = {0};
    char *path = NULL;
    bool ok = plain_file_of(reader, bytes, &copy, &path, error);
    sqlite3 *file = NULL;
    if (ok && sqlite3_open_v2(path, &file, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK)
        ok = read_tables(reader, file, error);
    else
        ok = ok && unreadable(reader, file, error);
    sqlite3_close(file);
    free(path);
    scratch_file_remove(&copy);
    return ok;
}
