#include "evaluate/field/line.h"

#include "core/memory.h"

// A person who stops closer to the line than this has not crossed it yet.
static const double ON_THE_LINE = 1e-5; // m

static bool first_crossing(const Frames *frames, const Outline *line, size_t track,
                           Crossing *crossing) {
    FrameSpan span = frames_measured(frames, track);
    if (span.first == frames->spans[track].first)
        span.first++;
    if (span.first > span.last)
        return false;
    Vec2 from = frames_position(frames, track, span.first - 1);
    for (int64_t frame = span.first; frame <= span.last; frame++) {
        Vec2 to = frames_position(frames, track, frame);
        int side = outline_crossing(line, from, to);
        // The step that ends on the line is joined to the next, which decides.
        if (side != 0 && outline_distance(line, to) < ON_THE_LINE)
            continue;
        if (side != 0) {
            *crossing = (Crossing){track, frame, frames_speed(frames, track, frame), side > 0};
            return true;
        }
        from = to;
    }
    return false;
}

static int by_frame(const void *a, const void *b) {
    const Crossing *first = a, *second = b;
    if (first->frame != second->frame)
        return first->frame < second->frame ? -1 : 1;
    return (first->track > second->track) - (first->track < second->track);
}

static void count_crossed(Field *field) {
    size_t crossed = 0;
    for (size_t i = 0; i < field->row_count; i++) {
        while (crossed < field->crossing_count &&
               field->crossings[crossed].frame <= field->rows[i].frame)
            crossed++;
        field->rows[i].crossed = crossed;
    }
}

// The mean speed of those from the first-th crossing on who crossed by `last_frame`.
static double mean_speed(const Field *field, size_t first, int64_t last_frame) {
    double sum = 0;
    size_t end = first;
    for (; end < field->crossing_count && field->crossings[end].frame <= last_frame; end++)
        sum += field->crossings[end].speed;
    return sum / (double)(end - first);
}

// N is read once per window, counted from the first crossing. Each rise is divided by the time from
// just after the crossing that ended the rise before to just after the one that ends this one, so
// that flow is not quantised by the window's length.
static void measure_flow(const FieldSetup *setup, Field *field) {
    const Crossing *crossings = field->crossings;
    int64_t origin = crossings[0].frame, start = origin, window = setup->flow_window;
    size_t row = 0;
    for (size_t first = 0, end = 0; first < field->crossing_count; first = end) {
        int64_t windows = (crossings[first].frame - origin + window - 1) / window;
        int64_t reading = origin + (windows > 1 ? windows : 1) * window;
        if (reading >= field->rows[field->row_count - 1].frame)
            return;
        while (end < field->crossing_count && crossings[end].frame <= reading)
            end++;
        int64_t stop = crossings[end - 1].frame + 1;
        double flow = (double)(end - first) * setup->rate / (double)(stop - start);
        double speed = mean_speed(field, first, stop);
        for (; field->rows[row].frame < stop; row++) {
            if (field->rows[row].frame >= start) {
                field->rows[row].flow = flow;
                field->rows[row].line_speed = speed;
            }
        }
        start = stop;
    }
}

bool line_measure(const Frames *frames, Field *field, Error *error) {
    if (!ALLOCATE(field->crossings, frames->recording->count + 1, error))
        return false;
    for (size_t track = 0; track < frames->recording->count; track++)
        field->crossing_count +=
            first_crossing(frames, &field->line, track, &field->crossings[field->crossing_count]);
    qsort(field->crossings, field->crossing_count, sizeof *field->crossings, by_frame);
    count_crossed(field);
    if (field->crossing_count > 0)
        measure_flow(frames->setup, field);
    return true;
}
