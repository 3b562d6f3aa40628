// A temporary file with a name, for SQLite and HDF5, which can use neither a pipe nor gzip.
#pragma once

#include "ingest/reader.h"
#include "ingest/text/byte_stream.h"

#include <stdio.h>

// Zero is closed.
typedef struct {
    FILE *stream; // for reading and writing
    char *path;
} ScratchFile;

// In $TMPDIR, else /tmp. Remove it even after a failure.
bool scratch_file_create(ScratchFile *file, Error *error);
void scratch_file_remove(ScratchFile *file);

// Reads the stream to its end, and gives the absolute path, which no library can take for a URI, of
// the file itself or else of a `copy`. That is zero; remove it, and free the path, in any case.
bool plain_file_of(const Reader *reader, ByteStream *bytes, ScratchFile *copy, char **path,
                   Error *error);
