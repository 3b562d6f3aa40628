// The recordings that a training learns from. They pass through one block of bytes, which can be
// checksummed, and sent to ranks that have no database.
#pragma once

#include "cli/cli.h"
#include "core/file.h"
#include "env/replay.h"

// Zero is empty.
typedef struct {
    Scene *scenes;   // [count]
    Replay *replays; // [count]
    size_t count;
} TrainingData;

// `names` are datasets in the open store, joined by commas.
bool training_data_pack(Cli *cli, const char *names, Bytes *packed, bool *synthetic, Error *error);
bool training_data_unpack(const Bytes *packed, TrainingData *data, Error *error);
void training_data_free(TrainingData *data);
