// Lee, Won and Lee (2018), section 3.4. It expects polar-velocity dynamics.
#include "core/memory.h"
#include "learn/steering/rewards.h"

typedef struct {
    Reward reward;
    double progress, collision, speed, turn;
    double slowest, fastest; // m/s, between which speed is free
    double free_turn;        // degrees per second
} LeeReward;

// How far a value lies outside a range.
static double flood(double value, double least, double most) {
    return fabs(value - clamp(value, least, most));
}

static Feedback judge(const Reward *reward, const Stride *stride) {
    const LeeReward *weights = (const LeeReward *)reward;
    Vec2 control = stride->agent->control;
    double free_turn = weights->free_turn * M_PI / 180;
    bool collided = stride->person_ticks + stride->wall_ticks > 0;
    return until_arrival(stride,
                         weights->progress * stride->progress - weights->collision * collided -
                             weights->speed * flood(control.x, weights->slowest, weights->fastest) -
                             weights->turn * flood(control.y, -free_turn, free_turn));
}

bool lee_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    LeeReward *weights = NULL;
    if (!ALLOCATE(weights, 1, error))
        return false;
    weights->reward.judge = judge;
    *reward = &weights->reward;
    const Setting settings[] = {
        {"progress_reward", "4", .number = &weights->progress, .most = 1000},
        {"collision_penalty", "3", .number = &weights->collision, .most = 1000},
        {"speed_penalty", "4", .number = &weights->speed, .most = 1000},
        {"turn_penalty", "1", .number = &weights->turn, .most = 1000},
        {"slowest_free_speed", "-0.5", .number = &weights->slowest, .least = -10, .most = 0},
        {"fastest_free_speed", "1.5", .number = &weights->fastest, .most = 10},
        {"free_turn", "45", .number = &weights->free_turn, .most = 3600},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
