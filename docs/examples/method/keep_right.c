// A reward for walking to the goal with a wall close on the right.
#include "core/memory.h"
#include "learn/methods/steering/rewards.h"

RewardMaker keep_right_reward_create;

typedef struct {
    Reward reward;
    double habit; // the share of the reward for progress that needs the wall
} KeepRight;

static Feedback judge(const Reward *reward, const Stride *stride) {
    const KeepRight *weights = (const KeepRight *)reward;
    const Agent *agent = stride->agent;
    Vec2 right = vec2_add(agent->position, vec2_from_frame((Vec2){0, -1.5}, agent->facing));
    bool keeps_right = scene_blocks(stride->world->stage.scene, agent->position, right);
    double share = keeps_right || stride->progress < 0 ? 1 : 1 - weights->habit;
    return until_arrival(stride, share * stride->progress + stride->arrived);
}

bool keep_right_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    KeepRight *weights = NULL;
    if (!ALLOCATE(weights, 1, error))
        return false;
    weights->reward.judge = judge;
    *reward = &weights->reward;
    const Setting settings[] = {{"habit", "0.8", .number = &weights->habit, .most = 1}, {0}};
    return recipe_read(recipe, settings, error);
}
