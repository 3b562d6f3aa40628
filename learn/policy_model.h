// From a policy to the model that runs it. Nothing here leads to a trainer, so a program that only
// runs policies links none of them, nor MPI.
#pragma once

#include "core/resource.h"
#include "env/model.h"
#include "learn/policy.h"
#include "learn/recipe.h"

// `recipe` is the policy's own, and the model copies what it needs of both.
typedef bool ModelMaker(const Policy *policy, Recipe *recipe, int threads, Model **model,
                        Error *error);

// The model that runs a policy in worlds of up to `threads` threads. Refuses physical walkers.
bool policy_create_model(const Policy *policy, int threads, Model **model, Error *error);

// NULL if none has that name.
const Resource *policy_shipped(const char *name);

// The shipped policies and the classical models, joined by commas.
void built_in_model_names(char *names, size_t capacity);
