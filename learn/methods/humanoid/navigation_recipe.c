#include "learn/methods/humanoid/navigation_recipe.h"

#include "learn/methods/steering/steering.h"
#include "learn/trainer_choice.h"

bool navigation_settings_read(const TrainerSetup *setup, NavigationSettings *settings,
                              Error *error) {
    *settings = (NavigationSettings){0};
    NavigationRewards *rewards = &settings->rewards;
    const Setting table[] = {
        {"agents", .size = &settings->party_size, .least = 1, .most = LARGEST_PARTY},
        {"progress_reward", .number = &rewards->progress, .most = 100},
        {"goal_reward", .number = &rewards->goal, .most = 100},
        {"closeness_reward", "0", .number = &rewards->closeness, .most = 100},
        {"standing_reward", "0", .number = &rewards->standing, .most = 100},
        {"contact_penalty", .number = &rewards->contact, .most = 100},
        {"hazard_penalty", "0", .number = &rewards->hazard, .most = 100},
        {"fall_penalty", .number = &rewards->fall, .most = 100},
        {"jolt_penalty", "0", .number = &rewards->jolt, .most = 100},
        {0},
    };
    Syllabus *syllabus = &settings->syllabus;
    if (!recipe_read(setup->recipe, table, error) ||
        !syllabus_read(setup->recipe, setup->seed, settings->party_size, syllabus, error))
        return false;
    for (size_t i = 0; i < syllabus->scene_count; i++)
        syllabus->scenes[i].fewest = syllabus->scenes[i].most = settings->party_size;
    return true;
}

typedef struct {
    TaskFactory factory;
    const NavigationSettings *settings;
} NavigationFactory;

static bool create_task(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    return navigation_task_create(((const NavigationFactory *)factory)->settings, learner_count,
                                  task, error);
}

bool navigation_trainer_create(const TrainerSetup *setup, const NavigationSettings *settings,
                               Trainer **trainer, Error *error) {
    NavigationSettings task = *settings;
    TrainerChoice choice = {task.trainer, task.party_size, task.learner == LEARNER_SEPARATE};
    if (choice.kind != TRAINER_PPO)
        task.learner = LEARNER_SHARED;
    size_t group = task.learner == LEARNER_SEPARATE ? 1 : task.party_size;
    NavigationFactory navigation = {{.create = create_task, .group = group}, &task};
    return chosen_trainer_create(setup, &navigation.factory, choice, trainer, error);
}

bool flat_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    NavigationSettings settings;
    if (!navigation_settings_read(setup, &settings, error))
        return false;
    settings.learner = LEARNER_FLAT;
    return navigation_trainer_create(setup, &settings, trainer, error);
}

bool flat_clips_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    NavigationSettings settings;
    const Setting table[] = {
        {"imitation_reward", .number = &settings.imitation_reward, .most = 100},
        {"foot_sharpness", .number = &settings.foot_sharpness, .most = 1000},
        {0},
    };
    if (!navigation_settings_read(setup, &settings, error) ||
        !recipe_read(setup->recipe, table, error))
        return false;
    if (setup->clip_count == 0)
        return FAIL(error, "the data holds no motion clips; give --data walk");
    settings.learner = LEARNER_FLAT;
    settings.clips = setup->clips;
    settings.clip_count = setup->clip_count;
    return navigation_trainer_create(setup, &settings, trainer, error);
}
