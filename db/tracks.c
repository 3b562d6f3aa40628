#include "db/tracks.h"

#include "core/memory.h"
#include "db/datasets.h"
#include "db/statement.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char SELECT_TRACKS[] =
    "SELECT id, person, samples, arrived FROM tracks WHERE dataset_id = ? ORDER BY id";
static const char SELECT_SAMPLES[] = "SELECT t, x, y FROM samples WHERE track_id = ? ORDER BY t";

static bool load_samples(Statement *query, int64_t track_id, size_t expected, Track *track) {
    if (!RESERVE(track->samples, track->capacity, expected, query->error))
        return false;
    bind_integer(query, track_id);
    while (statement_next(query)) {
        sqlite3_stmt *row = query->handle;
        Sample sample = {sqlite3_column_double(row, 0),
                         {sqlite3_column_double(row, 1), sqlite3_column_double(row, 2)}};
        if (!track_append(track, sample, query->error))
            return false;
    }
    return !query->failed;
}

bool store_load_recording(Store *store, const Dataset *dataset, Recording *recording,
                          Error *error) {
    *recording = (Recording){0};
    Statement people = statement_begin(store, SELECT_TRACKS, error);
    Statement samples = statement_begin(store, SELECT_SAMPLES, error);
    bind_integer(&people, dataset->id);
    bool ok = true;
    while (ok && statement_next(&people)) {
        ok = recording_add_track(recording, column_text(&people, 1), error);
        if (!ok)
            break;
        Track *track = &recording->tracks[recording->count - 1];
        if (!isnan(column_number(&people, 3)))
            track->outcome = column_integer(&people, 3) ? OUTCOME_ARRIVED : OUTCOME_NOT_ARRIVED;
        ok = load_samples(&samples, column_integer(&people, 0), (size_t)column_integer(&people, 2),
                          track);
    }
    ok = statement_end(&samples) && ok;
    ok = statement_end(&people) && ok;
    if (!ok)
        recording_free(recording);
    return ok;
}

bool store_load_named(Store *store, const char *name, Dataset *dataset, Recording *recording,
                      Error *error) {
    bool ok = store_begin_reading(store, error) &&
              store_load_dataset(store, name, dataset, error) &&
              store_load_recording(store, dataset, recording, error);
    store_end_reading(store);
    return ok;
}

bool store_holds_recording(Store *store, const Dataset *dataset, const Recording *recording,
                           bool *same, Error *error) {
    Statement people = statement_begin(store, SELECT_TRACKS, error);
    Statement samples = statement_begin(store, SELECT_SAMPLES, error);
    bind_integer(&people, dataset->id);
    Track stored = {0};
    size_t count = 0;
    bool ok = true;
    for (*same = true; *same && statement_next(&people); count++) {
        stored.count = 0;
        ok = load_samples(&samples, column_integer(&people, 0), 0, &stored);
        const Track *track = ok && count < recording->count ? &recording->tracks[count] : NULL;
        *same = track && track->count == stored.count &&
                strcmp(track->person, column_text(&people, 1)) == 0;
        for (size_t i = 0; *same && i < stored.count; i++)
            *same = track->samples[i].t == stored.samples[i].t &&
                    vec2_distance(track->samples[i].at, stored.samples[i].at) == 0;
    }
    *same = *same && count == recording->count;
    free(stored.samples);
    ok = statement_end(&samples) && ok;
    return statement_end(&people) && ok;
}

// Running a statement costs more than inserting a row, so rows go in batches.
enum { BATCH_ROWS = 32, SMALL_BATCH_ROWS = 8 };
#define ROW "(?1, ?, ?, ?)"
#define EIGHT_ROWS ROW "," ROW "," ROW "," ROW "," ROW "," ROW "," ROW "," ROW
// OR FAIL spares SQLite a journal per statement; any failure abandons the whole transaction anyway.
#define INSERT_SAMPLES "INSERT OR FAIL INTO samples VALUES "

struct TrackWriter {
    int64_t dataset_id;
    Statement open, insert_one, insert_few, insert_batch, close;
};

bool track_writer_create(Store *store, const Dataset *dataset, TrackWriter **writer, Error *error) {
    if (!ALLOCATE(*writer, 1, error))
        return false;
    **writer = (TrackWriter){
        .dataset_id = dataset->id,
        .open =
            statement_begin(store, "INSERT INTO tracks (dataset_id, person) VALUES (?, ?)", error),
        .insert_one = statement_begin(store, INSERT_SAMPLES ROW, error),
        .insert_few = statement_begin(store, INSERT_SAMPLES EIGHT_ROWS, error),
        .insert_batch = statement_begin(
            store, INSERT_SAMPLES EIGHT_ROWS "," EIGHT_ROWS "," EIGHT_ROWS "," EIGHT_ROWS, error),
        .close = statement_begin(store,
                                 "UPDATE tracks SET samples = ?, t_start = ?, duration = ?, "
                                 "length = ?, arrived = ?, asked_w_comp = ? WHERE id = ?",
                                 error),
    };
    return true;
}

void track_writer_free(TrackWriter *writer) {
    if (!writer)
        return;
    statement_end(&writer->open);
    statement_end(&writer->insert_one);
    statement_end(&writer->insert_few);
    statement_end(&writer->insert_batch);
    statement_end(&writer->close);
    free(writer);
}

// An id is stored as an integer only if it reads back as the same text, so "007" stays text.
static void bind_person(Statement *statement, const char *person) {
    int64_t number = strtoll(person, NULL, 10);
    char written[sizeof "-9223372036854775808"];
    snprintf(written, sizeof written, "%" PRId64, number);
    if (strcmp(written, person) == 0)
        bind_integer(statement, number);
    else
        bind_text(statement, person);
}

bool track_writer_open(TrackWriter *writer, const char *person, OpenTrack *track) {
    bind_integer(&writer->open, writer->dataset_id);
    bind_person(&writer->open, person);
    bool ok = statement_run(&writer->open);
    *track = (OpenTrack){.id = sqlite3_last_insert_rowid(writer->open.store->connection)};
    return ok;
}

static void summarise(OpenTrack *track, Sample sample) {
    if (track->count++ == 0)
        track->first_time = sample.t;
    else
        track->length += vec2_distance(track->last.at, sample.at);
    track->last = sample;
}

bool track_writer_append(TrackWriter *writer, OpenTrack *track, const Sample *samples,
                         size_t count) {
    for (size_t done = 0; done < count;) {
        size_t left = count - done;
        size_t rows = left >= BATCH_ROWS         ? BATCH_ROWS
                      : left >= SMALL_BATCH_ROWS ? SMALL_BATCH_ROWS
                                                 : 1;
        Statement *insert = rows == BATCH_ROWS ? &writer->insert_batch
                            : rows > 1         ? &writer->insert_few
                                               : &writer->insert_one;
        bind_integer(insert, track->id);
        for (size_t end = done + rows; done < end; done++) {
            bind_number(insert, samples[done].t);
            bind_number(insert, samples[done].at.x);
            bind_number(insert, samples[done].at.y);
            summarise(track, samples[done]);
        }
        if (!statement_run(insert))
            return false;
    }
    return true;
}

bool track_writer_close(TrackWriter *writer, const OpenTrack *track, Outcome outcome,
                        double asked_w_comp) {
    Statement *update = &writer->close;
    bind_integer(update, (int64_t)track->count);
    bind_number(update, track->first_time);
    bind_number(update, track->last.t - track->first_time);
    bind_number(update, track->length);
    if (outcome == OUTCOME_UNKNOWN)
        bind_null(update);
    else
        bind_integer(update, outcome == OUTCOME_ARRIVED);
    bind_number(update, asked_w_comp);
    bind_integer(update, track->id);
    return statement_run(update);
}

bool store_put_recording(Store *store, const Dataset *dataset, const Recording *recording,
                         Error *error) {
    TrackWriter *writer = NULL;
    bool ok = track_writer_create(store, dataset, &writer, error);
    for (size_t i = 0; ok && i < recording->count; i++) {
        const Track *track = &recording->tracks[i];
        OpenTrack stored;
        ok = track_writer_open(writer, track->person, &stored) &&
             track_writer_append(writer, &stored, track->samples, track->count) &&
             track_writer_close(writer, &stored, track->outcome, NAN);
    }
    track_writer_free(writer);
    return ok;
}
