#include "ingest/formats/any.h"

#include "core/memory.h"
#include "ingest/formats/formats.h"
#include "ingest/table/table.h"
#include "ingest/text/text_file.h"

void ingest_format_names(const char *names[MAX_FORMATS]) {
    static const char *const OTHERS[] = {"csv",           "jupedsim", "trajnet", "ucy",
                                         "grand-central", "yolo",     "cvat",    "hdf5"};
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

static bool read_lines(Reader *reader, Lines *lines, Error *error) {
    if (reader->of_labels || (!reader->in_folder && !reader->options->columns &&
                              is_format(reader, "yolo", yolo_recognise(lines))))
        return yolo_read(reader, lines, error);
    if (is_format(reader, "trajnet", trajnet_recognise(lines)))
        return trajnet_read(reader, lines, error);
    if (is_format(reader, "ucy", vsp_recognise(lines)))
        return vsp_read(reader, lines, error);
    if (is_format(reader, "grand-central", grand_central_recognise(lines)))
        return grand_central_read(reader, lines, error);
    return read_table(reader, lines, error);
}

static bool read_text(Reader *reader, Lines *lines, Error *error) {
    enum { BYTES_THAT_SHOW_TEXT = 256 };
    if (memchr(lines->text, '\0',
               lines->size < BYTES_THAT_SHOW_TEXT ? lines->size : BYTES_THAT_SHOW_TEXT))
        return FAIL(error,
                    "%s: it is neither text nor a format that Footfall knows; export the tracks as "
                    "CSV, or name a text's encoding with --encoding",
                    reader->name);
    bool ok = read_lines(reader, lines, error);
    if (ok && lines->legacy_line)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "%s:%zu is not UTF-8 and was read as Windows-1252; if ids look wrong, name "
                        "the code page with --encoding",
                        reader->name, lines->legacy_line);
    return ok;
}

static bool read_bytes(Reader *reader, ByteStream *bytes, Error *error) {
    const char *format = reader->options->format;
    bool is_xml = xml_recognise(bytes->block);
    if (is_format(reader, "cvat", is_xml) || (is_xml && format && strcmp(format, "sumo") == 0))
        return xml_read(reader, bytes, error);
    if (is_format(reader, "hdf5", hdf5_recognise(bytes->block)))
        return hdf5_read(reader, bytes, error);
    // A frame in which nothing was seen may have an empty file.
    if (!reader->of_labels && !refuse_foreign_format(bytes->block, error))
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

bool files_are_labels(const FileList *files, const IngestOptions *options) {
    if (options->format || options->columns)
        return options->format && strcmp(options->format, "yolo") == 0;
    bool empty = true, labels = false;
    for (size_t i = 0; empty && i < files->count; i++) {
        Error unreadable; // which reading it in earnest will report
        TextFile *file = NULL;
        if (!text_file_open(files->paths[i], &file, &unreadable))
            return false;
        lines_resume_preview(&file->lines);
        for (Span line; empty && lines_next(&file->lines, &line);)
            empty = span_trimmed(line).size == 0;
        labels = !empty && yolo_recognise(&file->lines);
        text_file_close(file);
    }
    return labels;
}
