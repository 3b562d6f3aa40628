// What `footfall learn` is going to train, worked out from its options and the database.
#pragma once

#include "cli/options.h"
#include "db/policies.h"
#include "learn/policy.h"
#include "learn/ranks.h"
#include "learn/recipe.h"

enum { SEED_NOT_GIVEN = -1 };

// The options. Those not given, unless they have a default, are NULL or zero.
typedef struct {
    const char *name, *recipe, *data, *from, *output;
    int64_t steps, seed;
    double minutes, checkpoint_seconds;
    TextList assignments;
    bool resume, replace, show_inputs;
} TrainingRequest;

// Zero is empty.
typedef struct {
    // Every rank has these once the plan is shared.
    struct {
        Recipe recipe;
        uint64_t seed;
        bool resuming;
    } terms;
    Policy start, checkpoint; // without parts where there is none
    Bytes tracks;             // as cli/training/data.h packs them

    // Only the first rank has these.
    StoredPolicy stored; // what the database holds under the name
    char *data;
    bool synthetic;
    Digest inputs, parent;
} TrainingPlan;

// On the first rank, which opens the store.
bool plan_make(Cli *cli, const TrainingRequest *request, TrainingPlan *plan, Error *error);
// On every rank. Succeeds or fails on all alike.
bool plan_share(Ranks ranks, TrainingPlan *plan, Error *error);
void plan_free(TrainingPlan *plan);

// Once the trainer has completed the recipe: says whether the stored policy is the finished result
// of this very training, and fails if training would overwrite any other without leave.
bool plan_compare_stored(const TrainingRequest *request, const TrainingPlan *plan, bool *done,
                         Error *error);
