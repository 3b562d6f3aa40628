// The files in a folder that hold tracks.
#pragma once

#include "core/checksum.h"
#include "ingest/ingested.h"

typedef struct {
    char **paths; // [count], in the order of their names' bytes
    size_t count, capacity;
} FileList;

// With an `extension`, just the files that have it. Otherwise those whose names suggest tracks,
// with a note on the others. Finding none is an error. Free the list even then.
bool folder_list(const char *folder, const char *extension, FileList *files, Ingested *ingested,
                 Error *error);
void file_list_free(FileList *files);

// Adds the line that sha256sum prints for a file. A folder's checksum is that of these lines.
void checksum_add_file(Checksum *listing, const char *path, Digest digest);
