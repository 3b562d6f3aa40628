#include "cli/training/loop.h"

#include "cli/training/progress.h"
#include "core/machine.h"

#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

// A time limit leaves room for a slow iteration and the last checkpoint.
static const double ITERATION_MARGIN = 1.25;

// When a stop was first asked for; 0 until then.
static atomic_long stop_asked_at;

// Launchers and `timeout` send a signal twice in quick succession. A later one is a user who will
// not wait, and ends the process.
static void ask_to_stop(int number) {
    long now = time(NULL), first = 0;
    if (!atomic_compare_exchange_strong(&stop_asked_at, &first, now) && now > first + 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void catch_signals(void) {
    struct sigaction action = {.sa_handler = ask_to_stop, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    // Losing the terminal or the reader of the progress is a reason to save, except under nohup.
    sigaction(SIGPIPE, &action, NULL);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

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
    bool interrupted;
} Verdict;

// The first rank's clock decides for all, and a signal to any rank stops all.
static Verdict decide(const TrainingLoop *loop, Spent spent) {
    enum { STATE, PROGRESS, SIGNALS, COUNT };
    double sums[COUNT] = {[SIGNALS] = atomic_load(&stop_asked_at) != 0};
    if (loop->ranks.index == 0) {
        sums[STATE] = schedule_state(loop->schedule, spent);
        sums[PROGRESS] = schedule_progress(loop->schedule, spent);
    }
    ranks_sum_doubles(loop->ranks, sums, COUNT);
    TrainingState state = (TrainingState)sums[STATE];
    return (Verdict){state, sums[PROGRESS], state == TRAINING_CONTINUES && sums[SIGNALS] > 0};
}

typedef struct {
    ProgressLine line;
    uint64_t first_decisions;
    double training_seconds; // inside this run's iterations
    double last_seconds;     // inside the latest
    double saved_at;         // s into the run
} Bookkeeping;

static bool keep_books(const TrainingLoop *loop, Bookkeeping *books, uint64_t decisions_before,
                       const CurvePoints *curves, Error *error) {
    Spent spent = spent_now(loop, books->last_seconds);
    double speed = (double)(spent.decisions - decisions_before) / books->last_seconds;
    double mean_speed =
        (double)(spent.decisions - books->first_decisions) / books->training_seconds;
    progress_show(loop->logbook->cli, &books->line, loop->schedule, spent, mean_speed, curves);
    if (!logbook_note(loop->logbook, spent.decisions, curves, speed, error))
        return false;
    if (spent.run_seconds + spent.next_seconds < books->saved_at + loop->checkpoint_seconds)
        return true;
    books->saved_at = spent.run_seconds;
    return logbook_save(loop->logbook, loop->trainer, spent.seconds, false, error);
}

static bool iterate(const TrainingLoop *loop, Bookkeeping *books, double progress, Error *error) {
    Trainer *trainer = loop->trainer;
    CurvePoints curves = {0};
    uint64_t decisions_before = trainer->tally.decisions;
    double began = machine_seconds();
    bool ok = trainer->iterate(trainer, progress, &curves, error);
    trainer->tally.iterations++;
    books->last_seconds = machine_seconds() - began;
    books->training_seconds += books->last_seconds;
    if (!ok && loop->logbook && loop->logbook->saved_decisions)
        error_locate(error, "'%s' stays as it was saved at %" PRIu64 " decisions",
                     loop->logbook->name, loop->logbook->saved_decisions);
    if (ok && loop->logbook)
        ok = keep_books(loop, books, decisions_before, &curves, error);
    return ranks_agree(loop->ranks, ok, error);
}

static bool conclude(const TrainingLoop *loop, Verdict verdict, Error *error) {
    Logbook *logbook = loop->logbook;
    Spent spent = spent_now(loop, 0);
    if (!spent.decisions)
        return FAIL(error, "interrupted before any training; nothing was stored");
    if (!logbook_save(logbook, loop->trainer, spent.seconds, verdict.state == TRAINING_FINISHED,
                      error))
        return false;
    if (verdict.interrupted)
        return FAIL(error,
                    "interrupted: '%s' is saved at %" PRIu64 " decisions; continue with --resume",
                    logbook->name, spent.decisions);
    if (verdict.state == TRAINING_PAUSED)
        cli_note(logbook->cli, "Time is up before the last step; continue with --resume");
    return true;
}

bool training_loop_run(const TrainingLoop *loop, Error *error) {
    catch_signals();
    Bookkeeping books = {.first_decisions = loop->trainer->tally.decisions};
    Verdict verdict = {0};
    bool ok = true;
    while (ok) {
        verdict = decide(loop, spent_now(loop, books.last_seconds));
        if (verdict.state != TRAINING_CONTINUES || verdict.interrupted)
            break;
        ok = iterate(loop, &books, verdict.progress, error);
    }
    progress_end(&books.line);
    return ok && (!loop->logbook || conclude(loop, verdict, error));
}
