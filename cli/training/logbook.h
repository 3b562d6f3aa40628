// What a training leaves in the database: its curves, and checkpoints. Kept by the first rank.
#pragma once

#include "cli/training/plan.h"
#include "learn/trainer.h"

typedef struct {
    Cli *cli;
    const char *name;
    TrainingPlan *plan; // its `stored` follows every checkpoint

    CurveSample *unsaved;
    size_t unsaved_count, unsaved_capacity;
    uint64_t saved_decisions; // at this training's last checkpoint; 0 before the first
} Logbook;

bool logbook_note(Logbook *logbook, uint64_t decisions, const CurvePoints *curves, double speed,
                  Error *error);
// Stores the policy, its checkpoint and the new points of its curves, in one short transaction.
bool logbook_save(Logbook *logbook, const Trainer *trainer, double seconds, bool finished,
                  Error *error);
void logbook_free(Logbook *logbook);
