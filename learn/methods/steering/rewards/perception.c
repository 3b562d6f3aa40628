// Kwiatkowski, Kalogeiton, Pettré and Cani (2023), section 4.
#include "core/memory.h"
#include "learn/methods/steering/rewards.h"

// In seconds: the paper's decision, for which its penalties are stated.
static const double PAPER_STEP = 1.0 / 12;

typedef struct {
    Reward reward;
    double goal, progress, speed, speed_exponent, collision, urgency;
} PerceptionReward;

static Feedback judge(const Reward *reward, const Stride *stride) {
    const PerceptionReward *weights = (const PerceptionReward *)reward;
    double miss = fabs(vec2_length(stride->agent->velocity) - stride->traits[TRAIT_SPEED]);
    double steps = stride->seconds / PAPER_STEP;
    double colliding_steps =
        (stride->person_ticks + stride->wall_ticks) * TICK_SECONDS / PAPER_STEP;
    double cost = steps * (weights->speed * pow(miss, weights->speed_exponent) + weights->urgency) +
                  colliding_steps * weights->collision;
    return until_arrival(stride, weights->goal * stride->arrived +
                                     weights->progress * stride->progress - cost);
}

bool perception_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    PerceptionReward *weights = NULL;
    if (!ALLOCATE(weights, 1, error))
        return false;
    weights->reward.judge = judge;
    *reward = &weights->reward;
    const Setting settings[] = {
        {"goal_reward", "10", .number = &weights->goal, .most = 1000},
        {"progress_reward", "1", .number = &weights->progress, .most = 1000},
        {"speed_penalty", "0.75", .number = &weights->speed, .most = 1000},
        {"speed_exponent", "1", .number = &weights->speed_exponent, .least = 0.1, .most = 10},
        {"collision_penalty", "0.05", .number = &weights->collision, .most = 1000},
        {"time_penalty", "0.005", .number = &weights->urgency, .most = 1000},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
