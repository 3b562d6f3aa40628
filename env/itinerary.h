// What an agent does before its goal: points to pass, and stops at which to stand.
//
// An agent's `journey.goal` and `route` always concern the point now headed for, so a model needs
// to know nothing of itineraries. The world steps them at the start of every tick.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

typedef struct World World;

enum { MOST_LEGS = 64, MOST_DRAWN_LEGS = 8 };

// A wait that only world_end_leg or world_change_leg ends.
#define UNTIL_RELEASED INFINITY
// In metres: a fitting reach for a stop, and for a point to pass.
#define STOP_REACH 0.3
#define PASSING_REACH 1.0

typedef struct {
    Vec2 at;       // m
    double reach;  // m, within which the agent is there; one that is kept just short of it is too
    double wait;   // s of standing there; 0 passes through without slowing
    double pace;   // a factor on the free speed on the way there; 0 stands for 1
    Vec2 faces;    // the unit vector to turn to while standing there; zero for none
    bool is_exact; // the world takes the last steps to it for any model, as in a queue
} Leg;

typedef enum {
    LEG_WALKING,
    LEG_CLOSING, // the last steps to a stop, which the world takes for a model that cannot
    LEG_STANDING,
} LegPhase;

// Zero is empty.
typedef struct {
    Leg *legs; // [capacity]; those from `next` to `count` are still to do
    uint8_t capacity, count, next;
    bool stated; // by the user, even if it has no legs; otherwise the model may draw one
    LegPhase phase;
    Vec2 goal;          // the final one, on free ground
    double goal_pace;   // as a leg's
    Vec2 spot;          // where it stands; while it walks, where its straight approach began
    int64_t phase_tick; // when it set out on this leg, or began to stand
    // The least way left on this leg, in metres, and for how many ticks it has come no nearer.
    float nearest;
    uint32_t ticks_no_nearer;
} Itinerary;

// The leg now being walked or waited out; NULL once only the goal is left.
static inline const Leg *itinerary_leg(const Itinerary *itinerary) {
    return itinerary->next < itinerary->count ? &itinerary->legs[itinerary->next] : NULL;
}

static inline double itinerary_pace(const Itinerary *itinerary) {
    const Leg *leg = itinerary_leg(itinerary);
    double pace = leg ? leg->pace : itinerary->goal_pace;
    return pace > 0 ? pace : 1;
}

// For one who stands: the way to turn to, which is the `present` one unless their leg has another.
static inline Vec2 itinerary_facing(const Itinerary *itinerary, Vec2 present) {
    Vec2 faces = itinerary->legs[itinerary->next].faces;
    return vec2_dot(faces, faces) > 0 ? faces : present;
}

// Arrival counts only once this holds.
static inline bool itinerary_is_done(const Itinerary *itinerary) {
    return itinerary->next == itinerary->count;
}

// Whether the point now headed for is one to stand at. The final goal is not.
static inline bool itinerary_stops_next(const Itinerary *itinerary) {
    return !itinerary_is_done(itinerary) && itinerary->legs[itinerary->next].wait > 0;
}

static inline bool itinerary_is_standing(const Itinerary *itinerary) {
    return itinerary->phase == LEG_STANDING;
}

// Replaces the legs that are left with the user's, of which there may be none. A stop within reach
// of the agent begins with the next step. A failure changes nothing.
bool world_state_itinerary(World *world, uint32_t agent, const Leg *legs, size_t count,
                           Error *error);

// For the `plan` of a model that `stands_by_itself`, on any of its agents: replaces the legs that
// are left with up to MOST_DRAWN_LEGS. Does nothing while stated legs are left. It does add to a
// stated itinerary that is empty, so a model that should not must look at `stated`.
void world_draw_itinerary(World *world, uint32_t agent, const Leg *legs, size_t count);

// Replaces the present leg, as when a queue moves up. Its wait begins anew. A model that
// `stands_by_itself` may call this and the next from `decide`, for the agents that it was given.
void world_change_leg(World *world, uint32_t agent, Leg leg);
// Goes on to the next leg or the goal, wherever the agent is.
void world_end_leg(World *world, uint32_t agent);
