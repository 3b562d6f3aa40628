// What every way of training offers to the loop that runs, logs and checkpoints it.
#pragma once

#include "core/skeleton.h"
#include "env/replay.h"
#include "learn/policy.h"
#include "learn/ranks.h"
#include "learn/recipe.h"

// All but the recipe outlives the trainer.
typedef struct {
    Recipe *recipe; // the trainer reads every key it knows while it is created
    const Replay *replays;
    size_t replay_count;
    const Clip *clips; // for a method that learns from clips, in their stored order
    size_t clip_count;
    uint64_t seed;
    int threads;
    Ranks ranks;

    const Policy *start;      // the weights to begin with; NULL for fresh ones
    const Policy *checkpoint; // what was saved with `start`; when fine-tuning it may be NULL
    bool resuming;            // restore all of the checkpoint, not only what helps a new training
} TrainerSetup;

enum { MAX_CURVES = 16, VERDICT_CAPACITY = 200 };

// One point of each training curve. The first is shown with the progress.
typedef struct {
    struct {
        const char *name; // a constant; NULL after the last
        double value;     // NaN where nothing was measured
    } points[MAX_CURVES];
} CurvePoints;

// A trainer embeds this as its first member.
typedef struct Trainer Trainer;
struct Trainer {
    Tally tally;                    // restored by the loop on resuming
    char verdict[VERDICT_CAPACITY]; // a sentence for the user once the training ends; may be empty

    // Trains for a second or so, and adds to the tally's decisions and updates; the loop counts
    // iterations. `progress` runs from 0 to 1 over the training. Randomness derives from the seed
    // and the tally, so that resuming repeats it. Fails if the numbers stop being finite.
    bool (*iterate)(Trainer *trainer, double progress, CurvePoints *curves, Error *error);

    // Adds the parts that a model needs to `policy`, and the rest of the state to `checkpoint`.
    bool (*snapshot)(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error);

    void (*destroy)(Trainer *trainer);
};
