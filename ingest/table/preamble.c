#include "ingest/table/preamble.h"

#include "core/text.h"
#include "ingest/export/provenance.h"

#include <ctype.h>

enum { MOST_WORDS = 64 };

// Runs of letters and runs of digits, so that "25fps" is two words and "x/mm" never holds "m".
typedef struct {
    Span items[MOST_WORDS];
    size_t count;
} Words;

static Words words_of(Span line) {
    Words words = {0};
    const char *end = line.at + line.size;
    for (const char *at = line.at; at < end && words.count < MOST_WORDS;) {
        const char *start = at;
        if (is_digit(*at))
            while (at < end && (is_digit(*at) ||
                                ((*at == '.' || *at == ',') && at + 1 < end && is_digit(at[1]))))
                at++;
        else
            while (at < end && (isalpha((unsigned char)*at) || !isascii(*at)))
                at++;
        if (at > start)
            words.items[words.count++] = (Span){start, (size_t)(at - start)};
        else
            at++;
    }
    return words;
}

// Indices beyond either end, which wrap around below 0, match nothing.
static bool word_is(const Words *words, size_t index, const char *choices) {
    return index < words->count && span_among(words->items[index], choices);
}

// 0 if the line gives none.
static double stated_rate(const Words *words) {
    for (size_t i = 0; i < words->count; i++) {
        double rate = 0;
        bool named = word_is(words, i - 1, "framerate fps") ||
                     (word_is(words, i - 2, "frame") && word_is(words, i - 1, "rate"));
        if ((named || word_is(words, i + 1, "fps")) &&
            number_parse(words->items[i], DECIMAL_UNKNOWN, &rate) && rate > 0)
            return rate;
    }
    return 0;
}

// "in cm" counts only where the line is not about something else, such as heights or speeds.
static const Unit *stated_unit(const Words *words) {
    bool about_positions = false, about_others = false;
    for (size_t i = 0; i < words->count; i++) {
        about_positions = about_positions || word_is(words, i, "x coordinates position positions");
        about_others = about_others || word_is(words, i, "z height heights width speed velocity");
    }
    for (size_t i = 1; i < words->count && (about_positions || !about_others); i++) {
        const Unit *unit = length_unit(words->items[i]);
        if (unit && !word_is(words, i, "in") && !word_is(words, i + 1, "s") &&
            word_is(words, i - 1, "x in unit units"))
            return unit;
    }
    return NULL;
}

// Whether the line is "# footfall KEY: VALUE".
static bool provenance_value(Span line, const char *key, Span *value) {
    char prefix[64];
    snprintf(prefix, sizeof prefix, "%s%s: ", PROVENANCE_COMMENT, key);
    bool found = span_starts_with(line, prefix);
    *value = found ? span_after(line, strlen(prefix)) : line;
    return found;
}

static bool is_all_numbers(Span line) {
    size_t digits = 0;
    for (size_t i = 0; i < line.size; i++) {
        digits += is_digit(line.at[i]);
        if (!is_digit(line.at[i]) && !strchr(" \t,;|.+-", line.at[i]))
            return false;
    }
    return digits > 0;
}

bool preamble_read(Reader *reader, Lines *lines, size_t first_data_line, Error *error) {
    Claims *claims = &reader->claims;
    lines_rewind(lines);
    for (Span line, value; lines_next(lines, &line) && lines->number < first_data_line;) {
        if (provenance_value(line, PROVENANCE_KIND, &value))
            reader_take_label(reader, value);
        if (provenance_value(line, PROVENANCE_CREDIT, &value) &&
            !text_format(&reader->ingested->dataset.credit, error, "%.*s", (int)value.size,
                         value.at))
            return false;
        if (span_starts_with(line, PROVENANCE_COMMENT))
            continue;
        if (is_all_numbers(line))
            ingested_remark(reader->ingested, REMARK_WARNING,
                            "%s:%zu was passed over as a title, though it holds only numbers",
                            reader->name, lines->number);
        Words words = words_of(line);
        double rate = stated_rate(&words);
        const Unit *unit = stated_unit(&words);
        if (rate > 0 && claims->rate == 0) {
            claims->rate = rate;
            claims->rate_from = "file";
        }
        if (unit) {
            claims->unit = unit;
            claims->unit_from = "file";
        }
    }
    return true;
}
