// Writing a dataset in the formats that other tools read. Ingest reads each back with no flags.
#pragma once

#include "core/dataset.h"
#include "core/recording.h"

#include <stdio.h>

typedef enum { EXPORT_CSV, EXPORT_PETRACK, EXPORT_JUPEDSIM, EXPORT_TRAJNET } ExportFormat;
enum { EXPORT_FORMAT_COUNT = EXPORT_TRAJNET + 1 };
extern const char *const EXPORT_FORMAT_NAMES[]; // ends with NULL

// What the format made necessary, for the caller to tell the user.
typedef struct {
    bool resampled;  // samples too uneven for frames were replaced by those of the 25 Hz clock
    bool renumbered; // ids that are not whole numbers were moved to an extra column
} ExportChanges;

// May resample `recording`. The caller checks the stream for write errors.
bool export_dataset(const Dataset *dataset, Recording *recording, ExportFormat format, FILE *stream,
                    ExportChanges *changes, Error *error);
