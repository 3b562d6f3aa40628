#include "learn/loop.h"

#include "core/machine.h"

// A time limit leaves room for a slow iteration and the last checkpoint.
static const double ITERATION_MARGIN = 1.25;

static Spent spent_now(const TrainingLoop *loop, double iteration_seconds) {
    double run_seconds = machine_seconds() - loop->started;
    return (Spent){.decisions = loop->trainer->tally.decisions,
                   .seconds = loop->earlier_seconds + run_seconds,
                   .run_seconds = run_seconds,
                   .next_seconds = ITERATION_MARGIN * iteration_seconds};
}

typedef struct {
    TrainingState state;
    double progress;
    bool stopped;
} Verdict;

// The first rank's clock decides for all, and a stop asked of any rank stops all.
static Verdict decide(const TrainingLoop *loop, Spent spent) {
    enum { STATE, PROGRESS, STOPS, COUNT };
    double sums[COUNT] = {[STOPS] = loop->stop_asked && loop->stop_asked()};
    if (loop->ranks.index == 0) {
        sums[STATE] = schedule_state(loop->schedule, spent);
        sums[PROGRESS] = schedule_progress(loop->schedule, spent);
    }
    ranks_sum_doubles(loop->ranks, sums, COUNT);
    return (Verdict){(TrainingState)sums[STATE], sums[PROGRESS], sums[STOPS] > 0};
}

typedef struct {
    uint64_t first_decisions;
    double training_seconds; // inside this run's iterations
    double last_seconds;     // inside the latest
    double saved_at;         // s into the run
} Bookkeeping;

static bool keep_books(const TrainingLoop *loop, Bookkeeping *books, uint64_t decisions_before,
                       const CurvePoints *curves, Error *error) {
    Spent spent = spent_now(loop, books->last_seconds);
    IterationReport report = {
        .spent = spent,
        .speed = (double)(spent.decisions - decisions_before) / books->last_seconds,
        .mean_speed = (double)(spent.decisions - books->first_decisions) / books->training_seconds,
        .curves = *curves};
    if (!loop->keeper->note(loop->keeper, &report, error))
        return false;
    if (spent.run_seconds + spent.next_seconds < books->saved_at + loop->checkpoint_seconds)
        return true;
    books->saved_at = spent.run_seconds;
    return loop->keeper->save(loop->keeper, loop->trainer, spent.seconds, false, error);
}

static bool iterate(const TrainingLoop *loop, Bookkeeping *books, double progress,
                    TrainingOutcome *outcome, Error *error) {
    Trainer *trainer = loop->trainer;
    CurvePoints curves = {0};
    uint64_t decisions_before = trainer->tally.decisions;
    double began = machine_seconds();
    bool ok = trainer->iterate(trainer, progress, &curves, error);
    trainer->tally.iterations++;
    books->last_seconds = machine_seconds() - began;
    books->training_seconds += books->last_seconds;
    outcome->trainer_failed = !ok;
    if (ok && loop->keeper)
        ok = keep_books(loop, books, decisions_before, &curves, error);
    return ranks_agree(loop->ranks, ok, error);
}

bool training_loop_run(const TrainingLoop *loop, TrainingOutcome *outcome, Error *error) {
    *outcome = (TrainingOutcome){0};
    Bookkeeping books = {.first_decisions = loop->trainer->tally.decisions};
    for (;;) {
        Verdict verdict = decide(loop, spent_now(loop, books.last_seconds));
        outcome->state = verdict.state;
        if (verdict.state != TRAINING_CONTINUES || verdict.stopped)
            break;
        if (!iterate(loop, &books, verdict.progress, outcome, error))
            return false;
    }
    Spent spent = spent_now(loop, 0);
    return !loop->keeper || !spent.decisions ||
           loop->keeper->save(loop->keeper, loop->trainer, spent.seconds,
                              outcome->state == TRAINING_FINISHED, error);
}
