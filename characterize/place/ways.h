// The ways that people take between doors, each as a ribbon with a number of people.
#pragma once

#include "characterize/place/place.h"
#include "characterize/place/visits.h"

// Needs parties and doors. Sets the place's ways, but for their paces and stops, and `way`, `share`
// and `strays` of every visit that walks.
bool ways_find(Visits *visits, Place *place, Error *error);
