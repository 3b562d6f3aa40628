#include "ingest/export/framing.h"

#include "core/memory.h"
#include "core/path.h"
#include "ingest/tracks/summary.h"

#include <string.h>

static const double FRAME_TOLERANCE = 0.1; // of a frame
static const double TIME_TOLERANCE = 1e-8; // s
// JuPedSim wants a row for every frame from 0, so a recording that starts later is moved there.
enum { LATEST_FIRST_FRAME = 1000 * 1000 };

// Each track is rounded as a whole, so that one which lies midway between frames keeps its steps.
int64_t framing_frame(const Framing *framing, const Track *track, size_t sample) {
    double start = track->samples[0].t;
    return llround(start * framing->rate + 1e-6) +
           llround((track->samples[sample].t - start) * framing->rate) - framing->first_frame;
}

int64_t framing_id(const Framing *framing, const Recording *recording, size_t track) {
    return framing->needs_ids ? (int64_t)track + 1
                              : strtoll(recording->tracks[track].person, NULL, 10);
}

static bool is_whole_number(const char *person) {
    size_t digits = strspn(person, "0123456789");
    return !person[digits] && digits > 0 && digits <= 15 && (person[0] != '0' || digits == 1);
}

// Times are often written with few digits, so the mean of the usual steps is better than any one.
static double sampling_rate(const Recording *recording, double usual_step, double source_rate) {
    double seconds = 0, steps = 0;
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++)
        for (size_t i = 1; i < track->count; i++) {
            double step = track->samples[i].t - track->samples[i - 1].t;
            bool usual = fabs(step - usual_step) < usual_step * FRAME_TOLERANCE;
            seconds += usual ? step : 0;
            steps += usual;
        }
    double rate = steps > 0 ? steps / seconds : TICKS_PER_SECOND;
    const double round_rates[] = {source_rate / greater(1, round(source_rate / rate)),
                                  round(rate * 2) / 2, round(rate * 100) / 100};
    for (size_t i = 0; i < COUNT_OF(round_rates); i++)
        if (fabs(round_rates[i] - rate) < 1e-4 * rate)
            return round_rates[i];
    return rate;
}

// A few samples may lie between frames, such as the last of a run, but no two may share one.
static bool fits(const Framing *framing, const Recording *recording) {
    size_t between = 0;
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++)
        for (size_t i = 1; i < track->count; i++) {
            double frames = (track->samples[i].t - track->samples[0].t) * framing->rate;
            between += fabs(frames - round(frames)) > FRAME_TOLERANCE;
            if (framing_frame(framing, track, i) == framing_frame(framing, track, i - 1))
                return false;
        }
    return between <= recording_sample_count(recording) / 100;
}

// A track too short to span a tick keeps its first sample.
static bool resample(Recording *recording, Error *error) {
    Path path = {0};
    bool ok = true;
    for (Track *track = recording->tracks; ok && track < recording->tracks + recording->count;
         track++) {
        ok = path_resample(track, &path, error);
        track->count = path.count == 0;
        for (size_t i = 0; ok && i < path.count; i++) {
            double t = (double)(path.first_tick + (int64_t)i) / TICKS_PER_SECOND;
            ok = track_append(track, (Sample){t, path.at[i]}, error);
        }
    }
    path_free(&path);
    return ok;
}

static bool loses_times(const Framing *framing, const Track *track) {
    for (size_t i = 0; i < track->count; i++)
        if (fabs((double)framing_frame(framing, track, i) / framing->rate - track->samples[i].t) >
            TIME_TOLERANCE)
            return true;
    return false;
}

bool framing_choose(Recording *recording, double source_rate, Framing *framing, Error *error) {
    Summary summary;
    if (!summary_of(recording, &summary, error))
        return false;
    *framing = (Framing){.rate = sampling_rate(recording, summary.step, source_rate)};
    framing->resampled = !fits(framing, recording);
    for (size_t i = 0; i < recording->count; i++)
        framing->needs_ids = framing->needs_ids || !is_whole_number(recording->tracks[i].person);
    if (framing->resampled) {
        framing->rate = TICKS_PER_SECOND;
        if (!resample(recording, error))
            return false;
    }
    int64_t first = (int64_t)floor(summary.start * framing->rate);
    framing->first_frame = first < 0 || first > LATEST_FIRST_FRAME ? first : 0;
    for (size_t i = 0; i < recording->count; i++)
        framing->needs_times = framing->needs_times || loses_times(framing, &recording->tracks[i]);
    return true;
}
