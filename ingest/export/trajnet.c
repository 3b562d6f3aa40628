#include "ingest/export/writers.h"

#include "core/json.h"
#include "ingest/export/provenance.h"
#include "ingest/text/number.h"

#include <inttypes.h>

// Writes `, "key": value`, and takes over the value.
static bool write_member(FILE *stream, const char *key, json_t *value, Error *error) {
    if (!value)
        return FAIL(error, "out of memory writing JSON");
    fprintf(stream, ", \"%s\": ", key);
    json_dumpf(value, stream, JSON_ENCODE_ANY);
    json_decref(value);
    return true;
}

static json_t *provenance_object(const Dataset *dataset) {
    Facts facts = provenance_of(dataset);
    json_t *object = json_object();
    for (size_t i = 0; i < facts.count; i++)
        json_object_set_new(object, facts.items[i].key, json_text(facts.items[i].value));
    return object;
}

// Each person is the focus of one scene, which spans their track.
static bool write_scene(const Export *export, size_t index, Error *error) {
    const Framing *framing = &export->framing;
    const Track *track = &export->recording->tracks[index];
    fprintf(export->stream,
            "{\"scene\": {\"id\": %zu, \"p\": %" PRId64 ", \"s\": %" PRId64 ", \"e\": %" PRId64
            ", \"fps\": %s, \"tag\": 0",
            index, framing_id(framing, export->recording, index), framing_frame(framing, track, 0),
            framing_frame(framing, track, track->count - 1), number_text(framing->rate).text);
    bool ok = index > 0 || write_member(export->stream, PROVENANCE_OWNER,
                                        provenance_object(export->dataset), error);
    fputs("}}\n", export->stream);
    return ok;
}

static bool write_track(const Export *export, size_t index, Error *error) {
    const Framing *framing = &export->framing;
    const Track *track = &export->recording->tracks[index];
    int64_t id = framing_id(framing, export->recording, index);
    for (size_t i = 0; i < track->count; i++) {
        Sample sample = track->samples[i];
        fprintf(export->stream,
                "{\"track\": {\"f\": %" PRId64 ", \"p\": %" PRId64 ", \"x\": %s, \"y\": %s",
                framing_frame(framing, track, i), id, number_text(sample.at.x).text,
                number_text(sample.at.y).text);
        if (framing->needs_times)
            fprintf(export->stream, ", \"%s\": %s", PROVENANCE_TIME, number_text(sample.t).text);
        if (framing->needs_ids &&
            !write_member(export->stream, PROVENANCE_PERSON, json_text(track->person), error))
            return false;
        fputs("}}\n", export->stream);
    }
    return true;
}

bool write_trajnet(const Export *export, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < export->recording->count; i++)
        ok = write_scene(export, i, error);
    for (size_t i = 0; ok && i < export->recording->count; i++)
        ok = write_track(export, i, error);
    return ok;
}
