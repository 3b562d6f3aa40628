#include "cli/training/progress.h"

#include <inttypes.h>
#include <math.h>
#include <unistd.h>

// In a log the gaps grow with the run, up to the longest.
static const double TERMINAL_GAP = 0.2, SHORTEST_LOG_GAP = 10, LONGEST_LOG_GAP = 60; // s

void progress_show(const Cli *cli, ProgressLine *line, Schedule schedule, Spent spent, double speed,
                   const CurvePoints *curves) {
    bool last = schedule_state(schedule, spent) != TRAINING_CONTINUES;
    if (cli->quiet || (spent.run_seconds < line->next_at && !last))
        return;
    bool terminal = isatty(STDERR_FILENO);
    double log_gap = fmin(fmax(spent.run_seconds / 4, SHORTEST_LOG_GAP), LONGEST_LOG_GAP);
    line->next_at = spent.run_seconds + (terminal ? TERMINAL_GAP : log_gap);
    line->line_open = terminal;

    bool finished = schedule_state(schedule, spent) == TRAINING_FINISHED;
    double left = last ? 0 : round(schedule_seconds_left(schedule, spent, speed));
    fprintf(stderr, "%s%3.0f%%  %" PRIu64 " decisions  %.0f/s  %.0f:%02.0f:%02.0f left",
            terminal ? "\r" : "", finished ? 100 : floor(100 * schedule_progress(schedule, spent)),
            spent.decisions, speed, floor(left / 3600), floor(fmod(left, 3600) / 60),
            fmod(left, 60));
    if (curves->points[0].name && isfinite(curves->points[0].value))
        fprintf(stderr, "  %s %.4g", curves->points[0].name, curves->points[0].value);
    fputs(terminal ? "\033[K" : "\n", stderr);
}

void progress_end(ProgressLine *line) {
    if (line->line_open)
        fputc('\n', stderr);
    line->line_open = false;
}
