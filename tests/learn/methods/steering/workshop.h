// Small steering recipes, and the trainers and crowds that they lead to.
#pragma once

#include "env/simulation/simulation.h"
#include "learn/methods/steering/steering.h"

// A recipe that trains in a moment, changed by the "key=value" words of `format`.
__attribute__((format(printf, 1, 2))) Recipe tiny_recipe(const char *format, ...);
SteeringParts parts_of(Recipe recipe);

// The result carries its recipe, as a stored policy does.
Policy train_steering(Recipe recipe, RewardMaker *make_reward, int threads, uint64_t decisions);

// Runs the policy in a built-in scene for at most so long.
SimulationSummary walk_scene(const Policy *policy, const char *scene, size_t agents, double seconds,
                             Recording *recording);
