// The small text files that accompany a recording.
#pragma once

#include "core/file.h"
#include "ingest/text/lines.h"

typedef struct {
    FILE *file;
    ByteStream bytes;
    Lines lines;
} TextFile;

bool text_file_open(const char *path, TextFile **file, Error *error);
void text_file_close(TextFile *file); // accepts NULL

// The whole text as UTF-8 with line feeds, however long its lines. Sets *legacy_line as Lines does.
bool text_file_read(const char *path, size_t limit, Bytes *text, size_t *legacy_line, Error *error);

// The same from bytes. Messages leave it to the caller to name the file.
bool text_decode(Span bytes, Bytes *text, size_t *legacy_line, Error *error);

// For formats that are ASCII by definition, however long their lines. Byte-order marks and the zero
// bytes of UTF-16 are left out.
bool ascii_file_read(const char *path, size_t limit, Bytes *text, Error *error);

// The path of `name` in the folder of `path`, or NULL if no such file is there. The caller frees
// it.
__attribute__((format(printf, 2, 3))) char *file_beside(const char *path, const char *name_format,
                                                        ...);
const char *file_name_of(const char *path);
// That name without its extension, and without .gz after it.
Span file_stem_of(const char *path);
