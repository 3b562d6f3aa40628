// A file per person, named by their id, with x, y and frame in turn, one number to a line.
#include "ingest/formats/formats.h"

#include "ingest/text/text_file.h"
#include "ingest/tracks/calibrate.h"

enum { FRAMES_PER_SECOND = 25, X = 0, Y, FRAME, NUMBERS_PER_SAMPLE };

static bool next_text(Lines *lines, Span *line) {
    while (lines_next(lines, line))
        if ((*line = span_trimmed(*line)).size > 0)
            return true;
    return false;
}

// Whole numbers only, since "1,5" alone on a line may as well be two columns.
bool grand_central_recognise(Lines *lines) {
    enum { LINES_THAT_SHOW_IT = 2 * NUMBERS_PER_SAMPLE };
    lines_rewind(lines);
    size_t count = 0;
    for (Span line; count < LINES_THAT_SHOW_IT && next_text(lines, &line); count++)
        for (size_t i = 0; i < line.size; i++)
            if (!is_digit(line.at[i]))
                return false;
    return count > 0 && count % NUMBERS_PER_SAMPLE == 0;
}

bool grand_central_read(Reader *reader, Lines *lines, Error *error) {
    reader->claims = (Claims){.format = "grand-central",
                              .unit = length_unit(span_of("px")),
                              .unit_from = "format",
                              .counts_frames = true,
                              .rate = FRAMES_PER_SECOND,
                              .rate_from = "format"};
    Span person = file_stem_of(reader->name);
    while (person.size > 1 && person.at[0] == '0' && is_digit(person.at[1]))
        person = span_after(person, 1);
    if (!person_is_valid(person))
        return FAIL(error, "%s: its name cannot be a person's id; rename it", reader->name);
    if (!calibration_is_possible(reader, error))
        return false;
    lines_end_preview(lines);
    double numbers[NUMBERS_PER_SAMPLE] = {0};
    size_t next = X;
    for (Span line; next_text(lines, &line); next = (next + 1) % NUMBERS_PER_SAMPLE) {
        bool ok = number_parse(line, DECIMAL_UNKNOWN, &numbers[next]) ||
                  FAIL(error, "'%s' is not a number; write x, y and frame, each on its own line",
                       span_excerpt(line).text);
        Sample sample = {numbers[FRAME], {numbers[X], numbers[Y]}};
        if (!ok || (next == FRAME && !collector_add(&reader->people, person, sample, error)))
            return lines_fail(lines, lines->number);
    }
    return !lines->failed &&
           (next == X ||
            FAIL(error, "%s:%zu: it ends within a sample; check that it was saved in full",
                 reader->name, lines->number));
}
