// One party's own course along a ribbon, with its stops, and each member's place in it.
#pragma once

#include "core/random.h"
#include "core/ribbon.h"
#include "core/scene.h"

enum { MOST_LANE_POINTS = 62 };

#define NO_STOP SIZE_MAX

typedef struct {
    Vec2 at;     // m
    double pace; // a factor on the free speed, on the way to this point
    size_t stop; // what the caller said of it, or NO_STOP for a point that is only passed
} LanePoint;

typedef struct {
    LanePoint points[MOST_LANE_POINTS]; // the start first and the goal last
    size_t count;
} Lane;

// What settles where a lane begins and ends.
typedef struct {
    double side;   // in [0, 1): where it enters, from the ribbon's right to its left
    Random random; // for the rest
} LaneEnds;

typedef struct {
    const Ribbon *ribbon;
    const Scene *from, *to; // it starts and ends on their solid parts
    Box bounds;             // and stays within these
    double speed;           // m/s
    double wander;          // m that it strays, as a root mean square, for every 10 s of walking
    double unsteadiness;    // m/s, the deviation of its speed along the way
    LaneEnds ends;
} LaneRequest;

// How companions walk together, in rows. It is the same for all of them.
typedef struct {
    double spacing;   // m between neighbours
    double looseness; // m, the deviation of each from their place
    Random random;
} Formation;

void lane_lay(const LaneRequest *request, Random *random, Lane *lane);

// Drops the points in walls and just behind them, so that the route finds its own way round.
void lane_avoid(Lane *lane, const Scene *walls);

// How far a point is from the lane, in metres.
double lane_distance(const Lane *lane, Vec2 point);
// Bends the lane to take in a stop at `spot`. Does nothing if the lane is full.
void lane_add_stop(Lane *lane, Vec2 spot, size_t stop);

// In metres, from the middle of such a party to its outermost member.
double lane_half_width(size_t size, double spacing);
// The lane of one of `size` companions. Its points are on free ground.
void lane_of_member(const Lane *party, size_t member, size_t size, Formation formation,
                    const Scene *walls, Lane *lane);
