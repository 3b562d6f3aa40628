#include "cli/training/logbook.h"

#include "core/memory.h"
#include "core/text.h"

#include <string.h>

static bool note(TrainingKeeper *keeper, const IterationReport *report, Error *error) {
    Logbook *logbook = (Logbook *)keeper;
    const CurvePoints *curves = &report->curves;
    uint64_t decisions = report->spent.decisions;
    progress_show(logbook->cli, &logbook->line, logbook->schedule, report->spent,
                  report->mean_speed, curves);
    if (!RESERVE(logbook->unsaved, logbook->unsaved_capacity,
                 logbook->unsaved_count + MAX_CURVES + 1, error))
        return false;
    for (size_t i = 0; i < MAX_CURVES && curves->points[i].name; i++)
        logbook->unsaved[logbook->unsaved_count++] =
            (CurveSample){curves->points[i].name, decisions, curves->points[i].value};
    logbook->unsaved[logbook->unsaved_count++] = (CurveSample){"speed", decisions, report->speed};
    return true;
}

// One line for each different command that has worked on the policy.
static bool list_commands(const Logbook *logbook, char **commands, Error *error) {
    const char *now = logbook->cli->command_line, *earlier = logbook->plan->start.command;
    if (!earlier)
        return text_copy(commands, now, error);
    const char *last = strrchr(earlier, '\n');
    if (strcmp(last ? last + 1 : earlier, now) == 0)
        return text_copy(commands, earlier, error);
    return text_format(commands, error, "%s\n%s", earlier, now);
}

static bool capture(const Logbook *logbook, const Trainer *trainer, StoredPolicy *row,
                    Error *error) {
    const TrainingPlan *plan = logbook->plan;
    Policy policy = {.synthetic = plan->synthetic, .seed = row->seed, .tally = trainer->tally};
    Policy checkpoint = {.seed = row->seed, .tally = trainer->tally};
    bool ok = recipe_format(&plan->terms.recipe, &policy.recipe, error) &&
              list_commands(logbook, &policy.command, error) &&
              text_copy(&policy.data, plan->data, error) &&
              text_copy(&row->recipe, policy.recipe, error) &&
              text_copy(&row->data, policy.data, error) &&
              trainer->snapshot(trainer, &policy, &checkpoint, error) &&
              policy_encode(&policy, &row->file, error) &&
              policy_encode(&checkpoint, &row->checkpoint, error);
    row->checksum = policy_checksum(&policy);
    policy_free(&policy);
    policy_free(&checkpoint);
    return ok;
}

static bool save(TrainingKeeper *keeper, const Trainer *trainer, double seconds, bool finished,
                 Error *error) {
    Logbook *logbook = (Logbook *)keeper;
    TrainingPlan *plan = logbook->plan;
    Store *store = logbook->cli->store;
    StoredPolicy row = {.seed = plan->terms.seed,
                        .decisions = trainer->tally.decisions,
                        .updates = trainer->tally.updates,
                        .seconds = seconds,
                        .finished = finished,
                        .inputs = plan->inputs,
                        .parent = plan->parent};
    store_keep_log(store);
    if (!capture(logbook, trainer, &row, error) || !cli_begin(logbook->cli, &row.seed, error) ||
        !store_put_policy(store, logbook->name, &plan->stored.checksum, &row, error) ||
        !store_extend_curves(store, &row, logbook->saved_decisions, logbook->unsaved,
                             logbook->unsaved_count, error) ||
        !store_commit(store, error)) {
        stored_policy_free(&row);
        return false;
    }
    stored_policy_free(&plan->stored);
    plan->stored = row;
    logbook->saved_decisions = row.decisions;
    logbook->unsaved_count = 0;
    return true;
}

Logbook logbook_open(Cli *cli, const char *name, TrainingPlan *plan, const TrainingLoop *loop) {
    return (Logbook){.keeper = {note, save},
                     .cli = cli,
                     .name = name,
                     .plan = plan,
                     .schedule = loop->schedule,
                     .saved_decisions = loop->trainer->tally.decisions};
}

void logbook_close(Logbook *logbook) {
    progress_end(&logbook->line);
    free(logbook->unsaved);
    logbook->unsaved = NULL;
}
