#include "cli/training/training.h"

#include "cli/training/data.h"
#include "cli/training/logbook.h"
#include "core/machine.h"
#include "learn/methods.h"

#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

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

static bool stop_asked(void) {
    return atomic_load(&stop_asked_at) != 0;
}

// Finds an unwritable --output before the training, not after it.
static bool check_output(const char *path, Error *error) {
    struct stat status;
    if (stat(path, &status) == 0) // opening it could empty it
        return (!S_ISDIR(status.st_mode) && access(path, W_OK) == 0) ||
               FAIL(error, "%s: cannot write it; give --output a file that you may write", path);
    NewFile file;
    if (!new_file_open(&file, path, error))
        return false;
    new_file_close(&file, false, error);
    return true;
}

static bool prepare(Cli *cli, const TrainingRequest *request, TrainingPlan *plan, Error *error) {
    if (ranks_started_apart())
        cli_warn("srun started several tasks without MPI, so each trains alone; for one training "
                 "on all of them, use mpirun or srun --mpi=pmix");
    return cli_check_name(request->name, error) &&
           (!request->output || check_output(request->output, error)) &&
           plan_make(cli, request, plan, error);
}

static bool create_trainer(const Cli *cli, TrainingPlan *plan, TrainingData *data,
                           TrainingLoop *loop, Error *error) {
    Recipe *recipe = &plan->terms.recipe;
    const Method *method = NULL;
    if (!method_of(recipe, &method, error) || !schedule_read(recipe, &loop->schedule, error))
        return false;
    if (loop->ranks.count > 1 && !method->uses_ranks)
        return FAIL(error, "the method '%s' trains in one process; start it without a launcher",
                    method->name);
    if (!training_data_unpack(method->learns_from, &plan->tracks, data, error))
        return false;
    bytes_free(&plan->tracks);
    TrainerSetup setup = {
        .recipe = recipe,
        .replays = data->replays,
        .replay_count = data->count,
        .clips = data->clips.clips,
        .clip_count = data->clips.count,
        .seed = plan->terms.seed,
        .threads = cli->threads,
        .ranks = loop->ranks,
        .start = plan->start.part_count ? &plan->start : NULL,
        .checkpoint = plan->checkpoint.part_count ? &plan->checkpoint : NULL,
        .resuming = plan->terms.resuming,
    };
    if (!method->create_trainer(&setup, &loop->trainer, error))
        return false;
    if (setup.resuming)
        loop->trainer->tally = plan->start.tally;
    return recipe_check_all_read(recipe, error);
}

// A signal makes it fail once the checkpoint is saved, so that a script does not carry on with half
// a training.
static bool conclude(const Logbook *logbook, TrainingOutcome outcome, const char *verdict, bool ok,
                     Error *error) {
    uint64_t saved = logbook->saved_decisions;
    if (outcome.trainer_failed && saved)
        return FAIL_AT(error, "'%s' stays as it was saved at %" PRIu64 " decisions", logbook->name,
                       saved);
    if (!ok)
        return false;
    if (!saved)
        return FAIL(error, "interrupted before any training; nothing was stored");
    if (outcome.state == TRAINING_CONTINUES)
        return FAIL(error,
                    "interrupted: '%s' is saved at %" PRIu64 " decisions; continue with --resume",
                    logbook->name, saved);
    if (*verdict)
        cli_note(logbook->cli, "%s", verdict);
    if (outcome.state == TRAINING_PAUSED)
        cli_note(logbook->cli, "Time is up before the last step; continue with --resume");
    return true;
}

static bool train(Cli *cli, const TrainingRequest *request, TrainingPlan *plan, TrainingLoop loop,
                  Error *error) {
    bool first = loop.ranks.index == 0, done = false;
    if (!ranks_agree(loop.ranks, !first || plan_compare_stored(request, plan, &done, error), error))
        return false;
    double done_anywhere = done;
    ranks_sum_doubles(loop.ranks, &done_anywhere, 1);
    if (done)
        cli_note(cli,
                 "'%s' is trained already; --resume with more --steps or --minutes takes it "
                 "further",
                 request->name);
    if (done_anywhere > 0)
        return true;

    Logbook logbook = logbook_open(cli, request->name, plan, &loop);
    loop.keeper = first ? &logbook.keeper : NULL;
    loop.earlier_seconds = plan->terms.resuming ? plan->stored.seconds : 0;
    catch_signals();
    TrainingOutcome outcome;
    bool ok = training_loop_run(&loop, &outcome, error);
    logbook_close(&logbook);
    return first ? conclude(&logbook, outcome, loop.trainer->verdict, ok, error) : ok;
}

bool training_run(Cli *cli, const TrainingRequest *request, Ranks ranks, StoredPolicy *result,
                  Error *error) {
    TrainingLoop loop = {.ranks = ranks,
                         .stop_asked = stop_asked,
                         .started = machine_seconds(),
                         .checkpoint_seconds = request->checkpoint_seconds};
    TrainingPlan plan = {0};
    TrainingData data = {0};
    bool ok = ranks_agree(ranks, ranks.index > 0 || prepare(cli, request, &plan, error), error) &&
              plan_share(ranks, &plan, error);
    if (ok) {
        bool ready = create_trainer(cli, &plan, &data, &loop, error);
        ok = ranks_agree(ranks, ready, error) && ready && train(cli, request, &plan, loop, error);
    }
    *result = plan.stored;
    plan.stored = (StoredPolicy){0};
    if (loop.trainer)
        loop.trainer->destroy(loop.trainer);
    training_data_free(&data);
    plan_free(&plan);
    return ok;
}
