// The models that the page may choose from. All are loaded before the server listens, so nothing
// that a request says is ever looked up in the database or among files.
#pragma once

#include "cli/cli.h"
#include "cli/serve/captions.h"
#include "env/scenario/scenario.h"

typedef struct {
    char *name;
    Model *model;
    Caption caption;
    bool used; // it has moved people since the run began
} Shelved;

// Zero is empty.
typedef struct {
    Shelved *items;
    size_t count, capacity;
} Shelf;

// First `chosen`, then the populations' models, which it also sets, then ORCA, the shipped policies
// and the newest stored ones. The caller frees the shelf either way.
bool shelf_fill(Cli *cli, const char *chosen, const char *scene_name, Scenario *scenario,
                Shelf *shelf, Error *error);
void shelf_free(Shelf *shelf);

// NULL if there is none.
Shelved *shelf_find(const Shelf *shelf, const char *name);

// The names of the models used, joined by '+'. Replaces *names, which is NULL or owned.
bool shelf_used_names(const Shelf *shelf, char **names, Error *error);
