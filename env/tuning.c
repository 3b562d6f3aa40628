#include "env/tuning.h"

const TuneKind TUNE_KINDS[TUNE_COUNT] = {
    [TUNE_RELAXATION] = {"relaxation", 0.04, 10},
    [TUNE_HORIZON] = {"horizon", 0.1, 20},
    [TUNE_WALL_HORIZON] = {"wall_horizon", 0.1, 20},
    [TUNE_TIME_GAP] = {"time_gap", 0.1, 10},
    [TUNE_REPULSION] = {"repulsion", 0.001, 100},
    [TUNE_REPULSION_RANGE] = {"repulsion_range", 0.01, 2},
    [TUNE_WALL_REPULSION] = {"wall_repulsion", 0.001, 100},
    [TUNE_WALL_REPULSION_RANGE] = {"wall_repulsion_range", 0.01, 2},
};
