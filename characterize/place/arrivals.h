// How often people come, when, and in what parties.
#pragma once

#include "characterize/place/place.h"
#include "characterize/place/visits.h"

// Needs ways and stops. Sets the arrivals of every door and every stop's standers.
bool arrivals_find(const Visits *visits, Place *place, Error *error);
