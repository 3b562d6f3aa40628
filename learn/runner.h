// One of a policy's networks, ready to answer batches of decisions on several threads.
#pragma once

#include "learn/network/workspace.h"
#include "learn/policy.h"

typedef struct {
    Workspace *workspace;
    Observations inputs; // room for DECISION_BATCH rows
} RunnerSeat;

// Zero is empty.
typedef struct {
    float *parameters;
    RunnerSeat *seats; // one per worker
    int workers;
} Runner;

// Fails unless the policy's network of that name has this layout. Free the runner either way.
bool runner_create(const Policy *policy, const char *name, const Network *network, int workers,
                   Runner *runner, Error *error);
void runner_free(Runner *runner);

Observations runner_inputs(const Runner *runner, int worker);
// The outputs last until that worker's next call.
const float *runner_forward(Runner *runner, int worker, Observations inputs, size_t rows);
