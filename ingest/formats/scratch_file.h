// A temporary file with a name, for SQLite, which can use neither a pipe nor gzip.
#pragma once

#include "core/error.h"

#include <stdio.h>

// Zero is closed.
typedef struct {
    FILE *stream; // for reading and writing
    char *path;
} ScratchFile;

// In $TMPDIR, else /tmp. Remove it even after a failure.
bool scratch_file_create(ScratchFile *file, Error *error);
void scratch_file_remove(ScratchFile *file);
