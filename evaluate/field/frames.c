#include "evaluate/field/frames.h"

#include "core/memory.h"

// Times written with three decimals still count as their frame's own.
static const double ON_FRAME_SECONDS = 1e-3, ON_FRAME_SHARE = 0.1;
// A longer time with nobody present gets no frames.
static const double LONGEST_EMPTY_SECONDS = 600;
static const double MOST_FRAMES = 1e7, MOST_POSITIONS = 3e8;

static double tolerance_in_frames(double rate) {
    return lesser(ON_FRAME_SECONDS * rate, ON_FRAME_SHARE);
}

static bool find_span(const Track *track, double rate, FrameSpan *span, Error *error) {
    *span = (FrameSpan){1, 0};
    if (track->count == 0)
        return true;
    double first = ceil(track->samples[0].t * rate - tolerance_in_frames(rate));
    double last = floor(track->samples[track->count - 1].t * rate + tolerance_in_frames(rate));
    if (!(fabs(first) < (double)LARGEST_FRAME && fabs(last) < (double)LARGEST_FRAME))
        return FAIL(error, "person %s: frame numbers are too large to count; use a lower --fps",
                    track->person);
    *span = (FrameSpan){(int64_t)first, (int64_t)last};
    return true;
}

FrameSpan frames_measured(const Frames *frames, size_t track) {
    FrameSpan span = frames->spans[track];
    const FieldSetup *setup = frames->setup;
    return (FrameSpan){span.first > setup->first_frame ? span.first : setup->first_frame,
                       span.last < setup->last_frame ? span.last : setup->last_frame};
}

static int by_first_frame(const void *a, const void *b) {
    int64_t first = ((const FrameSpan *)a)->first, second = ((const FrameSpan *)b)->first;
    return (first > second) - (first < second);
}

// Fills `runs` with the unbroken runs of frames to measure, in order. Returns how many.
static size_t find_runs(const Frames *frames, FrameSpan *runs) {
    size_t count = 0, merged = 0;
    for (size_t track = 0; track < frames->recording->count; track++) {
        runs[count] = frames_measured(frames, track);
        count += runs[count].first <= runs[count].last;
    }
    qsort(runs, count, sizeof *runs, by_first_frame);
    double longest_empty = 1 + LONGEST_EMPTY_SECONDS * frames->setup->rate;
    for (size_t i = 0; i < count; i++) {
        if (merged == 0 || (double)(runs[i].first - runs[merged - 1].last) > longest_empty)
            runs[merged++] = runs[i];
        else if (runs[i].last > runs[merged - 1].last)
            runs[merged - 1].last = runs[i].last;
    }
    return merged;
}

static double span_length(FrameSpan span) {
    return greater((double)(span.last - span.first + 1), 0);
}

static bool number_frames(Frames *frames, Error *error) {
    FrameSpan *runs = NULL;
    if (!ALLOCATE(runs, frames->recording->count + 1, error))
        return false;
    size_t run_count = find_runs(frames, runs);
    double count = 0, positions = 0;
    for (size_t i = 0; i < run_count; i++)
        count += span_length(runs[i]);
    for (size_t track = 0; track < frames->recording->count; track++)
        positions += span_length(frames_measured(frames, track));
    bool ok = (count <= MOST_FRAMES && positions <= MOST_POSITIONS) ||
              FAIL(error,
                   "%.0f frames with %.0f positions are too many at once; choose some with "
                   "--first-frame and --last-frame, or use a lower --fps",
                   count, positions);
    ok = ok && ALLOCATE(frames->numbers, (size_t)count + 1, error) &&
         ALLOCATE(frames->starts, (size_t)count + 2, error) &&
         ALLOCATE(frames->present, (size_t)positions + 1, error);
    for (size_t i = 0; ok && i < run_count; i++)
        for (int64_t frame = runs[i].first; frame <= runs[i].last; frame++)
            frames->numbers[frames->count++] = frame;
    free(runs);
    return ok;
}

// The index of the first frame that is not before `frame`.
static size_t index_of(const Frames *frames, int64_t frame) {
    size_t low = 0, high = frames->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (frames->numbers[middle] < frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// A counting sort. Counts stand two places on, so that filling leaves each start in its own place.
static void list_present(Frames *frames) {
    for (size_t track = 0; track < frames->recording->count; track++) {
        FrameSpan span = frames_measured(frames, track);
        size_t first = index_of(frames, span.first);
        for (size_t i = 0; i < (size_t)span_length(span); i++)
            frames->starts[first + i + 2]++;
    }
    for (size_t i = 2; i < frames->count + 2; i++) {
        if (frames->starts[i] > frames->most_present)
            frames->most_present = frames->starts[i];
        frames->starts[i] += frames->starts[i - 1];
    }
    for (size_t track = 0; track < frames->recording->count; track++) {
        FrameSpan span = frames_measured(frames, track);
        size_t first = index_of(frames, span.first);
        for (size_t i = 0; i < (size_t)span_length(span); i++)
            frames->present[frames->starts[first + i + 1]++] = (uint32_t)track;
    }
}

bool frames_create(const Recording *recording, const FieldSetup *setup, Frames *frames,
                   Error *error) {
    *frames = (Frames){.recording = recording, .setup = setup};
    bool ok = ALLOCATE(frames->spans, recording->count + 1, error);
    for (size_t i = 0; ok && i < recording->count; i++)
        ok = find_span(&recording->tracks[i], setup->rate, &frames->spans[i], error);
    if (!ok || !number_frames(frames, error)) {
        frames_free(frames);
        return false;
    }
    list_present(frames);
    return true;
}

void frames_free(Frames *frames) {
    free(frames->spans);
    free(frames->numbers);
    free(frames->starts);
    free(frames->present);
    *frames = (Frames){0};
}

Vec2 frames_position(const Frames *frames, size_t track, int64_t frame) {
    const Sample *before = frames->recording->tracks[track].samples;
    size_t count = frames->recording->tracks[track].count;
    const Sample *last = before + count - 1;
    double rate = frames->setup->rate;
    double t = (double)frame / rate, tolerance = tolerance_in_frames(rate) / rate;
    for (; count > 1; count -= count / 2)
        before += before[count / 2].t <= t + tolerance ? count / 2 : 0;
    if (before == last || t - before->t <= tolerance)
        return before->at;
    return vec2_lerp(before->at, before[1].at, (t - before->t) / (before[1].t - before->t));
}

// A side of the window that the track cannot fill shrinks to the frame itself. If neither side can
// be filled, the window is the whole track.
double frames_speed(const Frames *frames, size_t track, int64_t frame) {
    FrameSpan span = frames->spans[track];
    int64_t step = frames->setup->frame_step;
    int64_t from = frame - step >= span.first ? frame - step : frame;
    int64_t to = frame + step <= span.last ? frame + step : frame;
    if (from < to)
        return vec2_distance(frames_position(frames, track, from),
                             frames_position(frames, track, to)) *
               frames->setup->rate / (double)(to - from);
    const Track *whole = &frames->recording->tracks[track];
    Sample first = whole->samples[0], last = whole->samples[whole->count - 1];
    return last.t > first.t ? vec2_distance(first.at, last.at) / (last.t - first.t) : NAN;
}

size_t frames_walkers(const Frames *frames, size_t index, Occupant *walkers) {
    size_t count = frames->starts[index + 1] - frames->starts[index];
    int64_t frame = frames->numbers[index];
    for (size_t i = 0; i < count; i++) {
        size_t track = frames->present[frames->starts[index] + i];
        walkers[i] =
            (Occupant){frames_position(frames, track, frame), frames_speed(frames, track, frame)};
    }
    return count;
}
