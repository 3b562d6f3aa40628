#include "ingest/ingest.h"

#include "core/memory.h"
#include "core/text.h"
#include "ingest/folder.h"
#include "ingest/formats/any.h"
#include "ingest/scenery/scenery.h"
#include "ingest/text/text_file.h"
#include "ingest/tracks/calibrate.h"
#include "ingest/tracks/checks.h"
#include "ingest/tracks/mend.h"

#include <errno.h>
#include <sys/stat.h>

static bool read_file(Reader *reader, const char *path, Digest *digest, Error *error) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return FAIL(error, "%s: cannot open it: %s; check the path", path, strerror(errno));
    struct stat status;
    reader->name = path;
    reader->path = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) ? path : NULL;
    bool ok = read_any_format(reader, stream, digest, error);
    fclose(stream);
    return ok;
}

static bool claims_agree(const Claims *a, const Claims *b) {
    return a->unit == b->unit && a->counts_frames == b->counts_frames && a->rate == b->rate &&
           a->samples_per_second == b->samples_per_second && a->time_unit == b->time_unit;
}

static bool read_folder(Reader *reader, const char *folder, Digest *digest, Error *error) {
    FileList files;
    Checksum listing;
    checksum_begin(&listing);
    bool ok = folder_list(folder, reader->options->extension, &files, reader->ingested, error);
    reader->in_folder = true;
    reader->of_labels = ok && files_are_labels(&files, reader->options);
    const char *first = NULL; // of the files that hold people
    for (size_t i = 0; ok && i < files.count; i++) {
        Claims earlier = reader->claims;
        size_t samples = reader->people.sample_count;
        ok = read_file(reader, files.paths[i], digest, error);
        // A file without people has no say.
        if (first && samples == reader->people.sample_count)
            reader->claims = earlier;
        else if (!first && reader->people.sample_count > 0)
            first = files.paths[i];
        else if (ok && first && !claims_agree(&earlier, &reader->claims))
            ok = FAIL(error,
                      "%s: its unit or rate is not that of %s, but a folder is one recording; "
                      "ingest the files one by one",
                      files.paths[i], first);
        checksum_add_file(&listing, files.paths[i], *digest);
    }
    *digest = checksum_end(&listing);
    reader->name = folder;
    reader->path = NULL;
    file_list_free(&files);
    return ok;
}

static bool nothing_left(const Ingested *ingested, Error *error) {
    static const char *const REMEDIES[DROP_CAUSE_COUNT] = {
        [DROP_NOT_PEDESTRIAN] = "name the classes of people with --classes",
        [DROP_OTHER_FLOOR] = "check --floor",
        [DROP_OUTSIDE] = "check --within",
        [DROP_NO_ID] = "these are detections, not tracks, so run a tracker on them first"};
    DropCause most = 0;
    for (DropCause cause = 0; cause < DROP_CAUSE_COUNT; cause++)
        most = ingested->dropped[cause] > ingested->dropped[most] ? cause : most;
    most = ingested->dropped[DROP_NO_ID] > 0 ? DROP_NO_ID : most;
    if (ingested->dropped[most] == 0)
        return FAIL(error, "it has no samples; check that it was saved in full");
    const char *classes = most == DROP_NOT_PEDESTRIAN ? ingested->other_classes.text : "";
    return FAIL(error, "no samples are left after dropping %zu rows as %s; %s%s%s",
                ingested->dropped[most], DROP_CAUSE_NAMES[most],
                REMEDIES[most] ? REMEDIES[most] : "check the file and --columns",
                classes[0] ? ", among " : "", classes);
}

static bool complete_tracks(Reader *reader, Error *error) {
    Ingested *ingested = reader->ingested;
    classes_report(&reader->classes, ingested);
    if (recording_sample_count(&ingested->recording) == 0)
        return nothing_left(ingested, error);
    if (!calibrate(reader, error) || !tracks_mend(reader, error))
        return false;
    if (ingested->recording.count == 0)
        return nothing_left(ingested, error);
    if (reader->in_folder && ingested->clashes > reader->people.sample_count / 100)
        return FAIL(error,
                    "%zu rows put a person in two places at once, so its files are separate "
                    "recordings; ingest them one by one",
                    ingested->clashes);
    return tracks_check(ingested, &reader->claims, error);
}

// A game engine's ground is x and z, and its y is up.
static void warn_if_y_is_up(Reader *reader) {
    const Unit *unit = length_unit(span_of(reader->ingested->dataset.unit));
    Box extent = reader->ingested->summary.extent;
    double heights =
        !unit || unit_is_pixels(unit) ? 0 : (reader->highest - reader->lowest) / unit->per_base;
    if (heights > 2 && reader->claims.height_column <= MAX_COLUMNS &&
        heights > 4 * (extent.max.y - extent.min.y))
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "z varies far more than y; if y is the height, give --columns y=%zu",
                        reader->claims.height_column);
}

static bool finish(Reader *reader, Digest digest, Error *error) {
    const IngestOptions *options = reader->options;
    Dataset *dataset = &reader->ingested->dataset;
    dataset->synthetic = dataset->synthetic || options->synthetic;
    if (options->simulated || options->synthetic)
        dataset->kind = DATASET_SIMULATED;
    if (!complete_tracks(reader, error))
        return FAIL_AT(error, "%s", reader->name);
    warn_if_y_is_up(reader);
    if (reader->claims.of_boxes)
        reader->ingested->located_at = reader->claims.of_boxes == BOX_AT_CENTRE ? "centre" : "feet";
    return text_copy(&dataset->source, reader->name, error) &&
           text_copy(&dataset->checksum, digest.hex, error) &&
           text_copy(&dataset->format, reader->claims.format, error) &&
           (!options->credit || text_copy(&dataset->credit, options->credit, error));
}

static bool read_source(Reader *reader, FILE *stream, Digest *digest, Error *error) {
    const IngestOptions *options = reader->options;
    if ((options->unit || options->project) && (options->scale > 0 || options->homography) &&
        !reader->has_image)
        return FAIL(error,
                    "%s: --scale and --homography go with a unit only for an image; for a scene "
                    "drawn in pixels, give --scene-scale or --scene-homography",
                    reader->name);
    struct stat status;
    if (stream)
        return read_any_format(reader, stream, digest, error);
    return stat(reader->name, &status) == 0 && S_ISDIR(status.st_mode)
               ? read_folder(reader, reader->name, digest, error)
               : read_file(reader, reader->name, digest, error);
}

// From `stream` if there is one, else from the file or folder `name`.
static bool ingest(FILE *stream, const char *name, const IngestOptions *options, Ingested *ingested,
                   Error *error) {
    Reader reader = {.options = options,
                     .ingested = ingested,
                     .people = {.recording = &ingested->recording},
                     .name = name,
                     .lowest = INFINITY,
                     .highest = -INFINITY};
    Digest digest = {0};
    Scenery scenery = {0};
    bool ok = scenery_open(&scenery, &reader, error) &&
              read_source(&reader, stream, &digest, error) && finish(&reader, digest, error) &&
              scenery_attach(&scenery, &reader, error);
    scenery_free(&scenery);
    collector_free(&reader.people);
    free(reader.homography);
    bytes_free(&reader.classes.names);
    return ok;
}

bool ingest_path(const char *path, const IngestOptions *options, Ingested *ingested, Error *error) {
    return strcmp(path, "-") == 0 ? ingest(stdin, "standard input", options, ingested, error)
                                  : ingest(NULL, path, options, ingested, error);
}

bool ingest_stream(FILE *stream, const char *name, const IngestOptions *options, Ingested *ingested,
                   Error *error) {
    return ingest(stream, name, options, ingested, error);
}
