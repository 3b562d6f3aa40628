// Shortest routes around a scene's obstacles.
#pragma once

#include "core/scene.h"

// The corners of a scene and the distances between them. Constant once made; needs its scene.
typedef struct Roadmap Roadmap;

enum { ROUTE_CORNERS = 15 };

typedef struct {
    Vec2 waypoint;  // where to head now: the next corner, or the goal once it is in sight
    double length;  // m, the whole way to the goal
    bool reachable; // if false, the other fields describe the straight line

    // For roadmap_follow. In a small scene the next corner and the last; in a town the next few.
    bool is_whole;       // the goal follows those of a town
    uint8_t ahead_count; // 0 when the way is straight
    uint32_t ahead[ROUTE_CORNERS];
    double beyond; // m, from the last of a town's to the goal
} Route;

// Routes pass corners at `clearance` metres where there is room, and avoid gaps narrower than 1.4
// times that, through which no body fits. They are the shortest such in a scene of up to 400
// jutting corners, and a few percent longer in a larger one: a town. A clearance of 0 gives the
// true shortest length with up to 10,000.
bool roadmap_create(const Scene *scene, double clearance, Roadmap **roadmap, Error *error);
// For the scene that scene_with_obstacles made of the earlier one's. A town is only mended.
bool roadmap_with_obstacles(const Roadmap *earlier, const Scene *scene, const Shapes *obstacles,
                            Roadmap **roadmap, Error *error);
// Routes in a town stay valid, if not open, on a roadmap that was mended from it.
bool roadmap_is_town(const Roadmap *roadmap);
// False for a route past a corner that mending this town added.
bool roadmap_has_corners_of(const Roadmap *town, const Route *route);
void roadmap_free(Roadmap *roadmap);

// An end inside an obstacle counts as the nearest free point.
Route roadmap_route(const Roadmap *roadmap, Vec2 from, Vec2 goal);

// Carries on along an earlier route to the same goal on the same roadmap, and searches again only
// when its corners are out of sight. Far cheaper in a large scene, but blind to new short cuts.
Route roadmap_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route earlier);

// For now and then, and for a route from other walls. A small scene is searched again; a town only
// if the corners ahead no longer lead on.
Route roadmap_review(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route earlier);

// The rest of a route from its waypoint on. It costs a search only once in many corners of a town.
Route roadmap_onward(const Roadmap *roadmap, Route route, Vec2 goal);

// Where the route heads once it has reached its waypoint.
static inline Vec2 roadmap_waypoint_after(const Roadmap *roadmap, const Route *route, Vec2 goal) {
    return roadmap_onward(roadmap, *route, goal).waypoint;
}
