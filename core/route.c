#include "core/roadmap.h"

Route roadmap_route(const Roadmap *roadmap, Vec2 from, Vec2 goal) {
    if (roadmap_sees(roadmap, from, goal) && !scene_is_solid(roadmap->scene, from))
        return route_straight(from, goal, true);
    from = scene_nearest_free(roadmap->scene, from, 0);
    goal = scene_nearest_free(roadmap->scene, goal, 0);
    if (roadmap_sees(roadmap, from, goal))
        return route_straight(from, goal, true);
    return (roadmap->town ? town_search : tables_search)(roadmap, from, goal);
}

Route roadmap_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route earlier) {
    bool followed = earlier.ahead_count > 0 && !roadmap_sees(roadmap, from, goal) &&
                    (roadmap->town ? town_follow : tables_follow)(roadmap, from, goal, &earlier);
    return followed ? earlier : roadmap_route(roadmap, from, goal);
}

Route roadmap_review(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route earlier) {
    return roadmap->town && earlier.beyond > 0 && town_is_open(roadmap, goal, &earlier)
               ? roadmap_follow(roadmap, from, goal, earlier)
               : roadmap_route(roadmap, from, goal);
}

Vec2 roadmap_waypoint_after(const Roadmap *roadmap, const Route *route, Vec2 goal) {
    uint32_t next = route->ahead[0], other = route->ahead[1];
    if (route->ahead_count < 2 || next == other)
        return goal;
    return roadmap
        ->tips[roadmap->town ? other : roadmap->steps[other * roadmap->corner_count + next]];
}
