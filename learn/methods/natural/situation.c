#include "learn/methods/natural/situation.h"

#include "core/path.h"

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
