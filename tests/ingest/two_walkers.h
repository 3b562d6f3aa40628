// The recording that the files in tests/ingest/files all hold, and the tables in these suites too:
// one person walks east from (1, 2) and one south from (6, 8), in four samples 0.4 s and 0.5 m
// apart.
#pragma once

#include "ingest/ingest.h"

// Ingests the path, failing the test if that fails.
Ingested ingest_ok(const char *path, IngestOptions options);
// The message of an ingest that must fail.
Error ingest_error(const char *path, IngestOptions options);

// Whatever the two are called, and moved by `offset`.
void assert_two_walkers(const Recording *recording, Vec2 offset, const char *label);
bool has_remark(const Ingested *ingested, RemarkLevel level, const char *part);
