// The command line of `footfall ingest`.
#pragma once

#include "cli/options.h"
#include "ingest/ingest.h"

typedef struct {
    Operands sources; // names in the catalogue, or paths
    const char *name; // NULL unless given
    bool replace, if_missing, dry_run;
    IngestOptions options;
} IngestRequest;

IngestRequest ingest_request_parse(Cli *cli);

// A name in the catalogue means that dataset, unless the options describe a file and there is one.
bool ingest_request_means_catalogue(const IngestRequest *request, const char *source);
