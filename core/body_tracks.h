// The movements of people who were simulated with bodies.
#pragma once

#include "core/clip_set.h"
#include "core/recording.h"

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
