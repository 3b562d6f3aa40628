// Where people stop, who does, and for how long.
#pragma once

#include "characterize/place/place.h"
#include "characterize/place/visits.h"

// Needs ways. Sets the stops but for their standers' arrivals, the ways' chances of them, and every
// halt's stop. Whoever only stands is left with one halt.
bool stops_find(Visits *visits, Place *place, Error *error);
