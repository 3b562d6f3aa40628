#include "ingest/reader.h"

bool reader_reject_row(Reader *reader, Error *error) {
    if (!reader->options->skip_bad_rows) {
        Error cause = *error;
        return FAIL(error, "%s; correct the row, or leave such rows out with --skip-bad-rows",
                    cause.message);
    }
    if (reader->ingested->dropped[DROP_BROKEN]++ == 0)
        ingested_remark(reader->ingested, REMARK_WARNING, "skipped broken rows; the first is %s",
                        error->message);
    return true;
}

bool reader_maps_pixels(const Reader *reader) {
    const IngestOptions *options = reader->options;
    const Unit *claimed = reader->claims.unit;
    bool grounded = options->unit || options->project ||
                    (claimed && !unit_is_pixels(claimed) && !options->in_pixels);
    if (options->scale > 0 || options->homography)
        return !(reader->has_image && grounded);
    return reader->homography && !options->unit;
}

bool reader_image_size(const Reader *reader, Vec2 *size, Error *error) {
    *size = reader->options->image_size.x > 0 ? reader->options->image_size : reader->image_size;
    return size->x > 0 && size->y > 0
               ? true
               : FAIL(error,
                      "%s: its boxes are fractions of the image; give the image's size in pixels, "
                      "as in "
                      "--image-size 1920x1080%s%s",
                      reader->name,
                      reader->options->fps > 0 ? "" : ", the video's rate with --fps R",
                      reader_maps_pixels(reader)
                          ? ""
                          : ", and --scale M_PER_PIXEL or --homography FILE");
}

static bool mentions(Span label, const char *word) {
    return memmem(label.at, label.size, word, strlen(word)) != NULL;
}

void reader_take_label(Reader *reader, Span label) {
    Dataset *dataset = &reader->ingested->dataset;
    if (span_starts_with(label, dataset_kind_name(DATASET_SIMULATED)))
        dataset->kind = DATASET_SIMULATED;
    dataset->synthetic = dataset->synthetic || mentions(label, "synthetic");
    dataset->paced = dataset->paced || mentions(label, "paced");
    // Its tracks were cut when they were first ingested, as their owner chose.
    reader->claims.gapless = reader->claims.is_export = true;
}
