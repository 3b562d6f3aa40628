// A training's progress on standard error: one line kept up to date on a terminal, and a new line
// now and then in a log.
#pragma once

#include "cli/cli.h"
#include "learn/schedule.h"
#include "learn/trainer.h"

typedef struct {
    double next_at; // s into the run
    bool line_open;
} ProgressLine;

// `speed` is in decisions a second.
void progress_show(const Cli *cli, ProgressLine *line, Schedule schedule, Spent spent, double speed,
                   const CurvePoints *curves);
void progress_end(ProgressLine *line);
