// Reading a dataset of the catalogue: from $FOOTFALL_MIRROR, else from the user's cache, else from
// its source, which fills the cache. Every copy is held to the manifest's checksum.
#pragma once

#include "ingest/catalogue/fetch.h"
#include "ingest/ingested.h"

// `ingested` is zero; free it even after a failure.
bool catalogue_ingest(const Manifest *manifest, const DownloadWatch *watch, Ingested *ingested,
                      Error *error);
