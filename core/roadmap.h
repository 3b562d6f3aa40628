// The inside of a roadmap.
//
// Each jutting corner of the scene grows a whisker, a barrier as long as the clearance needs, and
// each gap too narrow for a body gets a barrier across it (roadmap.c). Routes are then plain
// shortest paths among walls and barriers, and turn only at the whiskers' tips. A small scene has
// tables of all of them (roadmap_tables.c). A town, whose tables would not fit, links each corner
// to a few near it (roadmap_town.c) and searches (roadmap_search.c).
#pragma once

#include "core/route.h"

// In metres. A corner this close counts as passed.
#define CORNER_REACHED 1e-7

enum { MOST_TABLED_CORNERS = 10000 }; // six bytes for each pair: 600 MB

typedef struct {
    Vec2 root;       // the scene's corner
    Vec2 faces[2];   // unit normals of the way into and out of the turn
    Vec2 walls[2];   // unit normals of the walls that meet at the root
    bool is_cramped; // the whisker was cut short
    bool is_loose;   // it is at or near a cramped one, so routes may bend at it from any direction
} Corner;

typedef struct Town Town;

struct Roadmap {
    const Scene *scene;
    double clearance; // m
    // Walls have the label 0, and a corner's barriers its index plus 1. Among those is its tip, as
    // a segment of no length.
    SegmentTree barriers;
    Vec2 *tips; // [corner_count]
    size_t corner_count, tip_capacity;

    Town *town; // or else, with NULL here:
    Corner *corners;
    size_t corner_capacity;
    // Both [corner_count][corner_count], by destination and then by origin.
    float *distances; // m; infinite where there is no way
    uint16_t *steps;  // the corner to go to first
};

static inline bool roadmap_sees(const Roadmap *roadmap, Vec2 from, Vec2 to) {
    return !segment_tree_crosses(&roadmap->barriers, from, to);
}

static inline Route route_straight(Vec2 from, Vec2 goal, bool reachable) {
    return (Route){.waypoint = goal, .length = vec2_distance(from, goal), .reachable = reachable};
}

// A search has both ends on free ground and out of each other's sight. Following is given a route
// that is not straight, and fails if that has gone out of sight.

bool tables_fill(Roadmap *roadmap, Error *error);
Route tables_search(const Roadmap *roadmap, Vec2 from, Vec2 goal);
bool tables_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route *route);
Route tables_onward(const Roadmap *roadmap, Route route, Vec2 goal);

// What a roadmap shares with the one that it grew out of.
typedef struct {
    const Roadmap *roadmap;
    const uint32_t *labels; // of its barriers: SEGMENT_GONE for a corner that is no more
    const Box *changes;     // [change_count], which hold every new barrier
    size_t change_count;
} Heritage;

// `heritage` may be NULL.
bool town_create(Roadmap *roadmap, const Heritage *heritage, Error *error);
void town_free(Town *town);
Route town_search(const Roadmap *roadmap, Vec2 from, Vec2 goal);
bool town_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route *route);
Route town_onward(const Roadmap *roadmap, Route route, Vec2 goal);
// Whether each of the route's corners sees the next.
bool town_is_open(const Roadmap *roadmap, Vec2 goal, const Route *route);
