// A stream as lines of UTF-8, whatever its encoding and line ends, in bounded memory.
#pragma once

#include "ingest/limits.h"
#include "ingest/text/byte_stream.h"
#include "ingest/text/encoding.h"

enum { LONGEST_CHARACTER = 8, PREVIEW_BYTES = 2 * MAX_LINE_BYTES };

typedef struct {
    const char *name; // of the file, for messages
    size_t number;    // of the line last returned, from 1
    bool failed;      // lines_next has stopped for the reason in `error`
    Error *error;
    size_t legacy_line; // the first line that was not UTF-8 and was read as Windows-1252, or 0

    // The rest is private.
    ByteStream *bytes;
    Decoder decoder, legacy_decoder;
    bool previewing, ended, after_return, only_ascii;
    size_t next, size, undecoded_size;
    char text[PREVIEW_BYTES + MAX_DECODED_GROWTH * (BLOCK_BYTES + LONGEST_CHARACTER)];
    char undecoded[BLOCK_BYTES + LONGEST_CHARACTER];
    char legacy_text[MAX_DECODED_GROWTH * MAX_LINE_BYTES];
} Lines;

// `lines` is zero, and `encoding` NULL unless the user named one. Close even after a failure.
// The lines start as a preview: they end after PREVIEW_BYTES or so, and can be rewound.
bool lines_open(Lines *lines, ByteStream *bytes, const char *name, const char *encoding,
                Error *error);
void lines_close(Lines *lines);

// Back to the first line, forgetting any failure. Only in a preview.
void lines_rewind(Lines *lines);
// Back to the first line, to read to the real end.
void lines_end_preview(Lines *lines);

// Undoes that, if no line has been read since.
void lines_resume_preview(Lines *lines);

// The line, without its end, lasts until the next call.
bool lines_next(Lines *lines, Span *line);
// Puts the file's name and the line's number before the error, and stops the lines. Returns false.
bool lines_fail(Lines *lines, size_t line_number);
