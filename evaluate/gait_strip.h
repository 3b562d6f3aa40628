// A figure to judge a gait by: frames of one walker, and the heights of its feet meanwhile.
#pragma once

#include "core/clip_set.h"

// Where the viewer stands. It turns with the walker.
typedef enum { VIEW_SIDE, VIEW_FRONT, VIEW_DIAGONAL } StripView;
extern const char *const STRIP_VIEW_NAMES[]; // ends with NULL

typedef struct {
    const char *title;
    double from, interval; // s; `from` lies within the track
    size_t frames;         // fewer are drawn if the track ends
    StripView view;
} GaitStrip;

bool gait_strip_save(const BodyTrack *body, GaitStrip asked, const char *path, Error *error);
