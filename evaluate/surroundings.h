// What depends on everyone else: local density and the distance to the nearest neighbour.
#pragma once

#include "evaluate/crowd.h"

// Sets the density and dnn of the measured members' samples, from everyone's positions.
bool surroundings_sample(Crowd *crowd, int threads, Error *error);
