#include "learn/methods/cedrl/noise.h"

enum { GOING, TURNING };

static const double MOST_ALONE = 0.57;     // the w_comp that MDS and PDS can give without any GDS
static const double SHORTEST_PERIOD = 0.2; // s, one decision
static const double PROGRESS = 1;          // m
static const double STANDING_SPEED = 0.3;  // m/s
static const double URGING_SECONDS = 5;    // in which the urge grows by one standard deviation

bool cedrl_noise_read(Recipe *recipe, CedrlNoise *noise, Error *error) {
    const Setting settings[] = {
        {"speed_noise", "1.3", .number = &noise->factors[GOING], .most = 20},
        {"turn_noise", "0.3", .number = &noise->factors[TURNING], .most = 20},
        {"noise_power", "0", .number = &noise->power, .most = 10},
        {"company_share", "0", .number = &noise->company_share, .most = 1},
        {"noise_period", "0", .number = &noise->period, .most = 100},
        {"homing_range", "0", .number = &noise->homing_range, .most = 1000},
        {"hurry_limit", "0", .number = &noise->hurry_limit, .most = 10},
        {"patience", "0", .number = &noise->patience, .most = 1000},
        {0},
    };
    if (!recipe_read(recipe, settings, error))
        return false;
    if (noise->period > 0)
        noise->period = greater(noise->period, SHORTEST_PERIOD);
    return true;
}

// From 0 to 1: how much of its w_comp the agent has to show by its own stops and detours.
static double variety(const CedrlNoise *noise, const Agent *agent) {
    const Whims *whims = &((const CedrlMemory *)agent->memory)->whims;
    return clamp((agent->journey.w_comp - whims->shared * noise->company_share) / MOST_ALONE, 0, 1);
}

// Slow noise in the turn would otherwise carry an agent past its goal, or right round in a loop.
static double freedom_to_turn(const Agent *agent, double homing_range) {
    Vec2 onward = vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
    return greater(vec2_dot(onward, agent->facing), 0) *
           lesser(agent->route.length / homing_range, 1);
}

void patience_renew(Agent *agent, int64_t tick) {
    CedrlMemory *memory = (CedrlMemory *)agent->memory;
    memory->way_left = agent->route.length;
    memory->progress_tick = tick;
}

// A policy has no clock. Where it has learned to stand, it would stand for good.
static double urge(Agent *agent, double patience, int64_t tick) {
    const CedrlMemory *memory = (const CedrlMemory *)agent->memory;
    if (agent->route.length < memory->way_left - PROGRESS)
        patience_renew(agent, tick);
    double overdue = (double)(tick - memory->progress_tick) * TICK_SECONDS - patience;
    return vec2_length(agent->wanted) < STANDING_SPEED ? greater(overdue, 0) / URGING_SECONDS : 0;
}

double cedrl_noise_draw(const CedrlNoise *noise, Agent *agent, size_t action, int64_t tick) {
    const Whims *whims = &((const CedrlMemory *)agent->memory)->whims;
    double draw = pow(variety(noise, agent), noise->power) *
                  (noise->period > 0 ? whim_at(whims, action, tick, noise->period)
                                     : random_normal(&agent->random));
    if (action == TURNING && noise->homing_range > 0)
        return draw * freedom_to_turn(agent, noise->homing_range);
    if (action == GOING && noise->hurry_limit > 0 && draw > 0)
        draw *= greater(1 - vec2_length(agent->wanted) / noise->hurry_limit, 0);
    if (action == GOING && noise->patience > 0)
        return draw + urge(agent, noise->patience, tick);
    return draw;
}
