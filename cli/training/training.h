// A whole run of `footfall learn`, on one process or several.
#pragma once

#include "cli/training/plan.h"

// Every rank calls this, but only the first opens the store. There `result` receives the policy as
// it is stored at the end.
bool training_run(Cli *cli, const TrainingRequest *request, Ranks ranks, StoredPolicy *result,
                  Error *error);
