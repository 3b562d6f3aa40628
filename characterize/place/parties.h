// Who came with whom: people who stay close together for most of their time in view.
#pragma once

#include "characterize/place/visits.h"

// In metres: how near two people must keep to count as companions here. In a dense stream strangers
// keep near too, so that it is less.
double parties_reach(const Visits *visits);

// Sets each visit's leader, party size, spacing and drift.
bool parties_find(Visits *visits, double reach, Error *error);
