// Movements of the skeleton that belong together: recorded clips, and the bodies of a simulated
// run.
#pragma once

#include "core/error.h"
#include "core/recording.h"
#include "core/skeleton.h"

// Zero is empty. Everything is owned.
typedef struct {
    Clip *clips;  // [count]
    char **names; // [count]
    size_t count, clip_capacity, name_capacity;
} ClipSet;

// Appends a clip of `frames` zeroed poses, and returns it; NULL if memory runs out.
Clip *clip_set_add(ClipSet *set, const char *name, size_t frames, double interval, Error *error);
void clip_set_free(ClipSet *set);

// s, from its first pose to its last.
double clip_duration(const Clip *clip);
// The pose `time` seconds after the first. Outside the clip, that of its nearer end.
Pose clip_pose_at(const Clip *clip, double time);

typedef struct {
    char *person;
    double start; // s, of the first pose
    Clip clip;
    Mishaps mishaps;
    int64_t id; // the store's key
} BodyTrack;

// Zero is empty. Everything is owned.
typedef struct {
    BodyTrack *items; // [count]
    size_t count, capacity;
    bool cut; // the end was left out
} BodyTracks;

void body_tracks_free(BodyTracks *bodies);

// s, of the last pose.
static inline double body_track_end(const BodyTrack *body) {
    return body->start + clip_duration(&body->clip);
}
