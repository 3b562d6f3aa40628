#include "ingest/ingest.h"

#include "core/memory.h"
#include "core/text.h"
#include "ingest/folder.h"
#include "ingest/formats/any.h"
#include "ingest/scenery.h"
#include "ingest/text/text_file.h"
#include "ingest/tracks/calibrate.h"
#include "ingest/tracks/checks.h"
#include "ingest/tracks/tidy.h"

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
    for (size_t i = 0; ok && i < files.count; i++) {
        Claims earlier = reader->claims;
        ok = read_file(reader, files.paths[i], digest, error);
        if (ok && i > 0 && !claims_agree(&earlier, &reader->claims))
            ok = FAIL(error,
                      "%s: its unit or rate is not that of %s, but a folder is one recording; "
                      "ingest the files one by one",
                      files.paths[i], files.paths[0]);
        listing_add(&listing, files.paths[i], *digest);
    }
    *digest = checksum_end(&listing);
    reader->name = folder;
    reader->path = NULL;
    file_list_free(&files);
    return ok;
}

static bool nothing_left(const Ingested *ingested, Error *error) {
    for (DropCause cause = 0; cause < DROP_CAUSE_COUNT; cause++)
        if (ingested->dropped[cause] > 0)
            return FAIL(error, "no samples are left after dropping %zu rows as %s; check %s",
                        ingested->dropped[cause], DROP_CAUSE_NAMES[cause],
                        cause == DROP_NOT_PEDESTRIAN ? "--classes"
                        : cause == DROP_OTHER_FLOOR  ? "--floor"
                        : cause == DROP_OUTSIDE      ? "--within"
                                                     : "the file and --columns");
    return FAIL(error, "it has no samples; check that it was saved in full");
}

bool box_parse(const char *text, Box *box) {
    double *const sides[] = {&box->min.x, &box->min.y, &box->max.x, &box->max.y};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        Span word = {text, strcspn(text, ",")};
        bool last = i + 1 == COUNT_OF(sides);
        if (!number_parse(span_trimmed(word), DECIMAL_UNKNOWN, sides[i]) ||
            (text[word.size] == '\0') != last)
            return false;
        text += word.size + !last;
    }
    return box->min.x < box->max.x && box->min.y < box->max.y;
}

static bool complete_tracks(Reader *reader, Error *error) {
    Ingested *ingested = reader->ingested;
    double max_gap = reader->options->max_gap;
    if (max_gap == 0 && reader->claims.gapless)
        max_gap = MAX_GAP_SECONDS;
    if (reader->people.sample_count == 0)
        return nothing_left(ingested, error);
    if (!calibrate(reader, error))
        return false;
    if (reader->options->cropped)
        tracks_crop(ingested, reader->options->within);
    if (!tracks_tidy(ingested, max_gap, error))
        return false;
    if (ingested->recording.count == 0)
        return nothing_left(ingested, error);
    if (reader->in_folder && ingested->clashes > reader->people.sample_count / 100)
        return FAIL(error,
                    "%zu rows put a person in two places at once, so its files are separate "
                    "recordings; ingest them one by one",
                    ingested->clashes);
    return tracks_check(ingested, error);
}

// A game engine's ground is x and z, and its y is up.
static void warn_if_y_is_up(Reader *reader) {
    const Unit *unit = length_unit(span_of(reader->ingested->dataset.unit));
    Box extent = reader->ingested->summary.extent;
    double heights = unit_is_pixels(unit) ? 0 : (reader->highest - reader->lowest) / unit->per_base;
    if (heights > 2 && heights > 4 * (extent.max.y - extent.min.y))
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "z varies far more than y; if y is the height, give --columns y=z");
}

static bool finish(Reader *reader, Digest digest, Error *error) {
    const IngestOptions *options = reader->options;
    Dataset *dataset = &reader->ingested->dataset;
    if (!complete_tracks(reader, error))
        return FAIL_AT(error, "%s", reader->name);
    warn_if_y_is_up(reader);
    dataset->synthetic = dataset->synthetic || options->synthetic;
    if (options->simulated || options->synthetic)
        dataset->kind = DATASET_SIMULATED;
    return text_copy(&dataset->source, reader->name, error) &&
           text_copy(&dataset->checksum, digest.hex, error) &&
           text_copy(&dataset->format, reader->claims.format, error) &&
           (!options->credit || text_copy(&dataset->credit, options->credit, error)) &&
           scenery_attach(reader->ingested, options, error);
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
    struct stat status;
    bool ok = stream ? read_any_format(&reader, stream, &digest, error)
              : stat(name, &status) == 0 && S_ISDIR(status.st_mode)
                  ? read_folder(&reader, name, &digest, error)
                  : read_file(&reader, name, &digest, error);
    ok = ok && finish(&reader, digest, error);
    collector_free(&reader.people);
    free(reader.homography);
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
