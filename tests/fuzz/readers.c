// libFuzzer's entry into the readers. Whatever they accept must be fit for later stages, and must
// come back the same from an export.
#include "core/memory.h"
#include "ingest/export/export.h"
#include "ingest/ingest.h"
#include "ingest/limits.h"
#include "ingest/text/encoding.h"
#include "tests/fuzz/target.h"

#include <unistd.h>

enum { MOST_SAMPLES_EXPORTED = 2000, MOST_SECONDS_EXPORTED = 100 };

// The last byte chooses the flags. A line feed, as in the seeds, gives enough for most formats.
static IngestOptions options_for(uint8_t last) {
    static const char *const COLUMNS[] = {NULL, "id,t,x,y", "frame=1,y=z", "t,-,x/cm,y,id,class"};
    unsigned bits = last ^ '\n';
    return (IngestOptions){.fps = bits & 1 ? 0 : 25,
                           .unit = bits & 2 ? NULL : length_unit(span_of("m")),
                           .skip_bad_rows = bits & 4,
                           .columns = COLUMNS[bits >> 3 & 3],
                           .encoding = bits & 32 ? "SHIFT_JIS" : NULL,
                           .one_floor = (bits & 192) == 192,
                           .max_gap = bits & 64 ? 0.5 : 0};
}

// The byte before it chooses a camera's flags.
static void add_camera(IngestOptions *options, uint8_t bits) {
    options->repair = bits & 1;
    options->smooth = (bits & 6) == 6;
    options->project = (bits & 0xc8) == 0x08;
    options->scale = !options->project && bits & 16 ? 0.02 : 0;
    options->unit = options->project || options->scale > 0 ? NULL : options->unit;
    options->image_size = (Vec2){640, 480};
    options->classes = bits & 128 ? "car, 1" : NULL;
}

// After a leading @, each further one starts the file of the next frame in a folder.
static bool ingest_as_folder(Span rest, const IngestOptions *options, Ingested *ingested) {
    enum { MOST_FILES = 4 };
    char folder[] = "/tmp/footfall-fuzz-XXXXXX", paths[MOST_FILES][sizeof folder + sizeof "/0.txt"];
    Error error = {0};
    size_t count = 0;
    bool ok = mkdtemp(folder);
    for (; ok && count < MOST_FILES && rest.size > 0; count++) {
        rest = span_after(rest, 1);
        const char *next = memchr(rest.at, '@', rest.size);
        size_t size = next ? (size_t)(next - rest.at) : rest.size;
        snprintf(paths[count], sizeof *paths, "%s/%c.txt", folder, (char)('0' + count));
        FILE *file = fopen(paths[count], "wbe");
        ok = file && fwrite(rest.at, 1, size, file) == size;
        ok = file && fclose(file) == 0 && ok;
        rest = span_after(rest, size);
    }
    assert(ok);
    ok = ingest_path(folder, options, ingested, &error);
    assert(ok || strstr(error.message, folder));
    while (count > 0)
        unlink(paths[--count]);
    rmdir(folder);
    return ok;
}

static bool ingest_bytes(const void *data, size_t size, const IngestOptions *options,
                         Ingested *ingested) {
    if (*(const char *)data == '@')
        return ingest_as_folder((Span){data, size}, options, ingested);
    Error error = {0};
    FILE *stream = fmemopen((void *)data, size, "rb");
    assert(stream);
    bool ok = ingest_stream(stream, "input", options, ingested, &error);
    fclose(stream);
    assert(ok || span_starts_with(span_of(error.message), "input"));
    return ok;
}

static void check_tracks(const Recording *recording) {
    assert(recording->count > 0);
    for (size_t i = 0; i < recording->count; i++) {
        const Track *track = &recording->tracks[i];
        assert(track->count > 0 && track->person[0] && is_utf8(span_of(track->person)));
        assert(i == 0 || strcmp(track[-1].person, track->person) != 0);
        for (const Sample *sample = track->samples; sample < track->samples + track->count;
             sample++) {
            assert(isfinite(sample->t) && vec2_length(sample->at) < 2.0 * MAX_COORDINATE_METRES);
            assert(sample == track->samples || sample->t > sample[-1].t);
        }
    }
}

static void check_round_trip(Ingested *ingested, ExportFormat format) {
    char *text = NULL, name[] = "fuzz";
    size_t size = 0;
    Error error;
    ExportChanges changes;
    FILE *stream = open_memstream(&text, &size);
    bool written = export_dataset(&(Dataset){.name = name}, &ingested->recording, format, stream,
                                  &changes, &error);
    fclose(stream);
    Ingested back = {0};
    bool read = written && ingest_bytes(text, size, &(IngestOptions){0}, &back);
    assert(read && back.summary.samples == recording_sample_count(&ingested->recording));
    ingested_free(&back);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const ExportFormat FORMATS[] = {EXPORT_CSV, EXPORT_PETRACK, EXPORT_TRAJNET};
    if (size < 2)
        return 0;
    IngestOptions options = options_for(data[size - 1]);
    add_camera(&options, data[size - 2]);
    Ingested ingested = {0};
    if (ingest_bytes(data, size, &options, &ingested)) {
        check_tracks(&ingested.recording);
        const Summary *summary = &ingested.summary;
        if (summary->samples < MOST_SAMPLES_EXPORTED &&
            summary->end - summary->start < MOST_SECONDS_EXPORTED)
            check_round_trip(&ingested, FORMATS[size % COUNT_OF(FORMATS)]);
    }
    ingested_free(&ingested);
    return 0;
}
