#include "characterize/place/excerpt.h"

#include <stdlib.h>

void recording_keep_between(Recording *recording, double from, double to) {
    size_t kept = 0;
    for (size_t i = 0; i < recording->count; i++) {
        Track track = recording->tracks[i];
        size_t count = 0;
        for (size_t k = 0; k < track.count; k++)
            if (track.samples[k].t >= from && track.samples[k].t <= to)
                track.samples[count++] = track.samples[k];
        track.count = count;
        if (count > 0) {
            recording->tracks[kept++] = track;
        } else {
            free(track.person);
            free(track.samples);
        }
    }
    recording->count = kept;
}
