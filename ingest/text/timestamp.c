#include "ingest/text/timestamp.h"

#include <limits.h>
#include <time.h>

enum { MINUTE = 60, HOUR = 3600, DAY = 24 * HOUR }; // s
enum { MONTHS = 12 };

// Each take_ function consumes what it recognises at the start of the text.

static bool take_one_of(Span *text, const char *letters) {
    bool found = text->size > 0 && text->at[0] && strchr(letters, text->at[0]);
    *text = span_after(*text, found);
    return found;
}

static bool take_number(Span *text, size_t least_digits, size_t most_digits, int most, int *value) {
    size_t digits = 0;
    for (*value = 0; digits < most_digits && digits < text->size && is_digit(text->at[digits]);)
        *value = *value * 10 + text->at[digits++] - '0';
    *text = span_after(*text, digits);
    return digits >= least_digits && *value <= most;
}

static bool take_year_first(Span *text, struct tm *date) {
    if (!take_number(text, 4, 4, 9999, &date->tm_year))
        return false;
    bool divided = take_one_of(text, "-/");
    return take_number(text, divided ? 1 : 2, 2, 12, &date->tm_mon) &&
           take_one_of(text, "-/") == divided &&
           take_number(text, divided ? 1 : 2, 2, 31, &date->tm_mday);
}

static bool take_year_last(Span *text, const char *divider, struct tm *date) {
    return take_number(text, 1, 2, 31, &date->tm_mday) && take_one_of(text, divider) &&
           take_number(text, 1, 2, 31, &date->tm_mon) && take_one_of(text, divider) &&
           take_number(text, 4, 4, 9999, &date->tm_year);
}

static bool reads_both_ways(struct tm date) {
    return date.tm_mday <= MONTHS && date.tm_mon <= MONTHS && date.tm_mday != date.tm_mon;
}

bool date_is_ambiguous(Span text) {
    struct tm date = {0};
    return take_year_last(&text, "/", &date) && reads_both_ways(date);
}

// With dots the day is always first. With slashes either may be, so the numbers must settle it.
static bool take_day_and_month(Span *text, struct tm *date) {
    Span start = *text;
    if (take_year_last(text, ".", date))
        return true;
    *text = start;
    if (!take_year_last(text, "/", date) || reads_both_ways(*date))
        return false;
    if (date->tm_mon > MONTHS)
        *date =
            (struct tm){.tm_year = date->tm_year, .tm_mon = date->tm_mday, .tm_mday = date->tm_mon};
    return true;
}

static bool take_date(Span *text, double *seconds) {
    struct tm date = {0};
    size_t lead = text->size < 3 ? text->size : 3;
    bool year_last = memchr(text->at, '.', lead) || memchr(text->at, '/', lead);
    if (!(year_last ? take_day_and_month(text, &date) : take_year_first(text, &date)))
        return false;
    int month = --date.tm_mon;
    date.tm_year -= 1900;
    *seconds = (double)timegm(&date);
    return date.tm_mon == month; // timegm moves a day that does not exist to another month
}

static double take_fraction(Span *text) {
    double digits = 0, scale = 1;
    if (take_one_of(text, ".,"))
        for (; text->size > 0 && is_digit(text->at[0]); *text = span_after(*text, 1))
            if (scale < 1e12) {
                digits = digits * 10 + (text->at[0] - '0');
                scale *= 10;
            }
    return digits / scale;
}

static bool take_clock(Span *text, bool dated, double *seconds) {
    int parts[3] = {0}, count = 1;
    if (!take_number(text, 1, 2, dated ? 24 : 99, &parts[0]))
        return false;
    bool divided = span_starts_with(*text, ":");
    for (; count < 3 && (divided ? take_one_of(text, ":") : text->size && is_digit(*text->at));
         count++)
        if (!take_number(text, 2, 2, 60, &parts[count]))
            return false;
    size_t before = text->size;
    double fraction = take_fraction(text);
    // Some loggers put a colon before the milliseconds. Two digits there would be a video's frames.
    int milliseconds = 0;
    if (count == 3 && text->size == before && take_one_of(text, ":")) {
        if (!take_number(text, 3, 3, 999, &milliseconds))
            return false;
        fraction = milliseconds / 1e3;
    }
    // Spreadsheets shorten a time with a fraction to minutes and seconds.
    bool hourless = count == 2 && text->size < before;
    *seconds = (hourless ? parts[0] * 60 + parts[1] : parts[0] * 3600 + parts[1] * 60 + parts[2]) +
               fraction;
    return dated ? count >= 2 && !hourless : divided && (count == 3 || hourless);
}

// The zone must be all that is left.
static bool parse_zone(Span text, double *offset) {
    *offset = 0;
    text = span_trimmed(text);
    if (text.size == 0 || span_among(text, "z utc gmt"))
        return true;
    int sign = text.at[0] == '-' ? -1 : 1, hours = 0, minutes = 0;
    if (!take_one_of(&text, "+-") || !take_number(&text, 2, 2, 23, &hours))
        return false;
    take_one_of(&text, ":");
    bool ok = text.size == 0 || take_number(&text, 2, 2, 59, &minutes);
    *offset = sign * (hours * 3600 + minutes * 60);
    return ok && text.size == 0;
}

bool date_parse(Span text, double *seconds) {
    return take_date(&text, seconds) && text.size == 0;
}

static bool take_word(Span *text, const char *word) {
    bool found = span_starts_with(*text, word);
    *text = span_after(*text, found ? strlen(word) : 0);
    return found;
}

// As pandas and Python print them. Before a negative count of days, the clock still runs forwards.
static bool parse_days_and_clock(Span text, double *seconds) {
    int sign = take_one_of(&text, "-") ? -1 : 1, days = 0;
    double clock = 0;
    if (!take_number(&text, 1, 6, INT_MAX, &days) || !take_word(&text, " day"))
        return false;
    take_one_of(&text, "s");
    take_one_of(&text, ",");
    if (take_one_of(&text, " ")) {
        take_one_of(&text, "+");
        if (!take_clock(&text, true, &clock))
            return false;
    }
    *seconds = sign * days * (double)DAY + clock;
    return text.size == 0;
}

static bool parse_iso_duration(Span text, double *seconds) {
    int sign = take_one_of(&text, "-") ? -1 : 1, whole = 0;
    if (!take_one_of(&text, "P") || text.size == 0)
        return false;
    *seconds = 0;
    for (bool within_day = false; text.size > 0;) {
        within_day = take_one_of(&text, "T") || within_day;
        if (!take_number(&text, 1, 9, INT_MAX, &whole))
            return false;
        double amount = whole + take_fraction(&text);
        int unit = !within_day               ? take_one_of(&text, "D") * DAY
                   : take_one_of(&text, "H") ? HOUR
                   : take_one_of(&text, "M") ? MINUTE
                                             : take_one_of(&text, "S");
        if (unit == 0)
            return false;
        *seconds += sign * amount * unit;
    }
    return true;
}

static void take_half_of_day(Span *text, double *clock) {
    Span rest = span_trimmed(*text);
    int half = span_rank((Span){rest.at, rest.size < 2 ? rest.size : 2}, "am pm", ' ');
    if (half < 0 || *clock < HOUR || *clock >= 13 * HOUR)
        return;
    *clock += (half - (*clock >= 12 * HOUR)) * 12 * HOUR;
    *text = span_after(rest, 2);
}

static bool take_two_parts(Span *text) {
    int part = 0;
    return take_number(text, 1, 2, 99, &part) && take_one_of(text, ":") &&
           take_number(text, 2, 2, 60, &part);
}

bool is_time_of_day(Span text) {
    return take_two_parts(&text) && take_one_of(&text, ":");
}

bool is_time_in_hour(Span text) {
    return take_two_parts(&text) && take_one_of(&text, ".,");
}

bool timestamp_parse(Span text, double *seconds) {
    if (parse_days_and_clock(text, seconds) || parse_iso_duration(text, seconds))
        return true;
    double midnight = 0, clock = 0, offset = 0;
    Span rest = text;
    bool dated = take_date(&rest, &midnight) && take_one_of(&rest, "Tt ");
    rest = dated ? rest : text;
    if (!take_clock(&rest, dated, &clock))
        return false;
    take_half_of_day(&rest, &clock);
    if (!parse_zone(rest, &offset))
        return false;
    *seconds = (dated ? midnight : 0) - offset + clock;
    return true;
}
