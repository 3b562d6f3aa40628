#include "ingest/text/lines.h"

bool lines_fail(Lines *lines, size_t line_number) {
    lines->failed = true;
    return FAIL_AT(lines->error, "%s:%zu", lines->name, line_number);
}

// Turns CR LF and a lone CR into LF in the text from `start` on.
static void unify_line_ends(Lines *lines, size_t start) {
    if (!lines->after_return && !memchr(lines->text + start, '\r', lines->size - start))
        return;
    size_t kept = start;
    for (size_t i = start; i < lines->size; i++) {
        char letter = lines->text[i];
        if (letter != '\n' || !lines->after_return)
            lines->text[kept++] = letter == '\r' ? '\n' : letter;
        lines->after_return = letter == '\r';
    }
    lines->size = kept;
}

static bool decode_block(Lines *lines, Span block) {
    memcpy(lines->undecoded + lines->undecoded_size, block.at, block.size);
    Span input = {lines->undecoded, lines->undecoded_size + block.size};
    if (!decoder_run(&lines->decoder, &input, lines->text + lines->size, &lines->size,
                     lines->error))
        return false;
    if (input.size > (lines->ended ? 0 : LONGEST_CHARACTER))
        return FAIL(lines->error, "the file ends within a character of %s; copy it again",
                    lines->decoder.encoding);
    memmove(lines->undecoded, input.at, input.size);
    lines->undecoded_size = input.size;
    return true;
}

// Needs at most PREVIEW_BYTES of text in the buffer.
static bool take_block(Lines *lines) {
    Span block = lines->bytes->block;
    size_t start = lines->size;
    lines->ended = block.size == 0;
    if (!lines->decoder.open) {
        memcpy(lines->text + start, block.at, block.size);
        lines->size += block.size;
    }
    if ((lines->decoder.open && !decode_block(lines, block)) ||
        (!lines->ended && !byte_stream_advance(lines->bytes, lines->error))) {
        lines->failed = true;
        return FAIL_AT(lines->error, "%s", lines->name);
    }
    unify_line_ends(lines, start);
    lines->only_ascii = is_ascii((Span){lines->text, lines->size});
    return true;
}

bool lines_open(Lines *lines, ByteStream *bytes, const char *name, const char *encoding,
                Error *error) {
    lines->name = name;
    lines->error = error;
    lines->bytes = bytes;
    lines->previewing = true;
    encoding = encoding ? encoding : wide_encoding_of(bytes->block);
    if (encoding && !decoder_open(&lines->decoder, encoding, error))
        return FAIL_AT(error, "%s", name);
    while (!lines->ended && lines->size < PREVIEW_BYTES)
        if (!take_block(lines))
            return false;
    return true;
}

void lines_close(Lines *lines) {
    decoder_close(&lines->decoder);
    decoder_close(&lines->legacy_decoder);
}

void lines_rewind(Lines *lines) {
    lines->next = lines->number = 0;
    lines->failed = false;
}

void lines_end_preview(Lines *lines) {
    lines_rewind(lines);
    lines->previewing = false;
}

void lines_resume_preview(Lines *lines) {
    lines->previewing = true;
}

// A file does not say which code page it is in. Digits are the same in all, so the commonest will
// do, with a warning from the caller.
static bool decode_legacy(Lines *lines, Span *line) {
    size_t size = 0;
    if (!decode_windows_1252(&lines->legacy_decoder, *line, lines->legacy_text, &size,
                             lines->error))
        return lines_fail(lines, lines->number);
    *line = (Span){lines->legacy_text, size};
    lines->legacy_line = lines->legacy_line ? lines->legacy_line : lines->number;
    return true;
}

static bool make_utf8(Lines *lines, Span *line) {
    // Files that were joined have a byte-order mark on later lines too.
    while (span_starts_with(*line, "\ufeff"))
        *line = span_after(*line, strlen("\ufeff"));
    return is_utf8(*line) || decode_legacy(lines, line);
}

bool lines_next(Lines *lines, Span *line) {
    while (!lines->failed) {
        Span rest = {lines->text + lines->next, lines->size - lines->next};
        const char *end = memchr(rest.at, '\n', rest.size);
        *line = (Span){rest.at, end ? (size_t)(end - rest.at) : rest.size};
        if (line->size > MAX_LINE_BYTES) {
            error_set(lines->error,
                      "the line is longer than the limit of %d bytes; check that the file has one "
                      "sample per line",
                      MAX_LINE_BYTES);
            return lines_fail(lines, lines->number + 1);
        }
        if (end || (lines->ended && rest.size > 0)) {
            lines->next += line->size + (end != NULL);
            lines->number++;
            return lines->only_ascii || make_utf8(lines, line);
        }
        if (lines->ended || lines->previewing)
            return false;
        memmove(lines->text, rest.at, rest.size);
        lines->next = 0;
        lines->size = rest.size;
        take_block(lines);
    }
    return false;
}
