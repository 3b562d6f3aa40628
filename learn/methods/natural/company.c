#include "learn/methods/natural/company.h"

#include "core/path.h"
#include "core/scores.h"

#include <stdlib.h>

static const double COMPANION_GOAL_GAP = 2.5; // m
// Companions' arrivals differ by less than this many seconds plus this share of the duration.
static const double COMPANION_SECONDS = 1.5, COMPANION_SHARE = 0.1;

bool share_stated_group(const Plan *a, const Plan *b) {
    return a->journey.group >= GROUP_FIRST && a->journey.group == b->journey.group;
}

bool are_partners(const Plan *a, const Plan *b) {
    return share_stated_group(a, b) ||
           (llabs(a->journey.start_tick - b->journey.start_tick) < PARTNER_TICKS &&
            vec2_distance(a->journey.start, b->journey.start) < PARTNER_DISTANCE);
}

static double arrival_time(const Plan *plan) {
    return (double)plan->journey.start_tick * TICK_SECONDS + plan->duration;
}

bool are_companions(const Plan *a, const Plan *b) {
    if (a->journey.group != GROUP_UNSTATED || b->journey.group != GROUP_UNSTATED)
        return share_stated_group(a, b);
    return are_partners(a, b) && a->drawn && b->drawn &&
           vec2_distance(a->journey.goal, b->journey.goal) < COMPANION_GOAL_GAP &&
           fabs(arrival_time(a) - arrival_time(b)) <
               COMPANION_SECONDS + COMPANION_SHARE * lesser(a->duration, b->duration);
}

bool sets_out_before(const Plan *a, const Plan *b) {
    if (a->journey.start_tick != b->journey.start_tick)
        return a->journey.start_tick < b->journey.start_tick;
    return a->order < b->order;
}

double starting_gap(const Plan *a, const Plan *b) {
    const Journey *first = sets_out_before(a, b) ? &a->journey : &b->journey;
    const Journey *second = sets_out_before(a, b) ? &b->journey : &a->journey;
    double head_start =
        lesser((double)(second->start_tick - first->start_tick), PARTNER_TICKS) * TICK_SECONDS;
    return vec2_distance(vec2_add_scaled(first->start, first->first_velocity, head_start),
                         second->start);
}

double expected_closeness(const Plan *a, const Plan *b) {
    double at_start = starting_gap(a, b), at_goal = vec2_distance(a->journey.goal, b->journey.goal);
    double near = lesser(at_start, at_goal), far = greater(at_start, at_goal);
    double share_in_reach = clamp((SOCIAL_DISTANCE - near) / (far - near + 1e-9), 0, 1);
    return greater(0, 1 - (near + far) / 2 / SOCIAL_DISTANCE) * share_in_reach;
}
