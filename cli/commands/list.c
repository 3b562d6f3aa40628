#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"

static bool run(Cli *cli, Error *error) {
    cli_parse(cli, &(Syntax){.example = "footfall list --json"});
    Table table = table_begin(cli);
    bool ok =
        cli_open_store(cli, STORE_CREATE, error) && store_list(cli->store, &table.receiver, error);
    return table_end(&table, ok);
}

const Command LIST_COMMAND = {"list", "Show the datasets and policies in the database", run};
