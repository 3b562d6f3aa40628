#include "env/natural/situation.h"

#include "core/path.h"

static const double WALL_RANGE = 2; // m

Vec2 offset_to_nearest_wall(const Scene *scene, Vec2 point) {
    uint32_t nearest = 0;
    if (scene_walls_near(scene, point, WALL_RANGE, &nearest, 1) == 0)
        return (Vec2){0, 0};
    const Wall *wall = &scene->walls[nearest];
    return vec2_sub(segment_nearest(wall->from, wall->to, point), point);
}

Vec2 route_direction(const Situation *situation) {
    return vec2_direction(vec2_sub(situation->route.waypoint, situation->body.position),
                          (Vec2){1, 0});
}

double plan_time_left(const Plan *plan, int64_t tick) {
    return plan->duration - (double)(tick - plan->journey.start_tick) * TICK_SECONDS;
}

double time_left(const Situation *situation) {
    return plan_time_left(situation->plan, situation->tick);
}

double detour_left(const Situation *situation) {
    const Plan *plan = situation->plan;
    return plan->distance + plan->detour - situation->walked - situation->route.length;
}

double distance_strayed(const Situation *situation) {
    const Plan *plan = situation->plan;
    return vec2_distance(plan->journey.start, situation->body.position) + situation->route.length -
           plan->distance;
}
