#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "env/scenario/built_in.h"
#include "learn/policy_model.h"

#include <string.h>

static json_t *model_rows(void) {
    char names[ERROR_CAPACITY], *rest = NULL;
    built_in_model_names(names, sizeof names);
    json_t *rows = json_array();
    for (char *name = strtok_r(names, ", ", &rest); name; name = strtok_r(NULL, ", ", &rest))
        json_array_append_new(rows, json_pack("{ss}", "name", name));
    return rows;
}

static json_t *scene_rows(void) {
    json_t *rows = json_array();
    for (size_t i = 0; built_in_name(i); i++)
        json_array_append_new(rows, json_pack("{ss}", "name", built_in_name(i)));
    return rows;
}

static bool run(Cli *cli, Error *error) {
    bool models = false, scenes = false;
    const Option options[] = {
        {"models", NULL, "Show the classical models and shipped policies instead", .flag = &models},
        {"scenes", NULL, "Show the built-in scenes instead", .flag = &scenes},
        {0}};
    cli_parse(cli, &(Syntax){.example = "footfall list --json", .options = options});
    if (models && scenes)
        cli_misuse(cli, "--models and --scenes are two lists; give one of them");
    if (models || scenes)
        return output_rows(cli, models ? model_rows() : scene_rows(), error);
    Table table = table_begin(cli);
    bool ok =
        cli_open_store(cli, STORE_CREATE, error) && store_list(cli->store, &table.receiver, error);
    return table_end(&table, ok);
}

const Command LIST_COMMAND = {"list", "Show the datasets, clips and policies in the database", run};
