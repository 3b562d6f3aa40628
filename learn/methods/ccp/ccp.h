// The `ccp-density` method: a controller that picks profiles for a frozen CCP policy, its walker.
// Its policies hold the walker too: its parts and its recipe's keys, with "walker_" before each.
#pragma once

#include "learn/methods/ccp/controller.h"
#include "learn/trainer.h"

// The arrays of a policy that hold its diagram.
#define DIAGRAM_DENSITIES "densities"
#define DIAGRAM_SPEEDS "speeds"

// Copies the walker out of a policy of this method, or the whole of a steering policy. Free
// `walker` either way.
bool walker_extract(const Policy *policy, Policy *walker, Error *error);
// The two halves of the reverse. The recipe may have the walker's keys already, but no others.
bool walker_add_keys(const Policy *walker, Recipe *recipe, Error *error);
bool walker_add_parts(const Policy *walker, Policy *policy, Error *error);
// Fails unless the walker was trained on a range of each controlled weight.
bool walker_create_model(const Policy *walker, int threads, Model **model, Error *error);

// All of the controller but its diagram.
bool controller_read(Recipe *recipe, const Model *walker, Controller *controller, Error *error);

bool ccp_density_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error);
bool ccp_density_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                              Error *error);
