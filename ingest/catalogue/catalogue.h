// Reading a dataset of the catalogue.
#pragma once

#include "ingest/catalogue/manifest.h"
#include "ingest/ingested.h"

// On failure the caller still frees `ingested`.
bool catalogue_ingest(const Manifest *manifest, Ingested *ingested, Error *error);
