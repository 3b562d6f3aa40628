// From calibrated samples to complete tracks, by the steps that the user asked for.
#pragma once

#include "ingest/reader.h"

// Crops, drops repeats, deals with jumps, cuts at gaps and deals with jitter, in this order.
bool tracks_mend(Reader *reader, Error *error);
