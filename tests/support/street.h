// Small made-up recordings, ready to replay.
#pragma once

#include "env/replay.h"

// A straight walk at a steady speed, sampled at every tick.
typedef struct {
    double start_time, seconds;
    Vec2 from, to;
} Walk;

enum { MAX_WALKS = 16 };

typedef struct {
    Recording recording;
    Scene scene;
    Replay replay; // points to `scene`, so a Street must stay where it is
} Street;

void street_record(Street *street, const Walk *walks, size_t count);
// Builds the scene and the replay from the recording as it is now, with one w_comp for all.
void street_open(Street *street, const char *obstacles_wkt, double w_comp);
void street_free(Street *street);
