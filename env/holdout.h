// The span of each recording that training leaves out, so that a model can be validated on it.
#pragma once

#include "env/replay.h"

// In shares of a recording's people, in order of appearance. Zero leaves nobody out.
typedef struct {
    double start, share;
} Holdout;

static inline bool holdout_has(Holdout holdout, const Replay *replay, uint32_t person) {
    double place = (double)person / (double)replay->paths.count;
    return place >= holdout.start && place < holdout.start + holdout.share;
}

typedef struct {
    const Replay *replay;
    uint32_t person;
} Example;

// Everyone in some replays who is, or is not, held out. The caller frees `items`.
typedef struct {
    Example *items;
    size_t count;
} Examples;

typedef enum { EXAMPLES_FOR_TRAINING, EXAMPLES_HELD_OUT } ExampleUse;

// Having nobody to train on is an error.
bool examples_collect(const Replay *replays, size_t replay_count, Holdout holdout, ExampleUse use,
                      Examples *examples, Error *error);
