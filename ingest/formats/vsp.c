// A count of people, then for each a count of control points and that many rows "x y frame gaze".
// Obstacles may follow in rows of the same shape, so only the counts say where the people end.
#include "ingest/formats/formats.h"

#include "ingest/text/text_file.h"
#include "ingest/tracks/calibrate.h"

#include <ctype.h>

enum {
    FRAMES_PER_SECOND = 25,
    POINT_NUMBERS = 3,
    // A few rows unfold into many samples, so there are limits of this format's own.
    MOST_FRAMES_BETWEEN_POINTS = 600 * FRAMES_PER_SECOND,
    MOST_UNFOLDED_SAMPLES = 10 * 1000 * 1000,
};

// The numbers that start the next line with any text, before its comment. False at the end.
static bool next_numbers(Lines *lines, double numbers[POINT_NUMBERS], size_t *count) {
    Span line;
    do
        if (!lines_next(lines, &line))
            return false;
    while ((line = span_trimmed(line)).size == 0 || line.at[0] == '#');
    for (*count = 0; *count < POINT_NUMBERS; ++*count) {
        Span word = {line.at, 0};
        while (word.size < line.size && !isblank((unsigned char)line.at[word.size]))
            word.size++;
        if (!number_parse(word, DECIMAL_UNKNOWN, &numbers[*count]))
            break;
        line = span_trimmed(span_after(line, word.size));
    }
    return true;
}

static bool next_count(Lines *lines, size_t *value) {
    double numbers[POINT_NUMBERS];
    size_t count = 0;
    bool ok = next_numbers(lines, numbers, &count) && count == 1 && numbers[0] >= 0 &&
              numbers[0] <= MAX_PEOPLE && numbers[0] == floor(numbers[0]);
    *value = ok ? (size_t)numbers[0] : 0;
    return ok;
}

// The sample's time is a frame.
static bool next_point(Lines *lines, Sample *point) {
    double numbers[POINT_NUMBERS] = {0};
    size_t count = 0;
    bool ok = next_numbers(lines, numbers, &count) && count == POINT_NUMBERS;
    *point = (Sample){numbers[2], {numbers[0], numbers[1]}};
    return ok && fabs(point->t) < 1e9 && fabs(point->at.x) + fabs(point->at.y) < 1e12;
}

bool vsp_recognise(Lines *lines) {
    size_t people = 0, points = 0;
    Sample point;
    lines_rewind(lines);
    return next_count(lines, &people) && next_count(lines, &points) && next_point(lines, &point);
}

static bool expected(Lines *lines, const char *what, size_t person) {
    if (lines->failed)
        return false;
    error_set(lines->error, "expected %s for person %zu; check the counts above this line", what,
              person);
    return lines_fail(lines, lines->number);
}

// Adds a sample for each frame after `from`, up to `to` itself.
static bool join(Reader *reader, Span person, Sample from, Sample to, Error *error) {
    double frames = to.t - from.t;
    if (frames > MOST_FRAMES_BETWEEN_POINTS || reader->people.sample_count > MOST_UNFOLDED_SAMPLES)
        return FAIL(error,
                    "beyond the limits of %d frames between control points and %d frames in all; "
                    "check the frame numbers",
                    MOST_FRAMES_BETWEEN_POINTS, MOST_UNFOLDED_SAMPLES);
    for (int i = 1; i < frames; i++)
        if (!collector_add(&reader->people, person,
                           (Sample){from.t + i, vec2_lerp(from.at, to.at, i / frames)}, error))
            return false;
    return collector_add(&reader->people, person, to, error);
}

static bool read_spline(Reader *reader, Lines *lines, size_t person, Error *error) {
    size_t points = 0;
    if (!next_count(lines, &points))
        return expected(lines, "a count of control points", person);
    NumberText id = number_text((double)person);
    Sample previous = {0}, point;
    for (size_t i = 0; i < points; i++, previous = point) {
        if (!next_point(lines, &point))
            return expected(lines, "a row 'x y frame gaze'", person);
        if (!join(reader, span_of(id.text), i > 0 ? previous : point, point, error))
            return lines_fail(lines, lines->number);
    }
    return true;
}

// NAME-H.txt beside NAME.vsp, else H.txt.
static char *find_homography(const char *path) {
    const char *name = file_name_of(path);
    char *own = file_beside(path, "%.*s-H.txt", (int)strcspn(name, "."), name);
    return own ? own : file_beside(path, "H.txt");
}

bool vsp_read(Reader *reader, Lines *lines, Error *error) {
    reader->claims = (Claims){.format = "ucy",
                              .unit = length_unit(span_of("px")),
                              .unit_from = "format",
                              .pixels_point_up = true,
                              .counts_frames = true,
                              .rate = FRAMES_PER_SECOND,
                              .rate_from = "format"};
    if (reader->path && !reader->homography)
        reader->homography = find_homography(reader->path);
    if (!calibration_is_possible(reader, error))
        return false;
    lines_end_preview(lines);
    size_t people = 0;
    if (!next_count(lines, &people))
        return expected(lines, "a count of people, and then points", 1);
    for (size_t person = 1; person <= people; person++)
        if (!read_spline(reader, lines, person, error))
            return false;
    // The rest is read for the checksum.
    for (Span line; lines_next(lines, &line);)
        continue;
    return !lines->failed;
}
