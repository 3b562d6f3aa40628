#include "learn/ddpg/settings.h"

enum { LARGEST_MEMORY = 1 << 26, LARGEST_BATCH = 1 << 14 };

bool ddpg_settings_read(Recipe *recipe, DdpgVariant variant, DdpgSettings *settings, Error *error) {
    size_t buffer = 0, memory = 0;
    const Setting keys[] = {
        {"learners", "64", .size = &settings->learners, .least = 1, .most = MAX_LEARNERS},
        {"buffer_size", "20480", .size = &buffer, .least = 2, .most = LARGEST_BUFFER},
        {"replay_size", "500000", .size = &memory, .least = 2, .most = LARGEST_MEMORY},
        {"batch_size", "256", .size = &settings->batch, .least = 1, .most = LARGEST_BATCH},
        {"updates", "400", .size = &settings->updates, .least = 1, .most = LARGEST_BUFFER},
        {"return_steps", "1", .size = &settings->return_steps, .least = 1, .most = 100},
        {"discount", "0.95", .number = &settings->discount, .most = 1},
        {"reward_scale", "1", .number = &settings->reward_scale, .least = 1e-6, .most = 1e6},
        {"target_rate", "0.001", .number = &settings->target_rate, .least = 1e-6, .most = 1},
        {"max_gradient_norm", "0", .number = &settings->max_gradient_norm, .most = 1e6},
        {"learning_rate", "1e-4", .number = &settings->actor_rate.first, .most = 1000},
        {"final_learning_rate", "0", .number = &settings->actor_rate.last, .most = 1000},
        {"critic_rate", "1e-3", .number = &settings->critic_rate.first, .most = 1000},
        {"final_critic_rate", "0", .number = &settings->critic_rate.last, .most = 1000},
        {"exploration", "0.5", .number = &settings->exploration.first, .most = 1},
        {"final_exploration", "0.2", .number = &settings->exploration.last, .most = 1},
        {"noise", "0.22", .number = &settings->noise.first, .most = 10},
        {"final_noise", "0.22", .number = &settings->noise.last, .most = 10},
        {0},
    };
    const Setting twin_keys[] = {
        {"actor_delay", "2", .size = &settings->actor_delay, .least = 1, .most = 100},
        {"target_noise", "0.2", .number = &settings->target_noise, .most = 10},
        {0},
    };
    *settings = (DdpgSettings){.actor_delay = 1};
    if (!recipe_read(recipe, keys, error) ||
        (variant == DDPG_TWIN_DELAYED && !recipe_read(recipe, twin_keys, error)))
        return false;
    if (memory < buffer)
        return FAIL(error,
                    "%s: a replay_size of %zu cannot hold one iteration's %zu decisions; raise it, "
                    "or lower buffer_size",
                    recipe->source, memory, buffer);
    settings->horizon = (buffer + settings->learners - 1) / settings->learners;
    // One place more, for the observation that closes a rollout.
    settings->memory = (memory + settings->learners - 1) / settings->learners + 1;
    return true;
}
