// What `footfall ingest` says about a dataset.
#pragma once

#include "cli/cli.h"
#include "ingest/ingested.h"

// To standard error.
void ingest_report_remarks(const Cli *cli, const Ingested *ingested);

// To standard output: for people a few lines, else one record. `status` says what became of it.
typedef struct {
    Ingested *ingested;
    const char *status;
} IngestOutcome;

// With --json, one dataset gives an object and several an array.
bool ingest_report(const Cli *cli, const IngestOutcome *outcomes, size_t count, Error *error);
// To standard error, every few seconds however often it is called.
void ingest_report_download(const char *dataset, double bytes);
