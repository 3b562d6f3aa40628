#include "evaluate/figure/ticks.h"

// Keeps differences of limits finite.
static const double LARGEST_SHOWN = 1e300;
static const double ROUNDING = 1e-9;
enum { MOST_TICKS = 100 };

Range range_including(Range range, double value) {
    if (!isfinite(value))
        return range;
    value = clamp(value, -LARGEST_SHOWN, LARGEST_SHOWN);
    return (Range){lesser(range.min, value), greater(range.max, value)};
}

Range range_shown(const Axis *axis, Range data, double margin) {
    if (axis->min < axis->max && isfinite(axis->max - axis->min))
        return (Range){axis->min, axis->max};
    if (axis->from_zero)
        data = range_including(data, 0);
    double size = greater(fabs(data.min), fabs(data.max));
    if (data.min > data.max || size < 1 / LARGEST_SHOWN)
        return (Range){0, 1};
    double extent = data.max - data.min;
    double added = extent > 1e-12 * size ? margin * extent : 0.1 * size;
    return (Range){data.min == 0 ? 0 : data.min - added, data.max == 0 ? 0 : data.max + added};
}

double round_step(double least_step) {
    double power = pow(10, floor(log10(least_step)));
    double leading = least_step / power - ROUNDING;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

Ticks ticks_in(Range range, double least_step) {
    double step = round_step(least_step);
    double first = ceil(range.min / step - ROUNDING), last = floor(range.max / step + ROUNDING);
    return (Ticks){first * step, step, (size_t)clamp(last - first + 1, 0, MOST_TICKS)};
}

double ticks_value(Ticks ticks, size_t index) {
    double value = ticks.first + (double)index * ticks.step;
    return fabs(value) < ticks.step / 2 ? 0 : value;
}

Label ticks_label(Ticks ticks, size_t index) {
    double value = ticks_value(ticks, index);
    const char *sign = value < 0 ? "−" : "";
    int decimals = (int)-floor(log10(ticks.step) + ROUNDING);
    Label label;
    if (decimals > 5 || decimals < -6 || fabs(value) >= 1e12)
        snprintf(label.text, sizeof label.text, "%s%.14g", sign, fabs(value));
    else
        snprintf(label.text, sizeof label.text, "%s%.*f", sign, decimals > 0 ? decimals : 0,
                 fabs(value));
    return label;
}

double ticks_widest_label(cairo_t *cairo, Ticks ticks) {
    double widest = 0;
    for (size_t i = 0; i < ticks.count; i++) {
        Label label = ticks_label(ticks, i);
        widest = greater(widest, lettering_width(cairo, FONT_TICK, label.text));
    }
    return widest;
}
