// Small made-up recordings whose measures can be worked out by hand.
#pragma once

#include "core/dataset.h"
#include "core/recording.h"

// A new person, whose id is their place in the recording counted from 1.
void walk_start(Recording *recording, double t, Vec2 at);
// The newest person goes on in a straight line, or stands if `to` is where they are.
void walk_on(Recording *recording, double seconds, Vec2 to);

// People who cross a 12 m square with a turn on the way, about one a second.
Recording random_walks(uint64_t seed, size_t people);

// Puts the recording in ./footfall.db, and frees it. The texts of `dataset` are only borrowed.
void store_walks(Dataset dataset, Recording recording);
