#include "ingest/tracks/jitter.h"

#include "core/memory.h"
#include "ingest/tracks/summary.h"

#include <string.h>

enum { MOST_BENDS = 1 << 15, LEAST_BENDS = 12 };
// Noise makes a track zigzag at about four samples in five. A walker's own bends run on.
static const double LEAST_ZIGZAG_SHARE = 0.65;
static const double NOISE_WORTH_A_WARNING = 0.25, NOISE_LEFT_BY_SMOOTHING = 0.02; // m/s
static const double LEAST_DEVIATION = 0.005;                                      // m

// How far a sample lies off the steady walk between its neighbours.
static Vec2 bend_at(const Sample *sample) {
    double share = (sample->t - sample[-1].t) / (sample[1].t - sample[-1].t);
    return vec2_sub(sample->at, vec2_lerp(sample[-1].at, sample[1].at, share));
}

bool jitter_measure(const Recording *recording, Jitter *jitter, Error *error) {
    *jitter = (Jitter){0};
    size_t samples = recording_sample_count(recording), stride = samples / MOST_BENDS + 1;
    size_t room = samples / stride + 1, count = 0, zigzags = 0, bent = 0, next = 0;
    double *sizes = NULL;
    if (!ALLOCATE(sizes, 2 * room, error))
        return false;
    double *steps = sizes + room;
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++) {
        size_t usable = track->count > 3 ? track->count - 3 : 0;
        for (; next < usable; next += stride) {
            const Sample *sample = &track->samples[next + 1];
            double agreement = vec2_dot(bend_at(sample), bend_at(sample + 1));
            if (!isfinite(agreement))
                continue;
            zigzags += agreement < 0;
            bent += agreement != 0;
            steps[count] = sample[1].t - sample->t;
            sizes[count++] = vec2_length(bend_at(sample));
        }
        next -= usable;
    }
    jitter->step = count > 0 ? quantile_of(steps, count, 0.5) : 0;
    // A bend has 1.5 times the variance of a sample, and its length Rayleigh's distribution.
    if (count >= LEAST_BENDS && (double)zigzags > LEAST_ZIGZAG_SHARE * (double)bent)
        jitter->deviation = quantile_of(sizes, count, 0.5) / sqrt(1.5 * 2 * M_LN2);
    free(sizes);
    return true;
}

bool jitter_matters(Jitter jitter) {
    return jitter.deviation > LEAST_DEVIATION &&
           M_SQRT2 * jitter.deviation > NOISE_WORTH_A_WARNING * jitter.step;
}

bool jitter_measure_worst(const Recording *recording, Jitter *jitter, Error *error) {
    enum { MOST_TRACKS = 200, LEAST_SHARE_DIVISOR = 10 };
    if (!jitter_measure(recording, jitter, error))
        return false;
    Track noisy[MOST_TRACKS];
    Recording some = {.tracks = noisy};
    size_t stride = recording->count / MOST_TRACKS + 1, samples = 0;
    for (size_t i = 0; i < recording->count && !jitter_matters(*jitter); i += stride) {
        Jitter own;
        if (!jitter_measure(&(Recording){.tracks = &recording->tracks[i], .count = 1}, &own, error))
            return false;
        samples += recording->tracks[i].count;
        if (jitter_matters(own))
            noisy[some.count++] = recording->tracks[i];
    }
    return recording_sample_count(&some) <= samples / LEAST_SHARE_DIVISOR ||
           jitter_measure(&some, jitter, error);
}

// Under a bell of width h, a slope keeps the variance deviation^2 * step / (4 sqrt(pi) h^3). The
// weights below are such a bell, with h a sixth of the window.
double jitter_window(Jitter jitter) {
    static const double SHORTEST = 0.6, LONGEST = 4, LEAST_STEPS = 6; // s, s and steps
    double ratio = jitter.deviation / NOISE_LEFT_BY_SMOOTHING;
    double window = 6 * cbrt(ratio * ratio * jitter.step / (4 * sqrt(M_PI)));
    return greater(clamp(window, SHORTEST, LONGEST), LEAST_STEPS * jitter.step);
}

// Weighted least squares of position against time, over samples[first, end).
static Vec2 fit_at(const Sample *samples, size_t first, size_t end, Sample at, double centre,
                   double reach) {
    double weights = 0, times = 0, squares = 0;
    Vec2 offsets = {0}, products = {0};
    for (size_t i = first; i < end; i++) {
        double time = samples[i].t - at.t, share = (samples[i].t - centre) / reach;
        double bell = greater(0, 1 - share * share), weight = bell * bell * bell;
        Vec2 offset = vec2_sub(samples[i].at, at.at);
        weights += weight;
        times += weight * time;
        squares += weight * time * time;
        offsets = vec2_add_scaled(offsets, offset, weight);
        products = vec2_add_scaled(products, offset, weight * time);
    }
    double spread = weights * squares - times * times;
    if (!(spread > 1e-9 * weights * squares))
        return at.at;
    return vec2_add_scaled(
        at.at, vec2_sub(vec2_scale(offsets, squares), vec2_scale(products, times)), 1 / spread);
}

// Near either end the window stops moving before it has lost too many samples, or the ends would
// stay noisy.
static void smooth_track(Track *track, const Sample *raw, double reach) {
    double start = raw[0].t, finish = raw[track->count - 1].t;
    double margin = lesser(reach / 3, (finish - start) / 2);
    for (size_t i = 0, first = 0, end = 0; i < track->count; i++) {
        double centre = clamp(raw[i].t, start + margin, finish - margin);
        while (first < i && raw[first].t <= centre - reach)
            first++;
        while (end < track->count && raw[end].t < centre + reach)
            end++;
        track->samples[i].at = fit_at(raw, first, end, raw[i], centre, reach);
    }
}

bool tracks_smooth(Recording *recording, double window, Error *error) {
    Sample *raw = NULL;
    size_t capacity = 0;
    bool ok = true;
    for (Track *track = recording->tracks; ok && track < recording->tracks + recording->count;
         track++) {
        if (track->count < 3 || !(ok = RESERVE(raw, capacity, track->count, error)))
            continue;
        memcpy(raw, track->samples, track->count * sizeof *raw);
        smooth_track(track, raw, window / 2);
    }
    free(raw);
    return ok;
}
