// From a file's own numbers to seconds and metres.
#pragma once

#include "ingest/reader.h"

// Fails, naming the flags, where the reader's claims and the options leave the rate or the scale of
// pixels unknown. Readers ask before they read any rows.
bool calibration_is_possible(const Reader *reader, Error *error);

// Converts the collected samples, and records the unit and rate in the dataset. A unit that nobody
// gave is recorded as metres from UNIT_FROM_SPEEDS, for ingest/tracks/checks.h to confirm or
// refuse.
bool calibrate(Reader *reader, Error *error);

#define UNIT_FROM_SPEEDS "speeds"
