// How crowded a run's agents are, from a few of them looked at once a second.
#pragma once

#include "env/world.h"

enum { CROWDING_BINS = 100 };  // the last also takes everything denser
#define CROWDING_BIN_WIDTH 0.1 // 1/m^2

// Person-seconds, by the number of people per square metre of free ground within 2 m. Zero is none.
typedef struct {
    double seconds[CROWDING_BINS];
} Crowding;

// Call it after every tick.
void crowding_observe(Crowding *crowding, const World *world);

// The share of the time that was spent at this density or more; 0 if there was none.
double crowding_share_from(const Crowding *crowding, double density);
// The density that people were below for this share of the time, rounded up to a bin's edge.
double crowding_quantile(const Crowding *crowding, double share);
