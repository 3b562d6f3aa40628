// The recordings or clips that a training learns from. They pass through one block of bytes, which
// can be checksummed, and sent to ranks that have no database.
#pragma once

#include "cli/cli.h"
#include "core/clip_set.h"
#include "core/file.h"
#include "env/replay.h"
#include "learn/methods.h"

// Zero is empty.
typedef struct {
    Scene *scenes;   // [count]
    Replay *replays; // [count]
    size_t count;
    ClipSet clips;
} TrainingData;

// `names` are datasets or sets of clips in the open store, joined by commas.
bool training_data_pack(Cli *cli, Material material, const char *names, Bytes *packed,
                        bool *synthetic, Error *error);
bool training_data_unpack(Material material, const Bytes *packed, TrainingData *data, Error *error);
void training_data_free(TrainingData *data);
