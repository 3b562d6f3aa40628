#include "ingest/units.h"

static const Unit LENGTHS[] = {{"m", 1, "m metre metres meter meters"},
                               {"cm", 100, "cm centimetre centimetres centimeter centimeters"},
                               {"mm", 1000, "mm millimetre millimetres millimeter millimeters"},
                               {"km", 0.001, "km kilometres kilometers"},
                               {"ft", 1 / 0.3048, "ft foot feet"},
                               {"in", 1 / 0.0254, "in inch inches"},
                               {"px", 0, "px pix pixel pixels"},
                               {0}};

static const Unit TIMES[] = {{"s", 1, "s sec secs second seconds"},
                             {"ms", 1e3, "ms msec millis millisecond milliseconds"},
                             {"us", 1e6, "us \u00b5s \u03bcs usec micros microseconds"},
                             {"ns", 1e9, "ns nsec nanos nanoseconds"},
                             {"min", 1.0 / 60, "min minutes"},
                             {"h", 1.0 / 3600, "h hours"},
                             {"days", 1.0 / 86400, "days"},
                             {0}};

static const Unit *find_unit(const Unit *units, Span word) {
    for (; units->name; units++)
        if (span_among(word, units->spellings))
            return units;
    return NULL;
}

const Unit *length_unit(Span word) {
    return find_unit(LENGTHS, word);
}

const Unit *time_unit(Span word) {
    return find_unit(TIMES, word);
}
