#include "core/recording.h"

#include "core/memory.h"
#include "core/text.h"

bool recording_add_track(Recording *recording, const char *person, Error *error) {
    Track track = {0};
    if (!RESERVE(recording->tracks, recording->capacity, recording->count + 1, error) ||
        !text_copy(&track.person, person, error))
        return false;
    recording->tracks[recording->count++] = track;
    return true;
}

bool track_append(Track *track, Sample sample, Error *error) {
    if (!RESERVE(track->samples, track->capacity, track->count + 1, error))
        return false;
    track->samples[track->count++] = sample;
    return true;
}

void recording_free(Recording *recording) {
    for (size_t i = 0; i < recording->count; i++) {
        free(recording->tracks[i].person);
        free(recording->tracks[i].samples);
    }
    free(recording->tracks);
    *recording = (Recording){0};
}

size_t recording_sample_count(const Recording *recording) {
    size_t total = 0;
    for (size_t i = 0; i < recording->count; i++)
        total += recording->tracks[i].count;
    return total;
}

Box recording_bounds(const Recording *recording) {
    Box bounds = box_empty();
    for (size_t i = 0; i < recording->count; i++)
        for (size_t k = 0; k < recording->tracks[i].count; k++)
            bounds = box_including(bounds, recording->tracks[i].samples[k].at);
    return bounds;
}
