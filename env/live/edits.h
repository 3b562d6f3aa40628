// What a user can do to a live run. A refusal changes nothing.
#pragma once

#include "env/live/live.h"

// In metres: how far outside the scene something may be put, and an obstacle's least side.
#define LIVE_REACH 1000.0
#define LIVE_THINNEST 0.05

enum { LIVE_MOST_ADDED_AT_ONCE = 500 };

// People by their numbers, in rising order. Those who have left are passed over.
typedef struct {
    uint32_t *numbers; // NULL for everyone
    size_t count;
} Selection;

// A value for everyone also holds for newcomers.
void live_set_w_comp(Live *live, Selection who, double w_comp);

// Everyone present carries on from where they are, and newcomers use the model too.
bool live_set_model(Live *live, Model *model, Error *error);

// The first fails unless the point is near the scene, and the second unless it is also free ground.
bool live_check_near(const Live *live, Vec2 point, Error *error);
bool live_check_ground(const Live *live, Vec2 point, Error *error);

// The player begins a new visit on the free ground nearest to `at`.
bool live_place_player(Live *live, Vec2 at, Error *error);

// A loose cluster around `at`, on spots where nobody stands; in a cramped place fewer come. They
// walk to a like cluster around the goal. With a NULL goal that is the newest added goal, or
// without one, for each of them some far place where others are going.
bool live_add_people(Live *live, Vec2 at, const Vec2 *goal, size_t count, Error *error);
// Marks a goal and sends people there. With too many marks, the oldest goes.
bool live_add_goal(Live *live, Vec2 at, Selection who, Error *error);
// A box by two opposite corners. Whoever stands there is moved out.
bool live_add_obstacle(Live *live, Vec2 corner, Vec2 opposite, Error *error);

// Removes the newest added goal within `reach` metres of a point, or else such an obstacle.
bool live_erase(Live *live, Vec2 at, double reach, Error *error);
