#include "learn/runner.h"

#include "core/memory.h"
#include "env/model.h"

bool runner_create(const Policy *policy, const char *name, const Network *network, int workers,
                   Runner *runner, Error *error) {
    *runner = (Runner){0};
    bool ok = ALLOCATE(runner->parameters, network->parameter_count, error) &&
              policy_read_network(policy, name, network, runner->parameters, error) &&
              ALLOCATE(runner->seats, (size_t)workers, error);
    while (ok && runner->workers < workers) {
        RunnerSeat *seat = &runner->seats[runner->workers++];
        ok = workspace_create(network, DECISION_BATCH, &seat->workspace, error) &&
             observations_create(network->shape.input, DECISION_BATCH, &seat->inputs, error);
    }
    return ok;
}

void runner_free(Runner *runner) {
    for (int worker = 0; worker < runner->workers; worker++) {
        workspace_destroy(runner->seats[worker].workspace);
        observations_free(&runner->seats[worker].inputs);
    }
    free(runner->seats);
    free(runner->parameters);
    *runner = (Runner){0};
}

Observations runner_inputs(const Runner *runner, int worker) {
    return runner->seats[worker].inputs;
}

const float *runner_forward(Runner *runner, int worker, Observations inputs, size_t rows) {
    return network_run(runner->seats[worker].workspace, runner->parameters, inputs, rows);
}
