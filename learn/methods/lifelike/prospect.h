// From a journey and the journeys around it to what the planner is told. Training and simulation
// both come through here.
#pragma once

#include "core/route.h"
#include "env/journey.h"
#include "learn/methods/lifelike/planning.h"

enum { NOTICED_JOURNEYS = 24, ROUTE_POINTS = 16 };
#define NOTICING_RANGE 6.0 // m
#define LEAST_LIVELINESS (-0.5)

// How a journey began.
typedef struct {
    int64_t tick;
    uint32_t order; // among those who set out on one tick
    Vec2 start, goal, velocity;
    double speed;      // m/s
    double off_course; // rad, anticlockwise from the route
    uint32_t group;
} Departure;

// The shortest route as a line. One with too many corners is followed only so far.
typedef struct {
    Vec2 points[ROUTE_POINTS];
    size_t count;
    double length;  // m, of the whole route
    double turning; // rad, summed over the corners
} RouteLine;

RouteLine trace_route(const Roadmap *roadmap, Vec2 start, Vec2 goal);
// The point so many metres along it, and its direction there. Its ends are continued straight.
Vec2 trace_point(const RouteLine *trace, double along, Vec2 *direction);

// `goal` is the final one. A first velocity of exactly zero says nothing about the person.
Departure departure_of(const Journey *journey, Vec2 goal, uint32_t order, const RouteLine *trace);

bool departs_before(const Departure *one, const Departure *other);
// As GDS pairs them, or of one stated group.
bool departures_are_partners(const Departure *one, const Departure *other);
bool departures_share_group(const Departure *one, const Departure *other);

// In metres: how near two companions keep, going by their starts and their goals.
double departures_spacing(const Departure *one, const Departure *other);

// Sets `partner` to the index among `others` of the likeliest companion who set out earlier, or to
// `count` if there is none.
Prospect prospect_of(const Departure *own, const RouteLine *trace, double w_comp,
                     const Departure *const *others, size_t count, size_t *partner);

double liveliness_for(const Prospect *prospect, double w_comp);
double w_comp_for(const Prospect *prospect, double liveliness);
