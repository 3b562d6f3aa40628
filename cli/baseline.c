#include "cli/baseline.h"

#include "characterize/characterize.h"
#include "core/text.h"
#include "env/models/orca_model.h"
#include "env/simulation/simulation.h"

#include <string.h>

#define BASELINE_MODEL "orca"
enum { BASELINE_SEED = 1 };

bool is_baseline_of(const Dataset *dataset, const Dataset *real) {
    return dataset->model && strcmp(dataset->model, BASELINE_MODEL) == 0 && dataset->origin &&
           strcmp(dataset->origin, real->name) == 0 && !dataset->settings && !dataset->paced;
}

bool baseline_simulate(const Cli *cli, const Dataset *real, const Scenario *journeys, Spread scale,
                       ScoredDataset *baseline, Error *error) {
    *baseline = (ScoredDataset){.dataset = {.kind = DATASET_SIMULATED,
                                            .synthetic = real->synthetic,
                                            .seed = BASELINE_SEED}};
    SimulationSettings settings = {.seed = BASELINE_SEED, .threads = cli->threads};
    if (!orca_model_create(&settings.model, error))
        return false;
    SimulationSummary summary;
    bool ok = text_copy(&baseline->dataset.name, BASELINE_MODEL " baseline", error) &&
              text_copy(&baseline->dataset.model, BASELINE_MODEL, error) &&
              text_copy(&baseline->dataset.origin, real->name, error) &&
              scene_create(real->walkable, real->obstacles, &baseline->scene, error) &&
              simulate_recording(journeys, settings, &baseline->recording, &summary, error) &&
              characterize(&baseline->recording, &baseline->scene, METHOD_PAPER, &scale,
                           &baseline->scores, error);
    settings.model->destroy(settings.model);
    return ok;
}
