#include "learn/ppo/settings.h"

bool ppo_settings_read(Recipe *recipe, PpoSettings *settings, Error *error) {
    size_t buffer = 0, batch = 0;
    const Setting keys[] = {
        {"learners", "64", .size = &settings->learners, .least = 1, .most = MAX_LEARNERS},
        {"buffer_size", "20480", .size = &buffer, .least = 2, .most = LARGEST_BUFFER},
        {"batch_size", "2048", .size = &batch, .least = 1, .most = LARGEST_BUFFER},
        {"epochs", "3", .size = &settings->epochs, .least = 1, .most = 100},
        {"discount", "0.995", .number = &settings->discount, .most = 1},
        {"gae_lambda", "0.95", .number = &settings->gae_lambda, .most = 1},
        {"reward_scale", "1", .number = &settings->reward_scale, .least = 1e-6, .most = 1e6},
        {"learning_rate", "3e-4", .number = &settings->learning_rate.first, .most = 1000},
        {"final_learning_rate", "0", .number = &settings->learning_rate.last, .most = 1000},
        {"clip_range", "0.2", .number = &settings->clip_range.first, .least = 1e-3, .most = 1},
        {"final_clip_range", "0.1", .number = &settings->clip_range.last, .least = 1e-3, .most = 1},
        {"entropy_weight", "7.5e-3", .number = &settings->entropy_weight.first, .most = 10},
        {"final_entropy_weight", "0", .number = &settings->entropy_weight.last, .most = 10},
        {"value_weight", "0.5", .number = &settings->value_weight, .most = 100},
        {"max_gradient_norm", "0", .number = &settings->max_gradient_norm, .most = 1e6},
        {"initial_log_sigma", "0", .number = &settings->initial_log_sigma, .least = -5, .most = 2},
        {0},
    };
    if (!recipe_read(recipe, keys, error))
        return false;
    settings->horizon = (buffer + settings->learners - 1) / settings->learners;
    settings->minibatches = (buffer + batch - 1) / batch;
    if (settings->minibatches > settings->horizon)
        return FAIL(error,
                    "%s: every minibatch draws on all %zu learners; raise batch_size to at least "
                    "that, or lower learners",
                    recipe->source, settings->learners);
    return true;
}
