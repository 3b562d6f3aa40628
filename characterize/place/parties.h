// Who came with whom: people who stay close together for most of their time in view.
#pragma once

#include "characterize/place/visits.h"

// Sets every visit's leader, party size and spacing.
bool parties_find(Visits *visits, Error *error);
