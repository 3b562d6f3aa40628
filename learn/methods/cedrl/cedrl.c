#include "learn/methods/cedrl/cedrl.h"

#include "learn/common_keys.h"
#include "learn/methods/cedrl/imitation.h"
#include "learn/ppo/ppo.h"

static bool read_settings(Recipe *recipe, ImitationSettings *settings, Error *error) {
    RewardWeights *rewards = &settings->rewards;
    double degrees = 0;
    CedrlNoise noise; // only checked and stored here
    const Setting table[] = {
        {"fade", .number = &settings->first_fade, .most = 1},
        {"heading_noise", .number = &degrees, .most = 180},
        {"astray_share", "0", .number = &settings->astray_share, .most = 1},
        {"overtime", "0", .number = &rewards->overtime, .most = 300},
        {"briefed_critic", "no", .flag = &settings->briefed_critic},
        {"goal_reward", .number = &rewards->goal, .most = 100},
        {"goal_radius", .number = &rewards->goal_radius, .most = 100},
        {"goal_earliest", .number = &rewards->goal_earliest, .most = 1},
        {"wall_penalty", .number = &rewards->wall, .most = 100},
        {"imitation_reward", .number = &rewards->imitation, .most = 100},
        {"jolt_penalty", .number = &rewards->jolt, .most = 100},
        {"contact_penalty", .number = &rewards->contact, .most = 100},
        {0},
    };
    bool ok = recipe_read(recipe, table, error) && cedrl_noise_read(recipe, &noise, error) &&
              cedrl_goal_range_read(recipe, &settings->goal_range, error) &&
              cedrl_motion_read(recipe, &settings->motion, error) &&
              holdout_from_recipe(recipe, &settings->holdout, error);
    settings->heading_noise = degrees * M_PI / 180;
    return ok;
}

typedef struct {
    TaskFactory factory;
    ImitationSettings settings;
    const TrainerSetup *setup;
} ImitationFactory;

static bool create_task(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    const ImitationFactory *imitation = (const ImitationFactory *)factory;
    return imitation_task_create(&imitation->settings, imitation->setup->replays,
                                 imitation->setup->replay_count, learner_count, task, error);
}

bool cedrl_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    ImitationFactory imitation = {.factory.create = create_task, .setup = setup};
    return read_settings(setup->recipe, &imitation.settings, error) &&
           ppo_create(setup, &imitation.factory, trainer, error);
}
