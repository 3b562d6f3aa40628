// A recording seen frame by frame. Between two samples people move in a straight line, so a frame
// that the source skipped is as full as its neighbours.
#pragma once

#include "evaluate/field/field.h"

typedef struct {
    Vec2 at;      // m
    double speed; // m/s; NaN for a person with one sample
} Occupant;

// Frames from `first` to `last`; none if first exceeds last.
typedef struct {
    int64_t first, last;
} FrameSpan;

// Constant once made, so threads share it freely.
typedef struct {
    const Recording *recording; // borrowed, like the setup
    const FieldSetup *setup;
    FrameSpan *spans; // [recording->count], each track's own frames, measured or not

    int64_t *numbers; // [count], rising
    size_t count;
    size_t *starts;    // [count + 1], into `present`
    uint32_t *present; // the tracks in each frame
    size_t most_present;
} Frames;

bool frames_create(const Recording *recording, const FieldSetup *setup, Frames *frames,
                   Error *error);
void frames_free(Frames *frames);

// The track's frames among those to be measured.
FrameSpan frames_measured(const Frames *frames, size_t track);
// `frame` is within the track's span.
Vec2 frames_position(const Frames *frames, size_t track, int64_t frame);
double frames_speed(const Frames *frames, size_t track, int64_t frame);

// Everyone in the index-th frame. `walkers` has room for `most_present`. Returns how many.
size_t frames_walkers(const Frames *frames, size_t index, Occupant *walkers);
