// The plan of a party whose source lists ways: it takes a lane of its own along one of them.
#pragma once

#include "env/scenario/footprints.h"
#include "env/scenario/party.h"

// Chooses the way, which gives the first member a rough start and goal. Their speed must have been
// drawn.
void way_party_choose(Dealer *dealer, Random *random, PartyPlan *plan);
// Adds the way's stops to the first member's legs, and lays a lane that takes in all of those.
void way_party_lay(Dealer *dealer, const Scene *walls, Random *random, PartyPlan *plan);
// Gives a copy of the first member's entrance the start, legs and goal of its own rank.
void way_party_member(const PartyPlan *plan, const Scene *walls, Entrance *entrance);
// Whether everyone's start, and the first step from it, is clear of strangers.
bool way_party_has_room(const PartyPlan *plan, const Scene *walls, const Footprints *taken);
