// The command line of `footfall ingest`.
#pragma once

#include "cli/sets.h"
#include "ingest/ingest.h"

typedef struct {
    Catalogue catalogue;
    NameList sources; // datasets of the catalogue, or paths
    const char *name; // NULL unless given
    bool replace, if_missing, dry_run;
    IngestOptions options;
} IngestRequest;

// Free it even after a failure.
bool ingest_request_parse(Cli *cli, IngestRequest *request, Error *error);
void ingest_request_free(IngestRequest *request);

// A name in the catalogue means that dataset, unless the options describe a file and there is one.
// The name of a set, or of a run in one, always yields to a file or folder.
bool ingest_request_means_catalogue(const IngestRequest *request, const char *source);
