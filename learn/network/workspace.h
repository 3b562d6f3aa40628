// Passes through a network, a batch of rows at a time. Parameters are only read, so threads share
// them, each with a workspace of its own. Passes allocate nothing and start no threads.
#pragma once

#include "learn/network/network.h"

typedef struct Workspace Workspace;

// Copies the layout. Create workspaces before the threads that use them start.
bool workspace_create(const Network *network, size_t max_rows, Workspace **workspace, Error *error);
// Accepts NULL.
void workspace_destroy(Workspace *workspace);

// Returns the outputs, [rows][outputs], which last until the workspace's next forward pass.
const float *network_run(Workspace *workspace, const float *parameters, Observations inputs,
                         size_t rows);
// The same for training, through OpenBLAS, which may round differently.
const float *network_forward(Workspace *workspace, const float *parameters, Observations inputs,
                             size_t rows);

// May follow a forward pass once, while that pass's inputs are unchanged. Takes the gradient of the
// loss at the outputs, [rows][outputs], and adds its gradient at the parameters to `gradients`.
void network_backward(Workspace *workspace, const float *parameters, const float *output_gradients,
                      float *gradients);

// In place of network_backward: sets `gradients`, [rows][count], to the loss's gradient at the last
// `count` features, which must be plain ones and at least one.
void network_feature_gradients(Workspace *workspace, const float *parameters,
                               const float *output_gradients, size_t count, float *gradients);
