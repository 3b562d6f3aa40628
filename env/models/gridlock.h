// A way out for classical models. Two people at the mouth of a door can hold each other there for
// good, since neither law has anyone say "after you".
#pragma once

#include "env/world.h"

// Part of an agent's memory. Zero is walking freely.
typedef struct {
    Vec2 at, aside; // where it last moved; the unit vector along which it gives way
    int ticks_still, ticks_giving_way;
} Gridlock;

// Call it in every tick. Returns `wish`, or the same turned back while the agent gives way. Sooner
// or later it does, once it and all the people next to it have stood still for some seconds.
Vec2 gridlock_wish(Gridlock *gridlock, Agent *agent, const Body *others, size_t count, Vec2 wish);
