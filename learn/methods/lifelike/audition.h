// Judges a model by simulating the people whom a training holds out.
#pragma once

#include "env/holdout.h"
#include "env/model.h"

// How far the simulated people are from the real ones, as a mean over seeds and recordings: the
// Wasserstein distances of speed, spacing, straying and detour, each over its real mean. NaN if too
// few are held out to tell.
bool audition_score(const Replay *replays, size_t replay_count, Holdout holdout, Model *model,
                    uint64_t seed, double *score, Error *error);
