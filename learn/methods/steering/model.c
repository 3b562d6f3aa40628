#include "core/memory.h"
#include "learn/methods/steering/steering.h"
#include "learn/network/shape_recipe.h"
#include "learn/ppo/ppo.h"
#include "learn/runner.h"

typedef struct {
    Model model;
    SteeringParts parts;
    Runner actor;
    float sigmas[MOST_STEERING_ACTIONS];
} SteeringModel;

static float action_of(float output, float sigma, Random *random) {
    return ppo_action(sigma > 0 ? output + sigma * (float)random_normal(random) : output);
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    SteeringModel *steering = (SteeringModel *)model;
    const SteeringParts *parts = &steering->parts;
    size_t features = steering_shape(parts).features, action_count = steering_action_count(parts);
    Observations inputs = runner_inputs(&steering->actor, worker);
    for (size_t i = 0; i < count; i++)
        steering_observe(parts, world, agents[i], inputs.features + i * features);
    const float *outputs = runner_forward(&steering->actor, worker, inputs, count);
    for (size_t i = 0; i < count; i++, outputs += action_count) {
        Agent *agent = &world->agents[agents[i]];
        float actions[MOST_STEERING_ACTIONS] = {0};
        for (size_t k = 0; k < action_count; k++)
            actions[k] = action_of(outputs[k], steering->sigmas[k], &agent->random);
        steering_act(parts, world, agent, actions);
    }
}

static void destroy(Model *model) {
    SteeringModel *steering = (SteeringModel *)model;
    runner_free(&steering->actor);
    free(steering);
}

bool steering_sigmas_read(const Policy *policy, Recipe *recipe, size_t count, float *sigmas,
                          Error *error) {
    TrainerKind trainer = TRAINER_PPO;
    double factor = 0;
    if (!trainer_kind_read(recipe, &trainer, error))
        return false;
    if (trainer != TRAINER_PPO)
        return true;
    if (!steering_noise_read(recipe, &factor, error) ||
        !policy_read_array(policy, PPO_LOG_SIGMA, sigmas, count, error))
        return false;
    for (size_t k = 0; k < count; k++)
        sigmas[k] = (float)factor * expf(sigmas[k]);
    return true;
}

bool steering_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                           Error *error) {
    SteeringModel *steering = NULL;
    *model = NULL;
    if (!ALLOCATE(steering, 1, error))
        return false;
    const SteeringParts *parts = &steering->parts;
    Network network;
    if (!steering_parts_read(recipe, &steering->parts, error) ||
        !network_from_recipe(recipe, steering_shape(parts), steering_action_count(parts), &network,
                             error) ||
        !runner_create(policy, PPO_ACTOR, &network, threads, &steering->actor, error) ||
        !steering_sigmas_read(policy, recipe, steering_action_count(parts), steering->sigmas,
                              error)) {
        destroy(&steering->model);
        return false;
    }
    steering->model = (Model){.motion = parts->motion,
                              .memory_size = steering_memory_size(parts),
                              .traits = parts->traits,
                              .decide = decide,
                              .destroy = destroy};
    *model = &steering->model;
    return true;
}
