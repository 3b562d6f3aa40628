// Runs a trainer until its schedule ends or a signal arrives, saving checkpoints on the way.
#pragma once

#include "cli/training/logbook.h"
#include "learn/schedule.h"

typedef struct {
    Trainer *trainer;
    Schedule schedule;
    Ranks ranks;
    Logbook *logbook;          // NULL on all but the first rank
    double started;            // this run's machine_seconds
    double earlier_seconds;    // spent by the runs before it
    double checkpoint_seconds; // between saves
} TrainingLoop;

// Ctrl-C, SIGTERM, a hangup or a closed pipe makes it fail once the checkpoint is saved, so that a
// script does not carry on with half a training.
bool training_loop_run(const TrainingLoop *loop, Error *error);
