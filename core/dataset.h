// What is known about a dataset besides its tracks.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdint.h>

typedef enum { DATASET_REAL, DATASET_SIMULATED } DatasetKind;

// Every text is owned, and NULL where it does not apply.
typedef struct {
    int64_t id; // the store's key; 0 until stored
    char *name;
    DatasetKind kind;
    bool synthetic; // made up, or simulated from something made up: say so wherever it is shown

    char *source, *checksum, *credit, *format;
    char *unit;                  // of the source's coordinates
    double rate;                 // the source's frames per second; 0 if it has none
    char *unit_from, *rate_from; // who said so: "file", "format", "catalogue", "user" or "speeds"
    double time_origin;          // s, what the source's clock showed at time 0

    char *walkable;  // WKT; NULL for open ground
    char *obstacles; // WKT; NULL for none

    char *origin; // the dataset whose people were simulated
    char *model;
    char *settings; // the other options that shaped the simulation, such as "w_comp=0.5"
    uint64_t seed;
    bool paced;
} Dataset;

void dataset_free(Dataset *dataset);
const char *dataset_kind_name(DatasetKind kind);
// What must follow its name wherever it is shown: "", " (synthetic)", " (paced)" or both.
const char *dataset_caveat(const Dataset *dataset);
// The name with its caveat. Replaces *label, which is NULL or owned.
bool dataset_label(const Dataset *dataset, char **label, Error *error);
