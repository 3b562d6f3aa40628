// How dense a crowd the shipped policies learned in.
#pragma once

#include "learn/policy.h"

// In people per square metre, as env/simulation/crowding.h measures it: the density that the
// shipped policy of this kind was below for 99% of the time in its densest recording or scene.
// Infinite for `lifelike`, which has learned from a crush, and for a kind that does not steer.
double trained_density(const Policy *policy);
