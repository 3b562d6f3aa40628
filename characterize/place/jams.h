// Tells what a crowd does to people from what they want: in a jam, a halt is no stop, a slow walk
// no dawdling, and a neighbour no companion.
#pragma once

#include "characterize/place/visits.h"

// Sets how jammed each visit is, and counts its halts in jams as walking.
bool jams_find(Visits *visits, Error *error);
