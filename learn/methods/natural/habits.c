#include "learn/methods/natural/habits.h"

#include "core/path.h"
#include "learn/methods/natural/company.h"

static const double STRIDE_SECONDS = (double)STRIDE_TICKS / TICKS_PER_SECOND;
static const double STROLL = 0.6; // m/s

// Moves `from` towards `to` for one stride, at a rate per second.
static Vec2 relax(Vec2 from, Vec2 to, double rate) {
    return vec2_lerp(from, to, lesser(rate * STRIDE_SECONDS, 1));
}

static Vec2 keep_to_plan(const Habits *habits, const Situation *situation, Vec2 velocity) {
    static const double FREE_METRES = 0.3, FREE_SECONDS = 2, SECONDS_TO_URGENT = 4;
    double late = -time_left(situation);
    double urgency =
        greater(-detour_left(situation) - FREE_METRES, (late - FREE_SECONDS) / SECONDS_TO_URGENT);
    double speed = greater(vec2_length(velocity), late > 0 ? STROLL : 0);
    return relax(velocity, vec2_scale(route_direction(situation), speed),
                 habits->homing * clamp(urgency, 0, 1));
}

static Vec2 keep_company(const Habits *habits, const Situation *situation, Vec2 velocity) {
    static const double LEAST_SPACING = 0.6, PARTING_DISTANCE = 1.5; // m
    if (situation->route.length < PARTING_DISTANCE || time_left(situation) < 1)
        return velocity;
    const Plan *plan = situation->plan;
    Vec2 drift = {0, 0}, pull = {0, 0};
    double companions = 0;
    for (size_t i = 0; i < situation->passer_count; i++) {
        const Passer *passer = &situation->passers[i];
        if (!passer->plan || !are_companions(plan, passer->plan))
            continue;
        drift = vec2_add(drift, vec2_sub(passer->body.velocity, situation->body.velocity));
        if (companions++ > 0)
            continue;
        // A stated group closes up however it started; others keep the spacing they came with.
        Vec2 offset = vec2_sub(passer->body.position, situation->body.position);
        double at_goal = vec2_distance(passer->plan->journey.goal, plan->journey.goal);
        double spacing = share_stated_group(plan, passer->plan)
                             ? 0
                             : (at_goal + starting_gap(plan, passer->plan)) / 2;
        pull = vec2_scale(vec2_direction(offset, (Vec2){0, 0}),
                          clamp(vec2_length(offset) - greater(spacing, LEAST_SPACING), 0, 1));
    }
    velocity = vec2_add_scaled(velocity, drift,
                               habits->cohesion * STRIDE_SECONDS / greater(companions, 1));
    return vec2_add_scaled(velocity, pull, habits->tether * STRIDE_SECONDS);
}

static bool has_time_to_linger(const Plan *plan, int64_t tick, Vec2 position) {
    static const double LEAST_SPARE = 8; // s
    double spare =
        plan_time_left(plan, tick) - vec2_distance(position, plan->journey.goal) / STROLL;
    return spare > LEAST_SPARE && plan->journey.preferred_speed <= 0;
}

// Of the strangers who stand about, the one who is near and whose place uses up most of the planned
// detour. NULL if there is none, or if there are so many that joining would make a throng.
static const Passer *choose_whom_to_join(const Situation *situation) {
    enum { LARGEST_GATHERING = 5 };
    static const double DETOUR_SHARE = 0.7;
    Vec2 here = situation->body.position, goal = situation->plan->journey.goal;
    double wanted_detour = DETOUR_SHARE * greater(detour_left(situation), 0), best_cost = INFINITY;
    const Passer *best = NULL;
    int standing = 0;
    for (size_t i = 0; i < situation->passer_count; i++) {
        const Passer *passer = &situation->passers[i];
        Vec2 there = passer->body.position;
        if (!passer->plan || vec2_length(passer->body.velocity) > STANDING_SPEED ||
            are_companions(situation->plan, passer->plan) ||
            !has_time_to_linger(passer->plan, situation->tick, there))
            continue;
        standing++;
        double distance = vec2_distance(here, there);
        double detour = distance + vec2_distance(there, goal) - vec2_distance(here, goal);
        double cost = distance + fabs(detour - wanted_detour);
        if (cost < best_cost) {
            best_cost = cost;
            best = passer;
        }
    }
    return standing <= LARGEST_GATHERING ? best : NULL;
}

static Vec2 join_others(const Habits *habits, const Situation *situation, Vec2 velocity) {
    static const double TALKING_DISTANCE = 0.8, APPROACH_SECONDS = 2;
    if (!has_time_to_linger(situation->plan, situation->tick, situation->body.position))
        return velocity;
    const Passer *other = choose_whom_to_join(situation);
    if (!other)
        return velocity;
    Vec2 offset = vec2_sub(other->body.position, situation->body.position);
    double speed = clamp((vec2_length(offset) - TALKING_DISTANCE) / APPROACH_SECONDS, 0, STROLL);
    return relax(velocity, vec2_scale(vec2_direction(offset, (Vec2){0, 0}), speed),
                 habits->gathering);
}

// People roam far inside a crowd, but not off into empty ground.
static Vec2 stay_near_the_way(const Habits *habits, const Situation *situation, Vec2 velocity) {
    static const double ALLOWED_ALONE = 0.5, ALLOWED_IN_CROWD = 12; // m of detour
    double crowding = (double)situation->passer_count / NOTICED_PEOPLE;
    double excess =
        distance_strayed(situation) - ALLOWED_ALONE - ALLOWED_IN_CROWD * crowding * crowding;
    if (excess <= 0)
        return velocity;
    Vec2 ahead = route_direction(situation);
    Vec2 back =
        vec2_direction(vec2_sub(situation->plan->journey.start, situation->body.position), ahead);
    Vec2 inward = vec2_direction(vec2_add(ahead, back), ahead);
    Vec2 held = vec2_add_scaled(velocity, inward, greater(-vec2_dot(velocity, inward), 0));
    return relax(velocity, held, habits->leash * excess);
}

// Reaching the goal ends the walk, so someone who has time left lingers just short of it.
static Vec2 wait_short_of_goal(const Situation *situation, Vec2 velocity) {
    static const double MARGIN = 0.05; // m
    double spare = time_left(situation) - 1;
    double room = situation->route.length - ARRIVAL_RADIUS - MARGIN;
    if (spare <= 0 || room > 1 || situation->plan->journey.preferred_speed > 0)
        return velocity;
    Vec2 ahead = route_direction(situation);
    double excess = vec2_dot(velocity, ahead) - greater(room, 0) / lesser(spare, 1);
    return vec2_add_scaled(velocity, ahead, -greater(excess, 0));
}

Vec2 habits_apply(const Habits *habits, const Situation *situation, Vec2 drawn) {
    Vec2 velocity = keep_to_plan(habits, situation, drawn);
    velocity = keep_company(habits, situation, velocity);
    velocity = join_others(habits, situation, velocity);
    velocity = stay_near_the_way(habits, situation, velocity);
    return wait_short_of_goal(situation, velocity);
}
