#include "ingest/formats/any.h"

#include "core/memory.h"
#include "ingest/formats/formats.h"
#include "ingest/table/table.h"

void ingest_format_names(const char *names[MAX_FORMATS]) {
    static const char *const OTHERS[] = {"csv", "jupedsim", "trajnet", "ucy", "grand-central"};
    size_t count = 0;
    for (; count < COUNT_OF(OTHERS); count++)
        names[count] = OTHERS[count];
    for (const Dialect *dialect = DIALECTS; dialect->name; dialect++)
        if (strcmp(dialect->name, names[count - 1]) != 0 && strcmp(dialect->name, OTHERS[0]) != 0)
            names[count++] = dialect->name;
    names[count] = NULL;
}

// The user's word, or else what the content suggests.
static bool is_format(const Reader *reader, const char *name, bool suggested) {
    return reader->options->format ? strcmp(reader->options->format, name) == 0 : suggested;
}

static bool read_table(Reader *reader, Lines *lines, Error *error) {
    Span line;
    lines_rewind(lines);
    if (lines_next(lines, &line) && (span_among(span_trimmed(line), "[ {") ||
                                     span_starts_with(line, "[{") || span_starts_with(line, "{\"")))
        return FAIL(error,
                    "%s: it is JSON, but not TrajNet++'s one scene or track per line; convert it "
                    "to CSV with the columns id, t, x, y",
                    reader->name);
    return table_read(reader, lines, error);
}

static bool read_text(Reader *reader, Lines *lines, Error *error) {
    enum { BYTES_THAT_SHOW_TEXT = 256 };
    if (memchr(lines->text, '\0',
               lines->size < BYTES_THAT_SHOW_TEXT ? lines->size : BYTES_THAT_SHOW_TEXT))
        return FAIL(error,
                    "%s: it is neither text nor a format that Footfall knows; export the tracks as "
                    "CSV, or name a text's encoding with --encoding",
                    reader->name);
    bool ok = is_format(reader, "trajnet", trajnet_recognise(lines))
                  ? trajnet_read(reader, lines, error)
              : is_format(reader, "ucy", vsp_recognise(lines)) ? vsp_read(reader, lines, error)
              : is_format(reader, "grand-central", grand_central_recognise(lines))
                  ? grand_central_read(reader, lines, error)
                  : read_table(reader, lines, error);
    if (ok && lines->legacy_line)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "%s:%zu is not UTF-8 and was read as Windows-1252; if ids look wrong, name "
                        "the code page with --encoding",
                        reader->name, lines->legacy_line);
    return ok;
}

static bool read_bytes(Reader *reader, ByteStream *bytes, Error *error) {
    if (!refuse_foreign_format(bytes->block, error))
        return FAIL_AT(error, "%s", reader->name);
    if (is_format(reader, "jupedsim", jupedsim_recognise(bytes->block)))
        return jupedsim_read(reader, bytes, error);
    Lines *lines = NULL;
    if (!ALLOCATE(lines, 1, error))
        return false;
    bool ok = lines_open(lines, bytes, reader->name, reader->options->encoding, error) &&
              read_text(reader, lines, error);
    lines_close(lines);
    free(lines);
    return ok;
}

bool read_any_format(Reader *reader, FILE *stream, Digest *digest, Error *error) {
    ByteStream *bytes = NULL;
    if (!ALLOCATE(bytes, 1, error))
        return false;
    reader->claims = (Claims){0};
    bool ok = byte_stream_open(bytes, stream, error) ? read_bytes(reader, bytes, error)
                                                     : FAIL_AT(error, "%s", reader->name);
    *digest = checksum_end(&bytes->checksum);
    byte_stream_close(bytes);
    free(bytes);
    return ok;
}
