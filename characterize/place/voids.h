// Obstacles that nobody drew: ground that people go round although the shortest way leads across.
#pragma once

#include "characterize/place/place.h"
#include "characterize/place/visits.h"

// Needs parties, and the place's given walls. Sets its voids.
bool voids_find(const Visits *visits, Place *place, Error *error);
