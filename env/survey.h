// What an environment holds, and what in it would trouble a simulation.
#pragma once

#include "core/recording.h"
#include "core/scene.h"

typedef enum {
    TROUBLE_START,       // starts inside an obstacle
    TROUBLE_GOAL,        // has its goal inside one
    TROUBLE_TRACK,       // is inside one at some sample
    TROUBLE_UNREACHABLE, // has no way to its goal
    TROUBLE_COUNT,
} Trouble;

// The people who have one trouble, and where it first shows.
typedef struct {
    size_t *tracks; // [count], indices into the recording
    Vec2 *places;   // [count]
    size_t count;
} Troubled;

// Zero is empty, and may be freed.
typedef struct {
    Box bounds;       // of the walls and the tracks; empty without either
    size_t obstacles; // those that touch count as one
    double duration;  // s, from the first sample to the last
    size_t most_at_once;

    Vec2 *starts, *goals; // [people]
    size_t people;
    Recording routes; // each track's shortest way from its start to its goal, corner by corner
    Troubled troubled[TROUBLE_COUNT];
} Survey;

// A track's start and goal are its first and last samples. If it is `planned`, those between are
// its stops. On failure there is nothing to free.
bool survey_create(const Scene *scene, const Recording *recording, bool planned, Survey *survey,
                   Error *error);
void survey_free(Survey *survey);
