// HOP-RL, section 3.5: progress counts for less the sooner it would lead to a collision.
#include "core/memory.h"
#include "learn/steering/rewards.h"

typedef struct {
    Reward reward;
    double goal, progress, potential_exponent, collision;
    double range; // m, within which collisions are foreseen
} HopReward;

// In seconds, until two discs are `reach` apart; infinite if they never are.
static double time_to_collision(Vec2 offset, Vec2 velocity, double reach) {
    double clearance = vec2_dot(offset, offset) - reach * reach;
    double closing = -vec2_dot(offset, velocity);
    double discriminant = closing * closing - vec2_dot(velocity, velocity) * clearance;
    if (clearance <= 0)
        return 0;
    return closing > 0 && discriminant > 0 ? clearance / (closing + sqrt(discriminant)) : INFINITY;
}

static double foresight(const HopReward *weights, const Stride *stride) {
    const Agent *agent = stride->agent;
    double reach = 2 * stride->parts->motion.radius + stride->traits[TRAIT_PERSONAL_SPACE];
    Neighbour near[MOST_NEIGHBOURS];
    size_t count = grid_within(stride->world->grid, agent->position, weights->range, stride->index,
                               near, MOST_NEIGHBOURS);
    double factor = 1;
    for (size_t i = 0; i < count; i++) {
        Body other = stride->world->bodies[near[i].body];
        factor *= tanh(time_to_collision(vec2_sub(other.position, agent->position),
                                         vec2_sub(other.velocity, agent->velocity), reach));
    }
    return factor;
}

static Feedback judge(const Reward *reward, const Stride *stride) {
    const HopReward *weights = (const HopReward *)reward;
    // The slope of the potential way_left ^ exponent.
    double slope = fabs(weights->potential_exponent) *
                   pow(greater(stride->way_left, ARRIVAL_RADIUS), weights->potential_exponent - 1);
    bool collided = stride->person_ticks + stride->wall_ticks > 0;
    return until_arrival(stride,
                         weights->progress * slope * stride->progress * foresight(weights, stride) +
                             weights->goal * stride->arrived - weights->collision * collided);
}

bool hop_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    HopReward *weights = NULL;
    if (!ALLOCATE(weights, 1, error))
        return false;
    weights->reward.judge = judge;
    *reward = &weights->reward;
    const Setting settings[] = {
        {"goal_reward", "2", .number = &weights->goal, .most = 1000},
        {"progress_reward", "3", .number = &weights->progress, .most = 1000},
        {"potential_exponent", "-0.5", .number = &weights->potential_exponent, .least = -2,
         .most = 2},
        {"collision_penalty", "0.01", .number = &weights->collision, .most = 1000},
        {"foresight_range", "3", .number = &weights->range, .most = 50},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
