#include "learn/methods/humanoid/locomotion.h"

#include "learn/methods/humanoid/locomotion_task.h"
#include "learn/ppo/ppo.h"

typedef struct {
    TaskFactory factory;
    LocomotionSettings settings;
    const TrainerSetup *setup;
} LocomotionFactory;

static bool create_task(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    const LocomotionFactory *self = (const LocomotionFactory *)factory;
    return locomotion_task_create(&self->settings, self->setup->clips, self->setup->clip_count,
                                  learner_count, task, error);
}

bool locomotion_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    LocomotionFactory locomotion = {.factory = {.create = create_task}, .setup = setup};
    LocomotionSettings *settings = &locomotion.settings;
    const Setting table[] = {
        {"foot_sharpness", .number = &settings->foot_sharpness, .most = 1000},
        {"landing_reward", .number = &settings->landing_reward, .most = 100},
        {"landing_radius", .number = &settings->landing_radius, .least = 0.01, .most = 10},
        {"effort_penalty", .number = &settings->effort_penalty, .most = 100},
        {"strongest_push", .number = &settings->strongest_push, .most = 1000},
        {"post_rate", .number = &settings->post_rate, .most = 10},
        {"pushes_from", .number = &settings->pushes_from, .most = 1},
        {"pushes_full", .number = &settings->pushes_full, .most = 1},
        {0},
    };
    return recipe_read(setup->recipe, table, error) &&
           ppo_create(setup, &locomotion.factory, trainer, error);
}
