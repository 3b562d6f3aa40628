// What a party from a source has in mind before it enters, and each member's part in that.
#pragma once

#include "env/scenario/dealer.h"
#include "env/scenario/entrance.h"
#include "env/scenario/lane.h"

// In metres: between companions, and between strangers who enter where there is room.
#define PERSON_SPACING 0.65

typedef struct {
    Entrance first; // its first member's
    Random random;  // for whatever is left to draw

    const Way *way; // NULL unless its source lists ways, and then the rest is unused
    Lane lane;      // its stops count the first member's legs
    Formation formation;
} PartyPlan;

// `walls` are the lasting ones. The caller sets the start tick and the group.
void party_plan(Dealer *dealer, const Scene *walls, const Source *source, size_t size,
                Random random, PartyPlan *plan);
void party_member(const PartyPlan *plan, const Scene *walls, size_t rank, Entrance *entrance);

// For someone who is present already. The entrance gives their start, goal, rank and party's size,
// and receives their legs and any other goal. Companions with the same `random` keep together.
void party_plan_errand(Dealer *dealer, const Scene *walls, const Source *errand, Random random,
                       Entrance *entrance);

// Where a member is when the first is at `at` and they walk along the unit vector `forward`.
Vec2 party_place_abreast(const Scene *walls, Vec2 at, Vec2 forward, size_t rank);
// And when it is served at `at`: behind one another, so as to leave room at the next server.
Vec2 party_place_at_counter(const Scene *walls, Vec2 at, Vec2 forward, size_t rank, bool in_pairs);
// Where a member stands when the party stands in a ring about `centre`, and that ring's radius.
Vec2 party_place_in_ring(const Scene *walls, Vec2 centre, Vec2 forward, size_t rank, size_t size);
double party_ring_radius(size_t size);
// The unit vector from the centre to that place.
Vec2 party_ring_outward(Vec2 forward, size_t rank, size_t size);

// Sets the speed, traits and radius.
void population_draw(const Population *population, Random *random, Journey *journey);
