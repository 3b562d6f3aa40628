#include "cli/commands.h"
#include "cli/sets.h"
#include "core/text.h"
#include "db/datasets.h"

#include <stdlib.h>

static bool refuse_unknown(const Cli *cli, const char *name, Error *error) {
    char *names = NULL;
    if (store_names(cli->store, "", true, &names, error))
        error_set(
            error,
            "%s: no dataset or policy named '%s'%s, so nothing was removed; see 'footfall list'",
            cli->database, name, text_suggest(name, names).text);
    free(names);
    return false;
}

// A set's name takes those of its runs that are there.
static bool remove_named(Cli *cli, char *name, bool *removed, Error *error) {
    if (!store_remove(cli->store, name, removed, error))
        return false;
    NameList runs = {0};
    bool ok = *removed || sets_expand(cli, (Operands){&name, 1}, &runs, error);
    for (size_t i = 0; ok && i < runs.count; i++) {
        bool was_there = false;
        ok = store_remove(cli->store, runs.items[i], &was_there, error);
        *removed = *removed || was_there;
    }
    name_list_free(&runs);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    Operands names = cli_parse(cli, &(Syntax){
                                        .operands = "NAME...",
                                        .least = 1,
                                        .most = SIZE_MAX,
                                        .example = "footfall remove ped1-orca",
                                    });
    if (!cli_open_store(cli, STORE_EXISTING, error) || !cli_begin(cli, NULL, error))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        bool removed = false;
        if (!remove_named(cli, names.items[i], &removed, error))
            return false;
        if (!removed)
            return refuse_unknown(cli, names.items[i], error);
    }
    return store_commit(cli->store, error);
}

const Command REMOVE_COMMAND = {"remove", "Delete datasets, clips or policies from the database",
                                run};
