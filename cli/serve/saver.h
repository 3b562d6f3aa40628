// Stores a run on a thread and a database connection of its own, so that the crowd keeps moving
// through a long write or a wait for another writer, and the database is open only meanwhile.
#pragma once

#include "cli/cli.h"
#include "core/dataset.h"
#include "env/live/tape.h"

#include <pthread.h>

typedef enum { SAVER_IDLE, SAVER_BUSY, SAVER_SAVED, SAVER_FAILED } SaverState;

// Zero is idle. While it is busy, only `state` and the dataset's name may be read.
typedef struct {
    SaverState state;
    Dataset dataset;
    size_t people; // once saved
    Error failure; // once failed

    const Cli *cli;
    Tape tape;
    bool stored;
    pthread_t thread;
} Saver;

// Takes over the dataset and the tape. The saver must not be busy. Whatever has the dataset's name
// already is kept, and the save fails.
void saver_start(Saver *saver, const Cli *cli, Dataset dataset, Tape tape);

// True if a save has ended since the last call. With `wait`, any save in progress does.
bool saver_collect(Saver *saver, bool wait);

// It must not be busy.
void saver_free(Saver *saver);
