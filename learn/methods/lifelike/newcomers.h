// What the journeys planned so far in a world say about the place and its crowd.
#pragma once

#include "core/vec2.h"

#include <stdint.h>

enum { REMEMBERED_NEWCOMERS = 128, GROUND_SIDES = 16 };

// Zero is nobody.
typedef struct {
    uint64_t count;
    float asked[REMEMBERED_NEWCOMERS], guessed[REMEMBERED_NEWCOMERS]; // w_comp
    // The polygon round every start and goal: how far it reaches in evenly spread directions.
    bool covers;
    double reaches[GROUND_SIDES];
} Newcomers;

// Returns the newcomer's number. The agent with id 0 begins a new world.
uint64_t newcomers_count(Newcomers *newcomers, uint32_t id, double w_comp);

// A w_comp drawn for the crowd says nothing of the person who drew it. So the values are dealt out
// again: whoever seems the n-th most complex, by `guess`, gets the n-th highest of those drawn.
double newcomers_deal(Newcomers *newcomers, uint64_t number, double drawn, double guess);

void newcomers_cover(Newcomers *newcomers, Vec2 point);
// Shortens an offset from a point on someone's route, so that they do not wander off the ground
// that people use. A few steps aside are always allowed.
Vec2 newcomers_confine(const Newcomers *newcomers, Vec2 from, Vec2 offset);
