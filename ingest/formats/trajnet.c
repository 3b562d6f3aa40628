#include "ingest/formats/formats.h"

#include "core/text.h"
#include "ingest/export/provenance.h"
#include "ingest/tracks/calibrate.h"

#include <jansson.h>

// Passes over empty lines and comments.
static bool next_object_line(Lines *lines, Span *line) {
    while (lines_next(lines, line))
        if ((*line = span_trimmed(*line)).size > 0 && !span_starts_with(*line, "#") &&
            !span_starts_with(*line, "//"))
            return true;
    return false;
}

bool trajnet_recognise(Lines *lines) {
    Span line;
    lines_rewind(lines);
    return next_object_line(lines, &line) && span_starts_with(line, "{") &&
           (memmem(line.at, line.size, "\"scene\"", strlen("\"scene\"")) ||
            memmem(line.at, line.size, "\"track\"", strlen("\"track\"")));
}

// Some writers put numbers in quotes.
static bool number_of(const json_t *json, double *value) {
    *value = json_number_value(json);
    return json_is_string(json)
               ? number_parse(span_of(json_string_value(json)), DECIMAL_POINT, value)
               : json_is_number(json);
}

static bool read_scene(Reader *reader, const json_t *scene, Error *error) {
    double rate = 0;
    if (number_of(json_object_get(scene, "fps"), &rate) && rate > 0 &&
        reader->claims.samples_per_second == 0)
        reader->claims.samples_per_second = rate;
    const json_t *provenance = json_object_get(scene, PROVENANCE_OWNER);
    const char *label = json_string_value(json_object_get(provenance, PROVENANCE_KIND));
    const char *credit = json_string_value(json_object_get(provenance, PROVENANCE_CREDIT));
    if (label)
        reader_take_label(reader, span_of(label));
    return !credit || text_copy(&reader->ingested->dataset.credit, credit, error);
}

static bool read_member(const json_t *track, const char *key, double *value, Error *error) {
    return number_of(json_object_get(track, key), value) ||
           FAIL(error, "the track has no number \"%s\"", key);
}

static bool read_person(const json_t *track, NumberText *storage, Span *person, Error *error) {
    const json_t *id = json_object_get(track, PROVENANCE_PERSON);
    id = id ? id : json_object_get(track, "p");
    *storage = number_text(json_number_value(id));
    if (json_is_integer(id))
        snprintf(storage->text, sizeof storage->text, "%" JSON_INTEGER_FORMAT,
                 json_integer_value(id));
    *person = span_of(json_is_string(id)   ? json_string_value(id)
                      : json_is_number(id) ? storage->text
                                           : "");
    return person_is_valid(*person) || FAIL(error, "the track has no usable id \"p\"");
}

static bool reject_line(Reader *reader, const Lines *lines, Error *error) {
    error_locate(error, "%s:%zu", reader->name, lines->number);
    return reader_reject_row(reader, error);
}

static bool read_track(Reader *reader, const Lines *lines, const json_t *track, Error *error) {
    const json_t *forecast = json_object_get(track, "prediction_number");
    if ((forecast && !json_is_null(forecast)) || json_object_get(track, "pred_number")) {
        reader->ingested->dropped[DROP_FORECAST]++;
        return true;
    }
    // Footfall's exports add exact times where frames would round them.
    if (reader->people.sample_count == 0)
        reader->claims.counts_frames = !json_object_get(track, PROVENANCE_TIME);
    NumberText storage;
    Span person;
    Sample sample;
    if (!read_member(track, reader->claims.counts_frames ? "f" : PROVENANCE_TIME, &sample.t,
                     error) ||
        !read_member(track, "x", &sample.at.x, error) ||
        !read_member(track, "y", &sample.at.y, error) ||
        !read_person(track, &storage, &person, error))
        return reject_line(reader, lines, error);
    return collector_add(&reader->people, person, sample, error) ||
           FAIL_AT(error, "%s:%zu", reader->name, lines->number);
}

static bool read_line(Reader *reader, const Lines *lines, Span line, Error *error) {
    json_error_t cause;
    json_t *object = json_loadb(line.at, line.size, 0, &cause);
    const json_t *scene = json_object_get(object, "scene"),
                 *track = json_object_get(object, "track");
    if (!object)
        error_set(error, "column %d is not JSON: %s", cause.column,
                  span_excerpt(span_of(cause.text)).text);
    else if (!scene && !track)
        error_set(error, "the line is neither a \"scene\" nor a \"track\"");
    bool ok = track   ? read_track(reader, lines, track, error)
              : scene ? read_scene(reader, scene, error)
                      : reject_line(reader, lines, error);
    json_decref(object);
    return ok;
}

bool trajnet_read(Reader *reader, Lines *lines, Error *error) {
    reader->claims = (Claims){
        .format = "trajnet",
        .unit = length_unit(span_of("m")),
        .unit_from = "format",
        .rate_from = "file",
        .rate_advice = "frame numbers per second, which is 25 for most of TrajNet++'s own data"};
    lines_end_preview(lines);
    for (Span line; next_object_line(lines, &line);)
        if (!read_line(reader, lines, line, error))
            return false;
    // The scenes that give the rate may come anywhere in the file.
    return !lines->failed && calibration_is_possible(reader, error);
}
