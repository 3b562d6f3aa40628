#include "ingest/tracks/tidy.h"

#include "core/memory.h"
#include "core/text.h"
#include "ingest/limits.h"
#include "ingest/tracks/summary.h"

#include <string.h>

// Keeps samples that are exactly REPEAT_SECONDS or max_gap apart from falling to rounding.
static const double TIME_SLACK = 1e-9;

static const double CLASH_METRES = 1;

bool tracks_choose_max_gap(const Recording *recording, double *max_gap, Error *error) {
    static const double STEPS = 5, LEAST = 2, MOST = 60;
    Summary summary;
    if (!summary_of(recording, &summary, error))
        return false;
    *max_gap = isnan(summary.step) ? LEAST : clamp(STEPS * summary.step, LEAST, MOST);
    return !(summary.step > MOST) ||
           FAIL(error,
                "a person's samples are usually %g s apart, too far to follow a walk; check "
                "--time-unit or --fps, or insist with --max-gap",
                summary.step);
}

static int by_time(const void *left, const void *right) {
    const Sample *a = left, *b = right;
    return (a->t > b->t) - (a->t < b->t);
}

static int by_person(const void *left, const void *right) {
    const Track *a = left, *b = right;
    return strverscmp(a->person, b->person);
}

// glibc's qsort merges, so of two samples with one time the earlier row stays first.
static void sort_samples(Track *track) {
    for (size_t i = 1; i < track->count; i++)
        if (track->samples[i].t < track->samples[i - 1].t) {
            qsort(track->samples, track->count, sizeof *track->samples, by_time);
            return;
        }
}

static bool in_view(Sample sample) {
    return !isnan(sample.at.x);
}

static void drop_repeats(Track *track, Ingested *ingested) {
    size_t kept = 0;
    Sample last = {.t = -INFINITY};
    for (size_t i = 0; i < track->count; i++) {
        Sample sample = track->samples[i];
        if (in_view(sample) && sample.t - last.t < REPEAT_SECONDS - TIME_SLACK) {
            ingested->clashes += vec2_distance(sample.at, last.at) > CLASH_METRES;
            continue;
        }
        last = in_view(sample) ? sample : last;
        track->samples[kept++] = sample;
    }
    ingested->dropped[DROP_REPEAT] += track->count - kept;
    track->count = kept;
}

// Finds the first unbroken run of samples at or after *from, and returns its length.
static size_t next_piece(const Track *track, size_t *from, double max_gap) {
    while (*from < track->count && !in_view(track->samples[*from]))
        ++*from;
    size_t end = *from + (*from < track->count);
    while (end < track->count && in_view(track->samples[end]) &&
           track->samples[end].t - track->samples[end - 1].t <= max_gap + TIME_SLACK)
        end++;
    return end - *from;
}

// Person 7's later pieces are 7~2, 7~3, ..., passing over any id among the first `sorted` tracks.
static bool add_piece(Recording *recording, size_t sorted, const Track *whole, size_t *ordinal,
                      const Sample *samples, size_t count, Error *error) {
    if (recording->count == MAX_PEOPLE)
        return FAIL(error, "cutting at gaps gives more than %d tracks; raise --max-gap",
                    MAX_PEOPLE);
    Track key = {0};
    bool ok = true;
    do
        ok = text_format(&key.person, error, "%s~%zu", whole->person, ++*ordinal);
    while (ok && bsearch(&key, recording->tracks, sorted, sizeof key, by_person));
    ok = ok && recording_add_track(recording, key.person, error);
    free(key.person);
    Track *piece = &recording->tracks[recording->count - 1];
    if (!ok || !ALLOCATE(piece->samples, count, error))
        return false;
    memcpy(piece->samples, samples, count * sizeof *samples);
    piece->count = piece->capacity = count;
    return true;
}

static bool cut_track(Recording *recording, size_t sorted, size_t index, double max_gap,
                      Error *error) {
    Track whole = recording->tracks[index];
    size_t first = 0, kept = next_piece(&whole, &first, max_gap), ordinal = 1;
    for (size_t from = first + kept, count; (count = next_piece(&whole, &from, max_gap)) > 0;
         from += count)
        if (!add_piece(recording, sorted, &whole, &ordinal, whole.samples + from, count, error))
            return false;
    if (first > 0)
        memmove(whole.samples, whole.samples + first, kept * sizeof *whole.samples);
    if (kept > 0 && kept < whole.count) {
        Sample *smaller = realloc(whole.samples, kept * sizeof *smaller);
        whole.samples = smaller ? smaller : whole.samples;
        whole.capacity = kept;
    }
    whole.count = kept;
    recording->tracks[index] = whole;
    return true;
}

void tracks_remove_empty(Recording *recording) {
    size_t kept = 0;
    for (size_t i = 0; i < recording->count; i++) {
        Track track = recording->tracks[i];
        if (track.count > 0) {
            recording->tracks[kept++] = track;
        } else {
            free(track.person);
            free(track.samples);
        }
    }
    recording->count = kept;
}

void tracks_sort(Recording *recording) {
    tracks_remove_empty(recording);
    if (recording->count > 0)
        qsort(recording->tracks, recording->count, sizeof *recording->tracks, by_person);
    for (size_t i = 0; i < recording->count; i++)
        sort_samples(&recording->tracks[i]);
}

void tracks_crop(Ingested *ingested, Box box) {
    Recording *recording = &ingested->recording;
    for (Track *track = recording->tracks; track < recording->tracks + recording->count; track++)
        for (Sample *sample = track->samples; sample < track->samples + track->count; sample++)
            if (in_view(*sample) && !box_contains(box, sample->at)) {
                *sample = sample_out_of_view(sample->t);
                ingested->dropped[DROP_OUTSIDE]++;
            }
}

void tracks_drop_repeats(Ingested *ingested) {
    for (size_t i = 0; i < ingested->recording.count; i++)
        drop_repeats(&ingested->recording.tracks[i], ingested);
}

bool tracks_cut(Ingested *ingested, double max_gap, Error *error) {
    Recording *recording = &ingested->recording;
    size_t people = recording->count;
    for (size_t i = 0; i < people; i++)
        if (!cut_track(recording, people, i, max_gap, error))
            return false;
    ingested->splits = recording->count - people;
    tracks_remove_empty(recording);
    if (ingested->splits > 0) {
        tracks_sort(recording);
        ingested_remark(ingested, REMARK_NOTE,
                        "tracks were cut where a person was lost, or unseen for more than %g s "
                        "(--max-gap), which adds %zu; the pieces of person 7 are 7, 7~2, ...",
                        max_gap, ingested->splits);
    }
    return true;
}
