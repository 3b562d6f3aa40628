// Telling how text is encoded, and decoding it to UTF-8 with iconv.
#pragma once

#include "core/error.h"
#include "ingest/text/span.h"

#include <iconv.h>

// No encoding makes more bytes of UTF-8 than this from one byte.
enum { MAX_DECODED_GROWTH = 4 };

// iconv's name for the UTF-16 or UTF-32 that a file starts in; NULL for anything else.
const char *wide_encoding_of(Span start);
bool is_ascii(Span text);
bool is_utf8(Span text);

// Zero is closed.
typedef struct {
    bool open;
    iconv_t converter;
    const char *encoding;
} Decoder;

bool decoder_open(Decoder *decoder, const char *encoding, Error *error);
void decoder_close(Decoder *decoder);
// Decodes to `out`, which has room for MAX_DECODED_GROWTH times the input, and adds to *size. An
// incomplete last character stays in `input`.
bool decoder_run(Decoder *decoder, Span *input, char *out, size_t *size, Error *error);
// The same for a decoder of Windows-1252, which it opens. No byte is invalid there.
bool decode_windows_1252(Decoder *decoder, Span input, char *out, size_t *size, Error *error);
