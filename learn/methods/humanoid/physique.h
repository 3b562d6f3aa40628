// Physical walkers in a simulation. Nothing that the embedded library reaches may lead here, since
// this leads to MuJoCo.
#pragma once

#include "env/model.h"
#include "learn/policy.h"
#include "learn/recipe.h"

// The model of a policy for which policy_has_body holds. Its own navigators steer; if it has none,
// each walker heads along its route and avoids nobody.
bool humanoid_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                           Error *error);

// Gives a model of discs the policy's body and gait, which then walk where that model wishes.
// Whoever destroys the model destroys its physique first.
bool humanoid_embody(const Policy *policy, int threads, Model *navigator, Error *error);
