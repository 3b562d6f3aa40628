#include "learn/methods/steering/rewards.h"

#include "core/memory.h"

static const struct {
    const char *name;
    RewardMaker *create;
} REWARDS[] = {
    {"perception", perception_reward_create},
    {"hop", hop_reward_create},
    {"lee", lee_reward_create},
    {"ccp", ccp_reward_create},
};

const char *reward_name(size_t index) {
    return index < COUNT_OF(REWARDS) ? REWARDS[index].name : NULL;
}

bool reward_from_recipe(Recipe *recipe, Reward **reward, Error *error) {
    const char *names[COUNT_OF(REWARDS) + 1];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        names[i] = reward_name(i);
    int choice = 0;
    *reward = NULL;
    return recipe_read(recipe, (Setting[]){{"reward", .choice = &choice, .choices = names}, {0}},
                       error) &&
           REWARDS[choice].create(recipe, reward, error);
}
