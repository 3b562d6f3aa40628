// A live run as the server holds it: kept to the wall clock, with its models and its saves.
#pragma once

#include "cli/serve/saver.h"
#include "cli/serve/shelf.h"
#include "env/live/live.h"

// Zero may be freed.
typedef struct {
    const Cli *cli;
    const Dataset *scene;
    Shelf shelf;
    Shelved *model; // the chosen one
    Live *live;
    Saver saver;

    bool paused;
    double due;        // on machine_seconds' clock, when the next tick is
    uint32_t restarts; // so far
    uint32_t revision; // changes whenever the state that the page is shown does
} Session;

// One tick, even when paused.
bool session_step(Session *session, Error *error);

// Takes a tick if one is due, notices a finished save, and says how long it can be left alone.
bool session_attend(Session *session, double *idle_seconds, Error *error);

bool session_restart(Session *session, Error *error);
// Only begins the save; the saver tells how it ends.
bool session_save(Session *session, const char *name, Error *error);

// Waits for a save in progress. False if that one fails.
bool session_finish(Session *session, Error *error);
void session_free(Session *session);
