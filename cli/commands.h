// Every command, in the order of --help. Each is defined in cli/commands/.
#pragma once

#include "cli/cli.h"

// clang-format off
#define FOR_EACH_COMMAND(X) \
    /* Getting tracks in and out */ \
    X(INGEST_COMMAND) \
    X(EXPORT_COMMAND) \
    /* Scoring */ \
    X(CHARACTERIZE_COMMAND) \
    /* The environment */ \
    X(ENV_COMMAND) \
    X(FIT_COMMAND) \
    /* Training */ \
    X(LEARN_COMMAND) \
    /* Simulating */ \
    X(SIMULATE_COMMAND) \
    X(SERVE_COMMAND) \
    X(TRIAL_COMMAND) \
    /* Comparing */ \
    X(EVALUATE_COMMAND) \
    X(REPLAY_COMMAND) \
    /* Measuring */ \
    X(MEASURE_COMMAND) \
    X(PATHS_COMMAND) \
    /* The database */ \
    X(LIST_COMMAND) \
    X(SQL_COMMAND) \
    X(PLOT_COMMAND) \
    X(REMOVE_COMMAND)
// clang-format on

#define DECLARE_COMMAND(name) extern const Command name;
FOR_EACH_COMMAND(DECLARE_COMMAND)
