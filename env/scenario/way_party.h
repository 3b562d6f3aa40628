// The plan of a party whose source lists ways: it takes a lane of its own along one of them.
#pragma once

#include "env/scenario/party.h"

// Chooses the way and lays the lane, which gives the first member a start and a goal. Their speed
// must have been drawn.
void way_party_choose(Dealer *dealer, Random *random, PartyPlan *plan);
// Adds the way's stops to the first member's legs, and bends the lane to take in all of those.
void way_party_stop(Dealer *dealer, const Scene *walls, Random *random, PartyPlan *plan);
// Gives a copy of the first member's entrance the start, legs and goal of its own rank.
void way_party_member(const PartyPlan *plan, const Scene *walls, Entrance *entrance);
