// A dataset loaded whole, with its scene and scores. Nothing here writes to the store.
#pragma once

#include "cli/cli.h"
#include "core/dataset.h"
#include "core/recording.h"
#include "core/scene.h"
#include "core/scores.h"

// Zero is empty, and may be freed.
typedef struct {
    Dataset dataset;
    Recording recording;
    Scene scene;
    Scores scores;
    double *w_comp; // [recording.count]; 0 for a track too short to score
} ScoredDataset;

// Scores are by the paper's method: the stored ones if they are, and otherwise computed. The store
// must be open. On failure there is nothing to free.
bool scored_load(Cli *cli, const char *name, ScoredDataset *scored, Error *error);

// Always computes the scores. A NULL `scale` means the dataset's usual one: its origin's if it was
// simulated from a stored dataset, else its own.
bool scored_compute(Cli *cli, const char *name, ScoringMethod method, const Spread *scale,
                    ScoredDataset *scored, Error *error);

void scored_free(ScoredDataset *scored);
