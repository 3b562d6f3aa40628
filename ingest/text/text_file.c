#include "ingest/text/text_file.h"

#include "core/memory.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/stat.h>

bool text_file_open(const char *path, TextFile **file, Error *error) {
    if (!ALLOCATE(*file, 1, error))
        return false;
    TextFile *text = *file;
    text->file = fopen(path, "rbe");
    bool ok = text->file ? byte_stream_open(&text->bytes, text->file, error)
                         : FAIL(error, "cannot open it: %s; check the path", strerror(errno));
    if (!ok)
        error_locate(error, "%s", path);
    if (ok && lines_open(&text->lines, &text->bytes, path, NULL, error)) {
        lines_end_preview(&text->lines);
        return true;
    }
    text_file_close(text);
    *file = NULL;
    return false;
}

void text_file_close(TextFile *file) {
    if (!file)
        return;
    lines_close(&file->lines);
    byte_stream_close(&file->bytes);
    if (file->file)
        fclose(file->file);
    free(file);
}

// Leaves UTF-8 and code pages as they are.
static bool narrow(Bytes *text, Error *error) {
    Span input = {text->data, text->size};
    const char *encoding = wide_encoding_of(input);
    if (!encoding)
        return true;
    Decoder decoder = {0};
    Bytes decoded = {.capacity = MAX_DECODED_GROWTH * text->size + 1};
    bool ok =
        ALLOCATE(decoded.data, decoded.capacity, error) &&
        decoder_open(&decoder, encoding, error) &&
        ((decoder_run(&decoder, &input, decoded.data, &decoded.size, error) && input.size == 0) ||
         FAIL(error, "the text is not valid %s; save it again as UTF-8", encoding));
    decoder_close(&decoder);
    bytes_free(text);
    *text = decoded;
    return ok;
}

static bool append_as_utf8(Bytes *text, Span line, Decoder *legacy, Error *error) {
    while (span_starts_with(line, "\ufeff"))
        line = span_after(line, strlen("\ufeff"));
    if (is_utf8(line))
        return bytes_append(text, line.at, line.size, error);
    return RESERVE(text->data, text->capacity, text->size + MAX_DECODED_GROWTH * line.size + 1,
                   error) &&
           decode_windows_1252(legacy, line, text->data + text->size, &text->size, error) &&
           bytes_append(text, "", 0, error);
}

static bool append_lines(Bytes *text, const char *rest, size_t *legacy_line, Error *error) {
    Decoder legacy = {0};
    bool ok = bytes_append(text, "", 0, error);
    for (size_t number = 1; ok && *rest; number++) {
        Span line = {rest, strcspn(rest, "\r\n")};
        rest += line.size;
        ok = append_as_utf8(text, line, &legacy, error) &&
             bytes_append(text, "\n", *rest != 0, error);
        rest += rest[0] == '\r' && rest[1] == '\n' ? 2 : *rest != 0;
        if (legacy.open && !*legacy_line)
            *legacy_line = number;
    }
    decoder_close(&legacy);
    return ok;
}

bool text_decode(Span bytes, Bytes *text, size_t *legacy_line, Error *error) {
    Bytes copy = {0};
    *text = (Bytes){0};
    *legacy_line = 0;
    bool ok =
        bytes_append(&copy, bytes.at, bytes.size, error) && narrow(&copy, error) &&
        (strlen(copy.data) == copy.size ||
         FAIL(error, "it holds NUL bytes, so it is damaged or not text; copy or save it again")) &&
        append_lines(text, copy.data, legacy_line, error);
    bytes_free(&copy);
    if (!ok)
        bytes_free(text);
    return ok;
}

bool text_file_read(const char *path, size_t limit, Bytes *text, size_t *legacy_line,
                    Error *error) {
    Bytes file = {0};
    *text = (Bytes){0};
    bool ok =
        file_read(path, limit, &file, error) &&
        (text_decode((Span){file.data ? file.data : "", file.size}, text, legacy_line, error) ||
         FAIL_AT(error, "%s", path));
    bytes_free(&file);
    return ok;
}

bool ascii_file_read(const char *path, size_t limit, Bytes *text, Error *error) {
    if (!file_read(path, limit, text, error))
        return false;
    // More in a row than any wide encoding has; a crash can leave a file's tail like this.
    static const char HOLE[8];
    if (text->size > 0 && memmem(text->data, text->size, HOLE, sizeof HOLE)) {
        bytes_free(text);
        return FAIL(error, "%s: part of it is NUL bytes, so it is damaged; copy or save it again",
                    path);
    }
    size_t kept = 0;
    for (size_t i = 0; i < text->size; i++)
        if (text->data[i] != '\0' && (kept > 0 || is_ascii((Span){text->data + i, 1})))
            text->data[kept++] = text->data[i];
    text->size = kept;
    return bytes_append(text, "", 0, error);
}

const char *file_name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Span file_stem_of(const char *path) {
    Span name = span_of(file_name_of(path));
    if (name.size > strlen(".gz") && span_among(span_after(name, name.size - strlen(".gz")), ".gz"))
        name.size -= strlen(".gz");
    const char *dot = memrchr(name.at, '.', name.size);
    return dot && dot > name.at ? (Span){name.at, (size_t)(dot - name.at)} : name;
}

char *file_beside(const char *path, const char *name_format, ...) {
    char name[PATH_MAX], *found = NULL;
    va_list arguments;
    va_start(arguments, name_format);
    vsnprintf(name, sizeof name, name_format, arguments);
    va_end(arguments);
    if (asprintf(&found, "%.*s%s", (int)(file_name_of(path) - path), path, name) < 0)
        return NULL;
    struct stat status;
    if (stat(found, &status) == 0 && S_ISREG(status.st_mode))
        return found;
    free(found);
    return NULL;
}
