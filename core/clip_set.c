#include "core/clip_set.h"

#include "core/memory.h"
#include "core/text.h"

#include <stdlib.h>

Clip *clip_set_add(ClipSet *set, const char *name, size_t frames, double interval, Error *error) {
    Clip clip = {.count = frames, .interval = interval};
    char *copy = NULL;
    if (!RESERVE(set->clips, set->clip_capacity, set->count + 1, error) ||
        !RESERVE(set->names, set->name_capacity, set->count + 1, error) ||
        !text_copy(&copy, name, error) || !ALLOCATE(clip.poses, frames, error)) {
        free(copy);
        return NULL;
    }
    set->names[set->count] = copy;
    set->clips[set->count] = clip;
    return &set->clips[set->count++];
}

void clip_set_free(ClipSet *set) {
    for (size_t i = 0; i < set->count; i++) {
        free(set->clips[i].poses);
        free(set->names[i]);
    }
    free(set->clips);
    free(set->names);
    *set = (ClipSet){0};
}

double clip_duration(const Clip *clip) {
    return (double)(clip->count - 1) * clip->interval;
}

Pose clip_pose_at(const Clip *clip, double time) {
    double place = fmax(time / clip->interval, 0);
    if (place >= (double)(clip->count - 1))
        return clip->poses[clip->count - 1];
    size_t before = (size_t)place;
    return pose_between(&clip->poses[before], &clip->poses[before + 1], place - (double)before);
}

void body_tracks_free(BodyTracks *bodies) {
    for (size_t i = 0; i < bodies->count; i++) {
        free(bodies->items[i].person);
        free(bodies->items[i].clip.poses);
    }
    free(bodies->items);
    *bodies = (BodyTracks){0};
}
