#include "ingest/tracks/summary.h"

#include "core/memory.h"

enum { MOST_STEPS = 1 << 16, MOST_STEPS_IN_WINDOW = 64 };
static const double SPEED_WINDOW = 0.399; // s

// Hoare's selection.
double quantile_of(double *values, size_t count, double share) {
    if (count == 0)
        return NAN;
    ptrdiff_t rank = (ptrdiff_t)(share * (double)(count - 1));
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        double pivot = values[rank];
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (values[left] < pivot)
                left++;
            while (values[right] > pivot)
                right--;
            if (left <= right) {
                double held = values[left];
                values[left++] = values[right];
                values[right--] = held;
            }
        }
        low = right < rank ? left : low;
        high = rank < left ? right : high;
    }
    return values[rank];
}

// Over the window from `from` on, or as much of it as comes before `last`.
static double speed_after(const Sample *from, const Sample *last) {
    const Sample *to = from + 1;
    while (to < last && to - from < MOST_STEPS_IN_WINDOW && to->t - from->t < SPEED_WINDOW)
        to++;
    return vec2_distance(from->at, to->at) / (to->t - from->t);
}

bool summary_of(const Recording *recording, Summary *summary, Error *error) {
    *summary = (Summary){.people = recording->count,
                         .samples = recording_sample_count(recording),
                         .start = INFINITY,
                         .end = -INFINITY,
                         .extent = recording_bounds(recording)};
    size_t stride = summary->samples / MOST_STEPS + 1, room = summary->samples / stride + 1;
    double *steps = NULL;
    if (!ALLOCATE(steps, 2 * room, error))
        return false;
    double *speeds = steps + room;
    size_t count = 0, next = 0;
    double length = 0, duration = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const Sample *samples = recording->tracks[i].samples;
        size_t last = recording->tracks[i].count - 1;
        summary->start = lesser(summary->start, samples[0].t);
        summary->end = greater(summary->end, samples[last].t);
        duration += samples[last].t - samples[0].t;
        for (size_t k = 0; k < last; k++)
            length += vec2_distance(samples[k].at, samples[k + 1].at);
        for (; next < last; next += stride) {
            steps[count] = samples[next + 1].t - samples[next].t;
            speeds[count] = speed_after(&samples[next], &samples[last]);
            count += steps[count] > 0 && isfinite(speeds[count]);
        }
        next -= last;
    }
    summary->mean_speed = duration > 0 ? length / duration : NAN;
    summary->step = quantile_of(steps, count, 0.5);
    summary->median_speed = quantile_of(speeds, count, 0.5);
    summary->brisk_speed = quantile_of(speeds, count, 0.9);
    free(steps);
    return true;
}
