// Where people enter and leave, as against where the recording or the tracker cut their tracks.
#pragma once

#include "characterize/place/place.h"
#include "characterize/place/visits.h"

// Sets the doors' areas, and `from` and `to` of every visit that walks. At least one is then whole.
bool doors_find(Visits *visits, Place *place, Error *error);
