#include "evaluate/wording.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 1, 2))) static Phrase phrase_format(const char *format, ...) {
    Phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

Phrase phrase_value(const Measure *measure, double value) {
    return isnan(value) ? (Phrase){"-"} : phrase_format("%.*f", measure->decimals, value);
}

Phrase phrase_mean(const Measure *measure, Moments moments) {
    if (moments.count < 2)
        return phrase_value(measure, moments_mean(moments));
    return phrase_format("%.*f ±%.*f", measure->decimals, moments.mean, measure->decimals,
                         moments_deviation(moments));
}

Phrase phrase_levels(const Measure *measure, const double levels[LEVEL_COUNT]) {
    if (isnan(levels[LEVEL_MEDIAN]))
        return phrase_value(measure, NAN);
    return phrase_format("%.*f (%.*f to %.*f)", measure->decimals, levels[LEVEL_MEDIAN],
                         measure->decimals, levels[LEVEL_LOW], measure->decimals,
                         levels[LEVEL_HIGH]);
}

Phrase phrase_heading(const char *name, const Measure *measure) {
    return measure->unit[0] ? phrase_format("%s (%s)", name, measure->unit)
                            : phrase_format("%s", name);
}

Phrase phrase_runs(const RunSeries *series) {
    const char *protocol = series->protocol ? series->protocol : "";
    return series->runs > 1
               ? phrase_format("%s%s%zu seeds", protocol, protocol[0] ? ", " : "", series->runs)
               : phrase_format("%s", protocol);
}

Phrase phrase_span(Span span) {
    if (isfinite(span.from) && isfinite(span.to))
        return phrase_format("people who start from %.12g s to %.12g s", span.from, span.to);
    if (isfinite(span.from))
        return phrase_format("people who start at %.12g s or later", span.from);
    return isfinite(span.to) ? phrase_format("people who start before %.12g s", span.to)
                             : (Phrase){"people"};
}
