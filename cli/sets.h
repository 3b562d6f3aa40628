// Lists of datasets in which the name of one of the catalogue's sets stands for its runs.
#pragma once

#include "cli/options.h"
#include "ingest/catalogue/manifest.h"

// Zero is empty.
typedef struct {
    char **items; // [count], owned
    size_t count, capacity;
} NameList;

bool name_list_add(NameList *list, const char *name, Error *error);
// Adds the runs of a set that the list lacks: all of them, or just those for training.
bool name_list_add_runs(NameList *list, const Catalogue *catalogue, const char *set,
                        bool for_training, Error *error);
void name_list_free(NameList *list);

// In both of these, a dataset in the open store keeps its name even if a set has the same.

// Free `runs` even after a failure.
bool sets_expand(Cli *cli, Operands names, NameList *runs, Error *error);
// From names joined by commas to the same, which replaces *runs. A set stands for its `train` runs,
// which a note says, and a dataset that is held out earns a warning.
bool sets_expand_for_training(Cli *cli, const char *names, char **runs, Error *error);
