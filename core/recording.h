// People's tracks as they were sampled, in seconds and metres: what ingest makes and the store
// holds.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

// A sample sooner than this after the one before it is a repeat, and is not kept.
#define REPEAT_SECONDS 1e-3

typedef struct {
    double t; // s
    Vec2 at;  // m
} Sample;

typedef enum { OUTCOME_UNKNOWN, OUTCOME_ARRIVED, OUTCOME_NOT_ARRIVED } Outcome;

// What befell a person who was simulated with a body.
typedef struct {
    bool fell;
    uint32_t contacts; // begun
} Mishaps;

typedef struct {
    char *person;    // the id as users see it, unique in its recording
    Sample *samples; // [count], times strictly rising once the recording is complete
    size_t count, capacity;
    Outcome outcome; // known only for simulated people
} Track;

// Zero is the empty recording.
typedef struct {
    Track *tracks;
    size_t count, capacity;
} Recording;

// The new, empty track is the last one.
bool recording_add_track(Recording *recording, const char *person, Error *error);
bool track_append(Track *track, Sample sample, Error *error);
void recording_free(Recording *recording);

size_t recording_sample_count(const Recording *recording);
Box recording_bounds(const Recording *recording);
