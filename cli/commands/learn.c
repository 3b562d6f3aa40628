#include "cli/commands.h"
#include "cli/output.h"
#include "cli/policies.h"
#include "cli/text_files.h"
#include "cli/training/training.h"
#include "core/json.h"
#include "learn/methods.h"
#include "learn/schedule.h"

#include <unistd.h>

enum { USUAL_CHECKPOINT_SECONDS = 25, MOST_CHECKPOINT_SECONDS = 3600 };

static TrainingRequest parse(Cli *cli) {
    TrainingRequest request = {.seed = SEED_NOT_GIVEN,
                               .checkpoint_seconds = USUAL_CHECKPOINT_SECONDS};
    const Option options[] = {
        {"recipe", "R", "A shipped recipe, such as natural or cedrl, or a recipe file",
         .text = &request.recipe},
        {"name", "POLICY", "The policy's name in the database", .text = &request.name,
         .required = true},
        {"data", "A,B", "Datasets to learn from (default: the recipe's)", .text = &request.data},
        {"steps", "N", "Train for N decisions in all (default: the recipe's)",
         .integer = &request.steps, .least = 1, .most = MOST_STEPS},
        {"minutes", "M", "Fit the whole training into M minutes; with --steps, pause after them",
         .number = &request.minutes, .least = LEAST_MINUTES, .most = MOST_MINUTES},
        SEED_OPTION(&request.seed),
        {"set", "KEY=VALUE", "Change a key of the recipe; may be repeated",
         .list = &request.assignments},
        {"resume", NULL, "Continue from the policy's checkpoint", .flag = &request.resume},
        {"save-every", "S", "Seconds between checkpoints (default 25; 0 saves every iteration)",
         .number = &request.checkpoint_seconds, .most = MOST_CHECKPOINT_SECONDS},
        {"replace", NULL, "Overwrite a policy of this name", .flag = &request.replace},
        {"from", "POLICY", "Fine-tune this stored or shipped policy, or policy file",
         .text = &request.from},
        {"output", "FILE", "Write the policy to a file; with --name alone, without training",
         .text = &request.output},
        {"show-inputs", NULL, "Only say what the recipe learns from", .flag = &request.show_inputs},
        {0},
    };
    cli_parse(cli, &(Syntax){
                       .example = "footfall learn --recipe cedrl --name mine --minutes 20",
                       .options = options,
                   });
    if (request.resume && request.replace)
        cli_misuse(cli, "--resume and --replace exclude each other");
    if (request.show_inputs && !request.recipe)
        cli_misuse(cli, "--show-inputs needs --recipe");
    return request;
}

static bool describe(const Cli *cli, const char *name, const Policy *policy, json_t *seconds,
                     json_t *finished, Error *error) {
    return output_record(cli,
                         json_pack("{so so sb sI sI sI so* so* ss}", "name", json_text(name),
                                   "data", json_text(policy->data), "synthetic", policy->synthetic,
                                   "seed", (json_int_t)policy->seed, "decisions",
                                   (json_int_t)policy->tally.decisions, "updates",
                                   (json_int_t)policy->tally.updates, "seconds", seconds,
                                   "finished", finished, "checksum", policy_checksum(policy).hex),
                         error);
}

static bool write_out(Cli *cli, const TrainingRequest *request, Error *error) {
    Policy policy = {0};
    Bytes file = {0};
    bool ok = (access(cli->database, F_OK) != 0 || cli_open_store(cli, STORE_EXISTING, error)) &&
              policies_load(cli, request->name, &policy, NULL, error) &&
              policy_encode(&policy, &file, error) &&
              file_write(request->output, file.data, file.size, error) &&
              describe(cli, request->name, &policy, NULL, NULL, error);
    bytes_free(&file);
    policy_free(&policy);
    return ok;
}

static bool report(const Cli *cli, const TrainingRequest *request, const StoredPolicy *stored,
                   Error *error) {
    const Bytes *file = &stored->file;
    Policy policy = {0};
    bool ok = policy_decode(file->data, file->size, &policy, error) &&
              (!request->output || file_write(request->output, file->data, file->size, error)) &&
              describe(cli, request->name, &policy, json_measured(stored->seconds),
                       json_boolean(stored->finished), error);
    policy_free(&policy);
    return ok;
}

static bool show_inputs(const Cli *cli, const TrainingRequest *request, Error *error) {
    Recipe recipe = {0};
    const Method *method = NULL;
    if (!cli_load_recipe(request->recipe, &recipe, error) || !method_of(&recipe, &method, error))
        return false;
    const RecipeEntry *data = recipe_find(&recipe, "data");
    return output_record(cli,
                         json_pack("{ss so}", "learns_from", MATERIAL_NAMES[method->learns_from],
                                   "data", json_text(data ? data->value : "")),
                         error);
}

static bool run(Cli *cli, Error *error) {
    TrainingRequest request = parse(cli);
    if (request.show_inputs)
        return show_inputs(cli, &request, error);
    if (!request.recipe && !request.from && !request.resume) {
        if (!request.output || request.data || request.steps || request.minutes > 0 ||
            request.assignments.count || request.replace || request.seed != SEED_NOT_GIVEN)
            cli_misuse(cli, "say what to train with --recipe, --from or --resume");
        return write_out(cli, &request, error);
    }
    Ranks ranks = SINGLE_RANK;
    if (!ranks_join(&ranks, error))
        return false;
    StoredPolicy stored = {0};
    bool ok = training_run(cli, &request, ranks, &stored, error);
    // The first rank speaks for all, in failure too.
    ok = ranks.index > 0 || (ok && report(cli, &request, &stored, error));
    stored_policy_free(&stored);
    ranks_leave(ranks);
    return ok;
}

const Command LEARN_COMMAND = {"learn", "Train a policy", run};
