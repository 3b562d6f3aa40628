#include "core/memory.h"
#include "learn/methods/ccp/ccp.h"
#include "learn/network/shape_recipe.h"
#include "learn/reinforcement.h"
#include "learn/runner.h"

#include <string.h>

// An agent's memory is all the walker's, since its profile is kept in its journey.
typedef struct {
    Model model;
    Model *walker;
    Controller controller;
    Runner actor;
    TraitRange heeded[TRAIT_COUNT]; // the walker's, less those that the controller overrides
} DensityModel;

bool controller_read(Recipe *recipe, const Model *walker, Controller *controller, Error *error) {
    TraitRange collision = walker->traits[TRAIT_COLLISION_WEIGHT];
    double seconds = 0, range = 0;
    const Setting settings[] = {
        {"profile_seconds", "5", .number = &seconds, .least = 1, .most = 60},
        {"sensor_range", "7", .number = &range, .least = 0.5, .most = 50},
        {"collision_weight", .number = &controller->collision_weight, .least = collision.least,
         .most = collision.most},
        {0},
    };
    if (!recipe_read(recipe, settings, error))
        return false;
    controller->profile_ticks = lround(seconds * TICKS_PER_SECOND);
    controller->fan =
        ray_fan(CONTROLLER_RAYS, 2 * M_PI * (CONTROLLER_RAYS - 1) / CONTROLLER_RAYS, range);
    memcpy(controller->ranges, walker->traits, sizeof controller->ranges);
    return true;
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    DensityModel *density = (DensityModel *)model;
    const Controller *controller = &density->controller;
    Observations inputs = runner_inputs(&density->actor, worker);
    uint32_t due[DECISION_BATCH];
    size_t due_count = 0;
    for (size_t i = 0; i < count; i++)
        if (controller_is_due(controller, world, &world->agents[agents[i]])) {
            controller_observe(controller, world, agents[i],
                               inputs.features + due_count * CONTROLLER_FEATURES);
            due[due_count++] = agents[i];
        }
    const float *means =
        due_count ? runner_forward(&density->actor, worker, inputs, due_count) : NULL;
    for (size_t i = 0; i < due_count; i++) {
        float actions[CONTROLLER_ACTIONS];
        for (size_t k = 0; k < CONTROLLER_ACTIONS; k++)
            actions[k] = ppo_action(*means++);
        controller_act(controller, &world->agents[due[i]], actions);
    }
    density->walker->decide(density->walker, world, agents, count, worker);
}

static void destroy(Model *model) {
    DensityModel *density = (DensityModel *)model;
    if (density->walker)
        density->walker->destroy(density->walker);
    runner_free(&density->actor);
    free(density);
}

bool ccp_density_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                              Error *error) {
    DensityModel *density = NULL;
    *model = NULL;
    if (!ALLOCATE(density, 1, error))
        return false;
    Diagram *diagram = &density->controller.diagram;
    Policy walker;
    Network network;
    bool ok =
        walker_extract(policy, &walker, error) &&
        walker_create_model(&walker, threads, &density->walker, error) &&
        controller_read(recipe, density->walker, &density->controller, error) &&
        policy_read_array(policy, DIAGRAM_DENSITIES, diagram->densities, DIAGRAM_POINTS, error) &&
        policy_read_array(policy, DIAGRAM_SPEEDS, diagram->speeds, DIAGRAM_POINTS, error) &&
        network_from_recipe(recipe, (ObservationShape){.features = CONTROLLER_FEATURES},
                            CONTROLLER_ACTIONS, &network, error) &&
        runner_create(policy, PPO_ACTOR, &network, threads, &density->actor, error);
    policy_free(&walker);
    if (!ok) {
        destroy(&density->model);
        return false;
    }
    memcpy(density->heeded, density->walker->traits, sizeof density->heeded);
    for (size_t i = 0; i < CONTROLLER_ACTIONS; i++) {
        TraitRange *range = &density->heeded[CONTROLLED_TRAITS[i]];
        range->least = range->most = range->usual;
    }
    density->model = (Model){.motion = density->walker->motion,
                             .memory_size = density->walker->memory_size,
                             .traits = density->heeded,
                             .decide = decide,
                             .destroy = destroy};
    *model = &density->model;
    return true;
}
