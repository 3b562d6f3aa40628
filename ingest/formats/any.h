// Recognises a file's format and hands it to that format's reader.
#pragma once

#include "core/checksum.h"
#include "ingest/folder.h"
#include "ingest/reader.h"

// Adds the stream's rows to the reader, and replaces its claims.
bool read_any_format(Reader *reader, FILE *stream, Digest *digest, Error *error);

// Whether a folder's files are YOLO's, one to a frame. The first that is not empty decides.
bool files_are_labels(const FileList *files, const IngestOptions *options);
