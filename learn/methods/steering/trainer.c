#include "core/memory.h"
#include "learn/methods/steering/steering.h"
#include "learn/trainer_choice.h"

typedef struct {
    TaskFactory factory;
    PracticeSettings settings;
    Recipe *recipe;
    RewardMaker *make_reward;
} PracticeFactory;

static bool create_task(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    const PracticeFactory *practice = (const PracticeFactory *)factory;
    Reward *reward = NULL;
    if (practice->make_reward(practice->recipe, &reward, error))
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

// With fewer learners than a scene has agents, it would quietly be trained on half empty.
static bool check_learners(Recipe *recipe, const Syllabus *syllabus, Error *error) {
    size_t learners = 0;
    const Setting settings[] = {
        {"learners", "64", .size = &learners, .least = 1, .most = MAX_LEARNERS}, {0}};
    if (!recipe_read(recipe, settings, error))
        return false;
    for (const TrainingScene *scene = syllabus->scenes;
         scene < syllabus->scenes + syllabus->scene_count; scene++)
        if (scene->most > learners)
            return FAIL(error,
                        "%s: '%s' has up to %zu agents; raise learners, now %zu, to at least that",
                        recipe->source, scene->name, scene->most, learners);
    return true;
}

bool steering_trainer_for(const TrainerSetup *setup, RewardMaker *make_reward, Trainer **trainer,
                          Error *error) {
    PracticeFactory practice = {
        .factory.create = create_task, .recipe = setup->recipe, .make_reward = make_reward};
    TrainerChoice choice = {0};
    double noise = 0; // only checked and stored here
    if (!practice_settings_read(setup->recipe, setup->seed, &practice.settings, error) ||
        !trainer_kind_read(setup->recipe, &choice.kind, error) ||
        !check_learners(setup->recipe, &practice.settings.syllabus, error))
        return false;
    allow_trunk_keys(setup->recipe);
    practice.factory.group = practice.settings.group;
    return steering_noise_read(setup->recipe, &noise, error) &&
           chosen_trainer_create(setup, &practice.factory, choice, trainer, error);
}

bool steering_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    return steering_trainer_for(setup, reward_from_recipe, trainer, error);
}
