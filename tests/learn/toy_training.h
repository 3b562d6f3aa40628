// Running a trainer on the toy task, and looking at the result.
#pragma once

#include "learn/trainer.h"

enum { TOY_ITERATIONS = 20 }; // a whole training

// Returns the last iteration's curves.
CurvePoints train_until(Trainer *trainer, uint64_t iterations);
double curve(CurvePoints curves, const char *name);

typedef struct {
    Policy policy, checkpoint;
} Saved;

// Destroys the trainer.
Saved finish(Trainer *trainer);
void saved_free(Saved *saved);
// The largest over their weights. Frees both.
double actor_difference(Saved a, Saved b);
