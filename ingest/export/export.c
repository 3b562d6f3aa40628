#include "ingest/export/export.h"

#include "ingest/export/writers.h"
#include "ingest/tracks/tidy.h"

const char *const EXPORT_FORMAT_NAMES[] = {[EXPORT_CSV] = "csv",
                                           [EXPORT_PETRACK] = "petrack",
                                           [EXPORT_JUPEDSIM] = "jupedsim",
                                           [EXPORT_TRAJNET] = "trajnet",
                                           NULL};

bool export_dataset(const Dataset *dataset, Recording *recording, ExportFormat format, FILE *stream,
                    ExportChanges *changes, Error *error) {
    Export export = {.dataset = dataset, .recording = recording, .stream = stream};
    tracks_remove_empty(recording);
    if (format != EXPORT_CSV && recording->count == 0)
        return FAIL(error, "%s has no tracks, and a %s file must have some; export it as csv",
                    dataset->name, EXPORT_FORMAT_NAMES[format]);
    if (format != EXPORT_CSV && !framing_choose(recording, dataset->rate, &export.framing, error))
        return false;
    *changes = (ExportChanges){export.framing.resampled, export.framing.needs_ids};
    switch (format) {
    case EXPORT_CSV:
        write_csv(&export);
        return true;
    case EXPORT_PETRACK:
        write_petrack(&export);
        return true;
    case EXPORT_JUPEDSIM:
        return write_jupedsim(&export, error);
    default:
        return write_trajnet(&export, error);
    }
}
