#include "ingest/table/companions.h"

#include "core/memory.h"
#include "core/text.h"
#include "ingest/table/columns.h"
#include "ingest/text/text_file.h"

#include <ini.h>

// NULL if it is not there.
static char *find_ind_file(const Reader *reader, const char *kind) {
    const char *name = reader->path ? file_name_of(reader->path) : "";
    const char *suffix = strstr(name, "tracks");
    if (!suffix)
        return NULL;
    int prefix = (int)(suffix - name);
    char *plain = file_beside(reader->path, "%.*s%sMeta.csv", prefix, name, kind);
    return plain ? plain : file_beside(reader->path, "%.*s%sMeta.csv.gz", prefix, name, kind);
}

typedef void PairVisitor(Reader *reader, Span key, Span value);

static bool visit_rows(Reader *reader, Lines *lines, Row *row, const char *key, const char *value,
                       PairVisitor *visit) {
    Span line = span_of("");
    lines_next(lines, &line);
    char delimiter = memchr(line.at, ';', line.size) ? ';' : ',';
    if (lines->failed || !row_split(row, line, delimiter, lines))
        return false;
    size_t key_column = header_find(row, key), value_column = header_find(row, value);
    if (key_column == NO_COLUMN || value_column == NO_COLUMN) {
        error_set(lines->error, "expected the columns %s and %s; restore the file", key, value);
        return lines_fail(lines, 1);
    }
    while (lines_next(lines, &line) && row_split(row, line, delimiter, lines))
        if (!row_is_empty(row))
            visit(reader, row_cell(row, key_column), row_cell(row, value_column));
    return !lines->failed;
}

// Visits two columns, named by their headings, row by row. Takes over `path`.
static bool visit_file(Reader *reader, char *path, const char *key, const char *value,
                       PairVisitor *visit, Error *error) {
    TextFile *file = NULL;
    Row *row = NULL;
    bool ok = ALLOCATE(row, 1, error) && text_file_open(path, &file, error) &&
              visit_rows(reader, &file->lines, row, key, value, visit);
    text_file_close(file);
    free(row);
    free(path);
    return ok;
}

static void take_rate(Reader *reader, Span recording, Span text) {
    (void)recording;
    double rate = 0;
    if (number_parse(text, DECIMAL_UNKNOWN, &rate) && rate > 0) {
        reader->claims.rate = rate;
        reader->claims.rate_from = "file";
    }
}

bool ind_read_rate(Reader *reader, Error *error) {
    char *path = find_ind_file(reader, "recording");
    return !path || visit_file(reader, path, "recordingid", "framerate", take_rate, error);
}

static void drop_unless_wanted(Reader *reader, Span person, Span class_name) {
    const char *wanted = reader->options->classes ? reader->options->classes : "pedestrian";
    Track *track = collector_find(&reader->people, person);
    if (track && span_rank(class_name, wanted, ',') < 0) {
        reader->ingested->dropped[DROP_NOT_PEDESTRIAN] += track->count;
        classes_count_others(&reader->classes, class_name, track->count);
        track->count = 0;
    }
}

bool ind_drop_vehicles(Reader *reader, Error *error) {
    char *path = find_ind_file(reader, "tracks");
    if (!path)
        ingested_remark(
            reader->ingested, REMARK_WARNING,
            "no NN_tracksMeta.csv stands beside %s, so any cars and bicycles in it pass "
            "as people",
            reader->name);
    return !path || visit_file(reader, path, "trackid", "class", drop_unless_wanted, error);
}

static int on_sequence_entry(void *user, const char *section, const char *key, const char *value) {
    Reader *reader = user;
    if (strcasecmp(key, "imWidth") == 0 || strcasecmp(key, "imHeight") == 0)
        number_parse(span_of(value), DECIMAL_POINT,
                     strcasecmp(key, "imWidth") == 0 ? &reader->image_size.x
                                                     : &reader->image_size.y);
    if (strcasecmp(key, "frameRate") == 0)
        take_rate(reader, span_of(section), span_of(value));
    return true;
}

bool mot_read_sequence(Reader *reader, Error *error) {
    if (!reader->path)
        return true;
    char *path = file_beside(reader->path, "seqinfo.ini");
    path = path ? path : file_beside(reader->path, "../seqinfo.ini");
    Bytes text = {0};
    bool ok = !path || ascii_file_read(path, MAX_LINE_BYTES, &text, error);
    if (path && ok)
        ini_parse_string(text.data, on_sequence_entry, reader);
    bytes_free(&text);
    free(path);
    // CVAT numbers its own classes from 1.
    return ok &&
           classes_read_names(&reader->classes, file_beside(reader->path, "labels.txt"), 1, error);
}
