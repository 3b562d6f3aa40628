#include "cli/training/training.h"

#include "cli/training/data.h"
#include "cli/training/loop.h"
#include "core/machine.h"
#include "learn/methods.h"

#include <sys/stat.h>
#include <unistd.h>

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

    Logbook logbook = {cli, request->name, plan, .saved_decisions = loop.trainer->tally.decisions};
    loop.logbook = first ? &logbook : NULL;
    loop.earlier_seconds = plan->terms.resuming ? plan->stored.seconds : 0;
    bool ok = training_loop_run(&loop, error);
    logbook_free(&logbook);
    return ok;
}

bool training_run(Cli *cli, const TrainingRequest *request, Ranks ranks, StoredPolicy *result,
                  Error *error) {
    TrainingLoop loop = {.ranks = ranks,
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
