// Giving a dataset its scene, and checking that the two belong together.
#pragma once

#include "ingest/ingest.h"

// Takes the user's scene file, if there is one, in place of any geometry in the source.
bool scenery_attach(Ingested *ingested, const IngestOptions *options, Error *error);
