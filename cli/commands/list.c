#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/sets.h"
#include "core/json.h"
#include "env/scenario/built_in.h"
#include "learn/policy_model.h"

#include <string.h>
#include <unistd.h>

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

static json_t *text_or_null(const char *text) {
    return text[0] ? json_text(text) : json_null();
}

static json_t *catalogue_row(const Cli *cli, const Manifest *entry) {
    json_t *row = json_pack("{ss so so ss sb ss}", "name", entry->name, "set",
                            text_or_null(entry->set), "use", text_or_null(USE_NAMES[entry->use]),
                            "holds", entry->clips ? "clips" : "tracks", "walls",
                            entry->walkable || entry->obstacles, "about", entry->about);
    if (cli->format != OUTPUT_TABLE)
        json_object_update_new(row, json_pack("{ss so so so so}", "credit", entry->credit,
                                              "repository", text_or_null(entry->repositories[0]),
                                              "commit", text_or_null(entry->commit), "path",
                                              text_or_null(manifest_path(entry)), "sha256",
                                              text_or_null(entry->sha256)));
    return row;
}

static bool list_catalogue(const Cli *cli, Error *error) {
    Catalogue catalogue;
    bool ok = catalogue_load(&catalogue, error);
    json_t *rows = ok ? json_array() : NULL;
    for (size_t i = 0; ok && i < catalogue.count; i++)
        json_array_append_new(rows, catalogue_row(cli, &catalogue.entries[i]));
    catalogue_free(&catalogue);
    return ok && output_rows(cli, rows, error);
}

// Bare names, for a shell's loop.
static bool list_runs(Cli *cli, Operands names, Error *error) {
    NameList runs = {0};
    bool ok = (access(cli->database, F_OK) != 0 || cli_open_store(cli, STORE_EXISTING, error)) &&
              sets_expand(cli, names, &runs, error);
    json_t *rows = ok && cli->format != OUTPUT_TABLE ? json_array() : NULL;
    for (size_t i = 0; ok && i < runs.count; i++)
        if (rows)
            json_array_append_new(rows, json_pack("{so}", "name", json_text(runs.items[i])));
        else
            puts(runs.items[i]);
    name_list_free(&runs);
    return ok && (!rows || output_rows(cli, rows, error));
}

static bool run(Cli *cli, Error *error) {
    bool models = false, scenes = false, catalogue = false, runs = false;
    const Option options[] = {
        {"models", NULL, "Show the classical models and shipped policies instead", .flag = &models},
        {"scenes", NULL, "Show the built-in scenes instead", .flag = &scenes},
        {"catalogue", NULL, "Show the datasets that ingest can fetch instead", .flag = &catalogue},
        {"runs", NULL, "Print the NAMEs, one to a line, with each set replaced by its runs",
         .flag = &runs},
        {0}};
    Operands names = cli_parse(cli, &(Syntax){.operands = "[NAME...]",
                                              .most = SIZE_MAX,
                                              .example = "footfall list --json",
                                              .options = options});
    if (models && scenes)
        cli_misuse(cli, "--models and --scenes are two lists; give one of them");
    if (models + scenes + catalogue + runs > 1)
        cli_misuse(cli, "give only one of --models, --scenes, --catalogue and --runs");
    if (names.count > 0 && !runs)
        cli_misuse(cli, "unexpected argument '%s'; names go with --runs", names.items[0]);
    if (catalogue || runs)
        return catalogue ? list_catalogue(cli, error) : list_runs(cli, names, error);
    if (models || scenes)
        return output_rows(cli, models ? model_rows() : scene_rows(), error);
    Table table = table_begin(cli);
    bool ok =
        cli_open_store(cli, STORE_CREATE, error) && store_list(cli->store, &table.receiver, error);
    return table_end(&table, ok);
}

const Command LIST_COMMAND = {"list", "Show the datasets, clips and policies in the database", run};
