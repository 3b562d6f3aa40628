// Who walks with whom, judged from journeys and plans alone.
#pragma once

#include "core/scores.h"
#include "learn/methods/natural/situation.h"

// Set out close together in space and time, as GDS defines it, or are of one stated group.
bool are_partners(const Plan *a, const Plan *b);

// Partners who also mean to end at about the same place and time, or are of one stated group.
bool are_companions(const Plan *a, const Plan *b);

bool share_stated_group(const Plan *a, const Plan *b);
bool sets_out_before(const Plan *a, const Plan *b);

// How far apart two partners are, in metres, once both have set out.
double starting_gap(const Plan *a, const Plan *b);

// What a partner would add to GDS if both walked straight and in step: 0 to 1.
double expected_closeness(const Plan *a, const Plan *b);
