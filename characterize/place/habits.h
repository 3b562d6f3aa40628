// How people walk in a place: their speeds, how close companions keep, and how much they stray.
#pragma once

#include "characterize/place/place.h"
#include "characterize/place/visits.h"

enum { SPEED_KNOTS = 13, HABIT_KNOTS = 7 };

// Needs ways. Sets the place's habits, as they appear before any rehearsal, and the ways' paces.
bool habits_find(const Visits *visits, Place *place, Error *error);
