// What a `natural` walker knows at one moment. Training fills this in from a real person and
// simulation from an agent, so that both networks see the two alike.
#pragma once

#include "core/grid.h"
#include "core/route.h"
#include "env/journey.h"

// A walker decides this often, and holds its velocity in between.
enum { STRIDE_TICKS = 5 };

// It notices at most this many people, the nearest within this many metres.
enum { NOTICED_PEOPLE = 20 };
#define NOTICE_RANGE 5.0
#define WALL_RANGE 2.0 // m, within which it notices a wall

#define STANDING_SPEED 0.25 // m/s

// The networks were shown walks of about this many metres. A longer one is scaled down to it.
#define PLANNING_DISTANCE 18.0

// How a journey is going to be made. An agent draws its plan; a real person's is what they did.
typedef struct {
    Journey journey;
    double distance;   // m, the shortest route from start to goal
    double off_course; // rad, between the first velocity and that route
    double duration;   // s
    double detour;     // m, walked beyond the shortest route
    double liveliness; // MDS + PDS, 0 to 2: the part of w_comp that company does not explain
    uint32_t order;    // breaks ties between equal start ticks
    bool drawn;        // the duration and detour are set
} Plan;

typedef struct {
    Body body;
    const Plan *plan; // NULL for someone who is not a `natural` walker
} Passer;

typedef struct {
    const Plan *plan;
    int64_t tick;
    Body body;
    Vec2 last_change; // m/s, of the velocity at the previous decision
    double walked;    // m since the start
    Route route;
    Vec2 to_wall;                   // m, to the nearest wall; zero if none is near
    Passer passers[NOTICED_PEOPLE]; // nearest first
    size_t passer_count;
} Situation;

// A view of a situation that is mirrored, or played faster or slower. Training multiplies its
// examples this way; simulation uses PLAIN_LENS.
typedef struct {
    double mirror; // 1 or -1
    double tempo;  // speeds are multiplied by this, and times divided
} Lens;

#define PLAIN_LENS ((Lens){.mirror = 1, .tempo = 1})

// A unit vector, towards the next waypoint.
Vec2 route_direction(const Situation *situation);

// What remains of a plan, in seconds and metres; negative once it is overdrawn.
double plan_time_left(const Plan *plan, int64_t tick);
double time_left(const Situation *situation);
double detour_left(const Situation *situation);

// The detour, in metres, that anyone would make to pass through where the walker is. Zero or less
// on the shortest route.
double distance_strayed(const Situation *situation);
