// A file's bytes, unpacked if they are gzipped, and the checksum of the file as it is.
#pragma once

#include "core/checksum.h"
#include "core/error.h"
#include "ingest/text/span.h"

#include <stdio.h>
#include <zlib.h>

enum { BLOCK_BYTES = 64 * 1024 };

typedef struct {
    FILE *file; // borrowed
    Checksum checksum;
    bool gzipped;
    bool within_member; // a gzip file is a run of members, and must not end inside one
    z_stream inflater;
    char packed[BLOCK_BYTES], unpacked[BLOCK_BYTES];
    Span block; // the bytes at hand; empty only at the end of the file
} ByteStream;

// `stream` is zero. Reads the first block, which is full unless the file is shorter. Close the
// stream even after a failure. Messages leave it to the caller to name the file.
bool byte_stream_open(ByteStream *stream, FILE *file, Error *error);
// Replaces the block with the next.
bool byte_stream_advance(ByteStream *stream, Error *error);
void byte_stream_close(ByteStream *stream);
