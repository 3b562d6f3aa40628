// Motion clips in DeepLoco's format: JSON with a row of numbers for each frame.
#pragma once

#include "core/clip_set.h"
#include "ingest/ingested.h"

#define CLIP_EXTENSION ".txt"

// Adds the clip in `text` to the set. `path` gives its name, and locates errors.
bool clips_parse(const char *path, const char *text, size_t size, ClipSet *set, Error *error);

// Fills the clips, in the order of their files' names, and the dataset's checksum.
bool clips_read_folder(const char *folder, Ingested *ingested, Error *error);
