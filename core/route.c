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

Route roadmap_onward(const Roadmap *roadmap, Route route, Vec2 goal) {
    Vec2 from = route.waypoint;
    bool is_last =
        roadmap->town ? route.ahead_count == 1 && route.is_whole : route.ahead[0] == route.ahead[1];
    if (route.ahead_count == 0 || is_last)
        return route_straight(from, goal, route.reachable);
    if (route.ahead_count == 1)
        return roadmap_route(roadmap, from, goal);
    return (roadmap->town ? town_onward : tables_onward)(roadmap, route, goal);
}

bool roadmap_has_corners_of(const Roadmap *town, const Route *route) {
    bool has = true;
    for (size_t i = 0; i < route->ahead_count; i++)
        has &= route->ahead[i] < town->corner_count;
    return has;
}
