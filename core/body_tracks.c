#include "core/body_tracks.h"

#include <stdlib.h>

void body_tracks_free(BodyTracks *bodies) {
    for (size_t i = 0; i < bodies->count; i++) {
        free(bodies->items[i].person);
        free(bodies->items[i].clip.poses);
    }
    free(bodies->items);
    *bodies = (BodyTracks){0};
}
