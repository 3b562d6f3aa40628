#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"

static bool run(Cli *cli, Error *error) {
    Operands query = cli_parse(
        cli,
        &(Syntax){
            .operands = "QUERY",
            .least = 1,
            .most = 1,
            .example = "footfall sql 'select dataset, avg(w_comp) from trajectories group by 1'",
        });
    Table table = table_begin(cli);
    bool ok = cli_open_store(cli, STORE_EXISTING, error) &&
              store_query(cli->store, query.items[0], &table.receiver, error);
    return table_end(&table, ok);
}

const Command SQL_COMMAND = {"sql", "Run one read-only SQL query", run};
