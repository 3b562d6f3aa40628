#include "core/memory.h"
#include "learn/ddpg/ddpg.h"
#include "learn/ppo/ppo.h"
#include "learn/steering/rewards.h"
#include "learn/steering/steering.h"

typedef struct {
    TaskFactory factory;
    PracticeSettings settings;
    Recipe *recipe;
} PracticeFactory;

static bool create_task(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    const PracticeFactory *practice = (const PracticeFactory *)factory;
    Reward *reward = NULL;
    if (reward_from_recipe(practice->recipe, &reward, error))
        return practice_task_create(&practice->settings, reward, learner_count, task, error);
    free(reward);
    return false;
}

// Only some senses have a trunk. Its keys stay valid without one, so that --set can swap senses.
static void allow_trunk_keys(Recipe *recipe) {
    static const char *const KEYS[] = {"item_hidden", "kernels",   "strides",
                                       "maps",        "embedding", "trunk_activation"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        RecipeEntry *entry = recipe_find(recipe, KEYS[i]);
        if (entry)
            entry->read = true;
    }
}

bool steering_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    PracticeFactory practice = {.factory.create = create_task, .recipe = setup->recipe};
    SteeringTrainer kind = STEERING_PPO;
    double noise = 0; // only checked and stored here
    if (!practice_settings_read(setup->recipe, setup->seed, &practice.settings, error) ||
        !steering_trainer_read(setup->recipe, &kind, error))
        return false;
    allow_trunk_keys(setup->recipe);
    practice.factory.group = practice.settings.group;
    if (kind == STEERING_DDPG)
        return ddpg_create(setup, &practice.factory, trainer, error);
    return steering_noise_read(setup->recipe, &noise, error) &&
           ppo_create(setup, &practice.factory, trainer, error);
}
