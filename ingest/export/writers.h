// One writer per format, for ingest/export/export.h.
#pragma once

#include "core/dataset.h"
#include "ingest/export/framing.h"

#include <stdio.h>

typedef struct {
    const Dataset *dataset;
    const Recording *recording;
    Framing framing; // not for CSV
    FILE *stream;
} Export;

void write_csv(const Export *export);
void write_petrack(const Export *export);
bool write_jupedsim(const Export *export, Error *error);
bool write_trajnet(const Export *export, Error *error);
