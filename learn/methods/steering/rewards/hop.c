// HOP-RL, section 3.5: progress counts for less the sooner it would lead to a collision. Terms that
// accrue are per second, so the weights hold at any rate of decisions.
#include "core/memory.h"
#include "learn/methods/steering/rewards.h"

typedef struct {
    Reward reward;
    double goal, progress, potential_exponent;
    double collision, wall, intrusion, haste, sidestep, effort;
    double range; // m, within which collisions are foreseen
} HopReward;

typedef struct {
    double foresight; // 1 with no collision ahead, 0 in one
    double intrusion; // by the nearest person ahead: 1 at the body's edge, 0 at its space's
} Outlook;

// In seconds, until two discs are `reach` apart; infinite if they never are.
static double time_to_collision(Vec2 offset, Vec2 velocity, double reach) {
    double clearance = vec2_dot(offset, offset) - reach * reach;
    double closing = -vec2_dot(offset, velocity);
    double discriminant = closing * closing - vec2_dot(velocity, velocity) * clearance;
    if (clearance <= 0)
        return 0;
    return closing > 0 && discriminant > 0 ? clearance / (closing + sqrt(discriminant)) : INFINITY;
}

// Foresight concerns bodies alone. If it concerned personal space, nothing done in a crowd would
// earn anything. And those behind do not intrude, or a queue would flee from itself.
static Outlook look_about(const HopReward *weights, const Stride *stride) {
    const Agent *agent = stride->agent;
    double reach = 2 * stride->parts->motion.radius, space = stride->traits[TRAIT_PERSONAL_SPACE];
    Neighbour near[MOST_NEIGHBOURS];
    size_t count = grid_within(stride->world->grid, agent->position, weights->range, stride->index,
                               near, MOST_NEIGHBOURS);
    Outlook outlook = {.foresight = 1};
    for (size_t i = 0; i < count; i++) {
        Body other = stride->world->bodies[near[i].body];
        Vec2 offset = vec2_sub(other.position, agent->position);
        double gap = greater(vec2_length(offset) - reach, 0);
        outlook.foresight *=
            tanh(time_to_collision(offset, vec2_sub(other.velocity, agent->velocity), reach));
        if (gap < space && vec2_dot(offset, agent->facing) > 0)
            outlook.intrusion = greater(outlook.intrusion, 1 - gap / space);
    }
    return outlook;
}

// Progress is counted in seconds of walking at the desired speed, so that slow and quick people
// have as much to gain. Going faster earns no more, and foresight never softens a loss.
static double advance(const HopReward *weights, const Stride *stride, double foresight) {
    double exponent = weights->potential_exponent;
    double slope = fabs(exponent) * pow(greater(stride->way_left, ARRIVAL_RADIUS), exponent - 1);
    double seconds = lesser(stride->progress / stride->traits[TRAIT_SPEED], stride->seconds);
    return weights->progress * slope * seconds * (seconds > 0 ? foresight : 1);
}

static double bad_manners(const HopReward *weights, const Stride *stride) {
    const Agent *agent = stride->agent;
    double pace = vec2_length(agent->velocity) / stride->traits[TRAIT_SPEED];
    double sideways = vec2_to_frame(agent->velocity, agent->facing).y;
    double acceleration = vec2_distance(agent->velocity, stride->before.velocity) / stride->seconds;
    return weights->haste * greater(pace - 1, 0) + weights->sidestep * sideways * sideways +
           weights->effort * acceleration * acceleration;
}

static Feedback judge(const Reward *reward, const Stride *stride) {
    const HopReward *weights = (const HopReward *)reward;
    Outlook outlook = look_about(weights, stride);
    double contact = weights->collision * stride->person_ticks + weights->wall * stride->wall_ticks;
    double discomfort = weights->intrusion * outlook.intrusion + bad_manners(weights, stride);
    return until_arrival(stride, advance(weights, stride, outlook.foresight) +
                                     weights->goal * stride->arrived - contact * TICK_SECONDS -
                                     discomfort * stride->seconds);
}

bool hop_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    HopReward *weights = NULL;
    if (!ALLOCATE(weights, 1, error))
        return false;
    weights->reward.judge = judge;
    *reward = &weights->reward;
    // The defaults are the paper's, whose penalty of 0.01 falls 50 times a second.
    const Setting settings[] = {
        {"goal_reward", "2", .number = &weights->goal, .most = 1000},
        {"progress_reward", "3", .number = &weights->progress, .most = 1000},
        {"potential_exponent", "-0.5", .number = &weights->potential_exponent, .least = -2,
         .most = 2},
        {"collision_penalty", "0.5", .number = &weights->collision, .most = 1000},
        {"wall_penalty", "0.5", .number = &weights->wall, .most = 1000},
        {"intrusion_penalty", "0", .number = &weights->intrusion, .most = 1000},
        {"haste_penalty", "0", .number = &weights->haste, .most = 1000},
        {"sidestep_penalty", "0", .number = &weights->sidestep, .most = 1000},
        {"effort_penalty", "0", .number = &weights->effort, .most = 1000},
        {"foresight_range", "3", .number = &weights->range, .most = 50},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
