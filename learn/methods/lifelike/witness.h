// A recording as the strides that its people took, each with what they could see at the time.
#pragma once

#include "env/holdout.h"
#include "learn/methods/lifelike/percept.h"
#include "learn/methods/lifelike/reading.h"

typedef struct {
    Percept percept;
    Vec2 change; // m/s, from the last stride to the next
} Moment;

typedef struct {
    Moment *items;
    size_t count, capacity;
} MomentList;

// Adds the moments of those people of a reading who are not held out.
bool witness_moments(MomentList *moments, const Reading *reading, Holdout holdout, Error *error);
