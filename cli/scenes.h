// Finding a SCENE by what the user typed: a dataset, a fitted place, a built-in scene or a
// scenario file.
#pragma once

#include "cli/scored.h"
#include "env/scenario/scenario.h"

// Zero asks for the scene as it is.
typedef struct {
    uint64_t seed;
    int64_t agents;
    double seconds, speed, visitors;
    const char *w_comp; // a number or a dataset's name
    const char *ground; // a place or a scenario, whose walls replace a dataset's
    bool paced;
    TraitRules traits; // for every population, after its own
} SceneRequest;

typedef struct {
    const char *kind; // "real", "simulated", "place", "built-in" or "scenario"
    // Anything but a dataset has id 0 and no tracks or scores. Unless it was fitted to a real
    // recording, it is synthetic.
    ScoredDataset scored;
    char *text;        // of a scenario or a place; otherwise NULL
    Scenario scenario; // its populations' models are not yet resolved
} LoadedScene;

// Exits as wrong usage unless the value of --w-comp is NULL, a name or a number from 0 to 1.
void scenes_check_w_comp(const Cli *cli, const char *w_comp);

// A dataset in the store comes first, unless it was itself simulated from the scene of that name.
// Opens the store if its file exists. The caller frees the result either way.
bool scenes_load(Cli *cli, const char *name, const SceneRequest *request, LoadedScene *loaded,
                 Error *error);
// Of what its file is unlikely to mean.
void scenes_warn(const char *name, const LoadedScene *loaded);
void scenes_free(LoadedScene *loaded);

// Gives a scene that is no dataset its first walls, and tracks from each start to its goal.
bool scenes_preview(LoadedScene *loaded, uint64_t seed, Error *error);
