// Runs a trainer until its schedule ends or it is asked to stop, saving checkpoints on the way.
#pragma once

#include "learn/schedule.h"
#include "learn/trainer.h"

typedef struct {
    Spent spent;
    double speed, mean_speed; // decisions a second, in this iteration and in all of this run's
    CurvePoints curves;
} IterationReport;

// Whoever shows and stores a training embeds this as its first member.
typedef struct TrainingKeeper TrainingKeeper;
struct TrainingKeeper {
    bool (*note)(TrainingKeeper *keeper, const IterationReport *report, Error *error);
    bool (*save)(TrainingKeeper *keeper, const Trainer *trainer, double seconds, bool finished,
                 Error *error);
};

typedef struct {
    Trainer *trainer;
    Schedule schedule;
    Ranks ranks;
    TrainingKeeper *keeper;    // NULL on all but the first rank
    bool (*stop_asked)(void);  // optional; called between iterations
    double started;            // this run's machine_seconds
    double earlier_seconds;    // spent by the runs before it
    double checkpoint_seconds; // between saves
} TrainingLoop;

typedef struct {
    TrainingState state; // still TRAINING_CONTINUES if it was asked to stop
    bool trainer_failed; // as opposed to the keeper, or another rank
} TrainingOutcome;

// Ends with a save, unless it fails or nothing was trained. Fills `outcome` either way.
bool training_loop_run(const TrainingLoop *loop, TrainingOutcome *outcome, Error *error);
