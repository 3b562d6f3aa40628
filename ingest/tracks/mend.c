#include "ingest/tracks/mend.h"

#include "ingest/limits.h"
#include "ingest/tracks/faults.h"
#include "ingest/tracks/jitter.h"
#include "ingest/tracks/tidy.h"

// Simulators make no tracking faults, and nobody can mend those of the catalogue.
static bool warns_of_faults(const Reader *reader) {
    return !reader->options->as_published && reader->ingested->dataset.kind == DATASET_REAL;
}

static bool treat_jitter(Reader *reader, Error *error) {
    const IngestOptions *options = reader->options;
    Ingested *ingested = reader->ingested;
    Jitter jitter;
    if (!jitter_measure_worst(&ingested->recording, &jitter, error))
        return false;
    if (options->smooth) {
        double window = options->smooth_window > 0 ? options->smooth_window : jitter_window(jitter);
        ingested_remark(ingested, REMARK_NOTE, "smoothed the tracks over %.2g s (--smooth-window)",
                        window);
        return tracks_smooth(&ingested->recording, window, error);
    }
    if (warns_of_faults(reader) && jitter_matters(jitter))
        ingested_remark(ingested, REMARK_WARNING,
                        "positions jitter by about %.2g cm from one sample to the next, which "
                        "inflates speeds and passes for wandering; remove it with --smooth",
                        100 * jitter.deviation);
    return true;
}

bool tracks_mend(Reader *reader, Error *error) {
    const IngestOptions *options = reader->options;
    Ingested *ingested = reader->ingested;
    double max_gap = options->max_gap;
    if (max_gap == 0 && reader->claims.gapless)
        max_gap = MAX_GAP_SECONDS;
    if (options->cropped)
        tracks_crop(ingested, options->within);
    tracks_drop_repeats(ingested);
    return (max_gap > 0 || tracks_choose_max_gap(&ingested->recording, &max_gap, error)) &&
           (!(options->repair || warns_of_faults(reader)) ||
            tracks_check_jumps(ingested, max_gap, options->repair, error)) &&
           tracks_cut(ingested, max_gap, error) && treat_jitter(reader, error);
}
