// What `footfall simulate --seeds` tells the user: each seed's figures, and their spread.
#pragma once

#include "cli/cli.h"

#include <jansson.h>

// Takes over the array, which holds one result of simulation_record for each seed.
bool seeds_report(const Cli *cli, json_t *runs, Error *error);
