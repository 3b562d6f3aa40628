#include "ingest/tracks/faults.h"

#include "ingest/text/span.h"
#include "ingest/tracks/jitter.h"
#include "ingest/tracks/tidy.h"

enum { MOST_NAMED = 3 };
// A leap to a placeholder is this many times as fast as people move here.
static const double LEAP_RATIO = 4;
static const double SPRINT = 10, JOG = 3; // m/s
// Detections waver by this much between frames without being anybody else's.
static const double LEAST_JUMP = 0.7, JUMP_IN_DEVIATIONS = 8; // m, and of the noise
static const double LONGEST_EXCURSION = 1;                    // s
enum { SAMPLES_IN_ANY_EXCURSION = 2 };

typedef struct {
    size_t count;
    Listing first;
} Findings;

static bool is_sentinel(Vec2 at) {
    double size = fabs(at.x);
    return at.x == at.y && (at.x == 0 || at.x == -1 || at.x == -99 || size == 999 || size == 9999 ||
                            size == 99999 || size == 999999 || at.x == -1000 || size == 65535);
}

static double speed_between(Sample a, Sample b) {
    return vec2_distance(a.at, b.at) / greater(fabs(b.t - a.t), REPEAT_SECONDS);
}

// From the sentinel at `index` to its neighbour on one side, where `way` is 1 or -1.
static bool leaps(const Track *track, size_t index, ptrdiff_t way, double brisk) {
    size_t next = index + (size_t)way, beyond = next + (size_t)way;
    if (next >= track->count)
        return false;
    const Sample *samples = track->samples;
    if (beyond < track->count && !is_sentinel(samples[beyond].at))
        brisk = fmax(brisk, speed_between(samples[next], samples[beyond]));
    return brisk > 0 && speed_between(samples[index], samples[next]) > LEAP_RATIO * brisk;
}

// The speed of most steps, passing over sentinels.
static double brisk_speed_of(const Recording *recording) {
    enum { MOST_STEPS = 4096 };
    double speeds[MOST_STEPS];
    size_t count = 0, stride = recording_sample_count(recording) / MOST_STEPS + 1, seen = 0;
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++) {
        const Sample *from = NULL;
        for (const Sample *to = track->samples; to < track->samples + track->count; to++) {
            if (is_sentinel(to->at))
                continue;
            if (from && seen++ % stride == 0 && count < MOST_STEPS &&
                isfinite(speed_between(*from, *to)))
                speeds[count++] = speed_between(*from, *to);
            from = to;
        }
    }
    return count > 0 ? quantile_of(speeds, count, 0.9) : 0;
}

static size_t end_of_sentinels(const Track *track, size_t from) {
    size_t end = from;
    while (end < track->count && is_sentinel(track->samples[end].at) &&
           track->samples[end].at.x == track->samples[from].at.x)
        end++;
    return end;
}

static void drop_leaps(Track *track, double brisk, Findings *findings, Ingested *ingested) {
    // Runs are marked first, since each is judged by neighbours that must still be in place.
    size_t dropped = 0;
    for (size_t i = 0, end; i<track->count; i = end> i ? end : i + 1) {
        end = end_of_sentinels(track, i);
        if (end == i || !(leaps(track, i, -1, brisk) || leaps(track, end - 1, 1, brisk)))
            continue;
        Sample first = track->samples[i];
        if (findings->count++ < MOST_NAMED)
            listing_append(&findings->first, "person %s at %.10g s to (%g, %g)",
                           span_excerpt(span_of(track->person)).text, first.t, first.at.x,
                           first.at.y);
        for (size_t k = i; k < end; k++, dropped++)
            track->samples[k].t = NAN;
    }
    size_t kept = 0;
    for (size_t i = 0; dropped > 0 && i < track->count; i++)
        if (!isnan(track->samples[i].t))
            track->samples[kept++] = track->samples[i];
    track->count -= dropped;
    ingested->dropped[DROP_NO_POSITION] += dropped;
}

void tracks_drop_placeholders(Ingested *ingested) {
    Recording *recording = &ingested->recording;
    Findings findings = {0};
    double brisk = brisk_speed_of(recording);
    for (size_t i = 0; i < recording->count; i++)
        drop_leaps(&recording->tracks[i], brisk, &findings, ingested);
    if (findings.count == 0)
        return;
    // In such a file, whoever is never anywhere else was never seen.
    for (Track *track = recording->tracks; track < recording->tracks + recording->count; track++)
        if (end_of_sentinels(track, 0) == track->count) {
            ingested->dropped[DROP_NO_POSITION] += track->count;
            track->count = 0;
        }
    tracks_remove_empty(recording);
    ingested_remark(ingested, REMARK_WARNING,
                    "left out positions that stand for a lost person, after %zu jump%s: %s%s",
                    findings.count, findings.count > 1 ? "s" : "", findings.first.text,
                    findings.count > MOST_NAMED ? ", ..." : "");
}

typedef struct {
    double least;   // m
    double max_gap; // s; the track is cut there anyway
} JumpRule;

static bool is_jump(JumpRule rule, Sample from, Sample to) {
    double distance = vec2_distance(from.at, to.at), time = to.t - from.t;
    return distance > rule.least && distance > SPRINT * time && time <= rule.max_gap;
}

// The sample at which the track is back from the jump into `index`; 0 if it does not return.
static size_t find_return(const Track *track, size_t index, JumpRule rule) {
    const Sample *samples = track->samples;
    Sample left = samples[index - 1];
    for (size_t back = index + 1; back < track->count; back++) {
        if (back - index > SAMPLES_IN_ANY_EXCURSION &&
            samples[back].t - samples[index].t > LONGEST_EXCURSION)
            break;
        double away = vec2_distance(left.at, samples[back].at);
        if (vec2_distance(samples[back - 1].at, samples[back].at) > rule.least / 2 &&
            away < vec2_distance(left.at, samples[back - 1].at) &&
            away < rule.least / 2 + JOG * (samples[back].t - left.t))
            return back;
    }
    return 0;
}

static void visit_jumps(Track *track, JumpRule rule, bool repair, Findings *findings,
                        Ingested *ingested) {
    Sample *samples = track->samples;
    size_t kept = 1;
    for (size_t i = 1; i < track->count; i++) {
        if (is_jump(rule, samples[i - 1], samples[i])) {
            if (findings->count++ < MOST_NAMED)
                listing_append(&findings->first, "person %s at %.10g s (%.1f m in %.2g s)",
                               span_excerpt(span_of(track->person)).text, samples[i].t,
                               vec2_distance(samples[i - 1].at, samples[i].at),
                               samples[i].t - samples[i - 1].t);
            size_t back = find_return(track, i, rule);
            ingested->dropped[DROP_JUMP] += !repair ? 0 : back ? back - i : 1;
            if (back)
                i = back;
            else if (repair && (kept == 1 || isnan(samples[kept - 2].at.x)))
                kept--; // a lone sample before the jump is the stray one
            else if (repair)
                samples[i] = sample_out_of_view(samples[i].t);
        }
        if (repair)
            samples[kept++] = samples[i];
    }
    if (repair)
        track->count = kept;
}

bool tracks_check_jumps(Ingested *ingested, double max_gap, bool repair, Error *error) {
    Recording *recording = &ingested->recording;
    Summary summary;
    Jitter jitter;
    if (!summary_of(recording, &summary, error) || !jitter_measure(recording, &jitter, error))
        return false;
    // With a wrong unit or rate every step is a jump, and other checks say why.
    if (!(summary.median_speed < SPRINT / 2))
        return true;
    JumpRule rule = {greater(LEAST_JUMP, JUMP_IN_DEVIATIONS * jitter.deviation), max_gap};
    Findings findings = {0};
    for (size_t i = 0; i < recording->count; i++)
        visit_jumps(&recording->tracks[i], rule, repair, &findings, ingested);
    if (findings.count > 0)
        ingested_remark(
            ingested, repair ? REMARK_NOTE : REMARK_WARNING,
            "%s%zu jump%s that no person could make: %s%s%s", repair ? "repaired " : "",
            findings.count, findings.count > 1 ? "s" : "", findings.first.text,
            findings.count > MOST_NAMED ? ", ..." : "",
            repair ? ""
                   : "; --repair drops a brief excursion, and cuts the track at any other jump");
    return true;
}
