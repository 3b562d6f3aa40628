// Finding a policy by what the user typed.
#pragma once

#include "cli/cli.h"
#include "learn/policy.h"

// Tries the database if it is open, then the shipped policies, then a file of that path. A name
// that is none of them is no error: `found` is false. `checkpoint` may be NULL, and only the
// database fills it.
bool policies_find(Cli *cli, const char *name, Policy *policy, Policy *checkpoint, bool *found,
                   Error *error);

// The same, with an error if there is none.
bool policies_load(Cli *cli, const char *name, Policy *policy, Policy *checkpoint, Error *error);
