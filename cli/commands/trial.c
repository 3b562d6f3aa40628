#include "learn/methods/humanoid/trial.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/policies.h"
#include "core/json.h"
#include "learn/methods/humanoid/controllers.h"

#include <unistd.h>

static json_t *describe(const char *name, TrialSettings settings, const TrialResults *results) {
    return json_pack(
        "{so sI so so sI sI sI so so so so so so}", "policy", json_text(name), "seed",
        (json_int_t)settings.seed, "seconds", json_measured(settings.seconds), "push",
        json_measured(settings.push), "trials", (json_int_t)settings.trials, "stayed_up",
        (json_int_t)results->stayed_up, "steps", (json_int_t)results->steps, "foot_error",
        json_measured(results->foot_error), "speed", json_measured(results->speed), "turning",
        json_measured(results->turning), "clearance", json_measured(results->clearance),
        "double_support", json_measured(results->double_support), "flight",
        json_measured(results->flight));
}

static bool run(Cli *cli, Error *error) {
    TrialSettings settings = {.seconds = 30, .push_seconds = 0.2};
    int64_t trials = 100, seed = 1;
    const Option options[] = {
        {"trials", "N", "How many (default 100)", .integer = &trials, .least = 1, .most = 1e6},
        {"seconds", "T", "The length of each (default 30)", .number = &settings.seconds, .least = 1,
         .most = 3600},
        {"push", "NEWTONS", "Push the torso once in each, from a random side",
         .number = &settings.push, .most = 1e4},
        {"push-seconds", "T", "How long the push lasts (default 0.2)",
         .number = &settings.push_seconds, .least = CONTROL_SECONDS, .most = 10},
        SEED_OPTION(&seed),
        {0},
    };
    const char *example = "footfall trial humanoid --push 100";
    const char *name = cli_parse(cli, &(Syntax){"POLICY", 1, 1, example, options}).items[0];
    settings.trials = (size_t)trials;
    settings.seed = (uint64_t)seed;
    Policy policy = {0};
    TrialResults results;
    bool ok =
        (access(cli->database, F_OK) != 0 || cli_open_store(cli, STORE_EXISTING, error)) &&
        policies_load(cli, name, &policy, NULL, error) &&
        (gait_part(&policy) ||
         FAIL(error, "'%s' has no gait to try; give a policy such as 'humanoid'", name)) &&
        (gait_trials(&policy, settings, &results, error) || FAIL_AT(error, "policy '%s'", name)) &&
        output_record(cli, describe(name, settings, &results), error);
    policy_free(&policy);
    return ok;
}

const Command TRIAL_COMMAND = {"trial", "Test a physical walker on random footsteps and pushes",
                               run};
