// What a training leaves in the database: its curves, and checkpoints. Kept by the first rank.
#pragma once

#include "cli/training/plan.h"
#include "cli/training/progress.h"
#include "learn/loop.h"

typedef struct {
    TrainingKeeper keeper;
    Cli *cli;
    const char *name;
    TrainingPlan *plan; // its `stored` follows every checkpoint
    Schedule schedule;
    ProgressLine line;

    CurveSample *unsaved;
    size_t unsaved_count, unsaved_capacity;
    uint64_t saved_decisions; // at this training's last checkpoint; 0 before the first
} Logbook;

// Its keeper shows the progress, and stores the policy, its checkpoint and the new points of its
// curves in one short transaction.
Logbook logbook_open(Cli *cli, const char *name, TrainingPlan *plan, const TrainingLoop *loop);
void logbook_close(Logbook *logbook);
