#include "core/memory.h"
#include "learn/methods/cedrl/cedrl.h"
#include "learn/methods/cedrl/observation.h"
#include "learn/motion_recipe.h"
#include "learn/network/shape_recipe.h"
#include "learn/ppo/ppo.h"
#include "learn/runner.h"

enum { DECISION_TICKS = 5 };

bool cedrl_motion_read(Recipe *recipe, Motion *motion, Error *error) {
    static const char *const NAMES[] = {"polar-velocity", "polar-acceleration", NULL};
    static const Dynamics MEANINGS[] = {DYNAMICS_POLAR_VELOCITY, DYNAMICS_POLAR_ACCELERATION};
    int choice = 0;
    if (!recipe_read(recipe, (Setting[]){{"dynamics", .choice = &choice, .choices = NAMES}, {0}},
                     error))
        return false;
    *motion = (Motion){.dynamics = MEANINGS[choice], .decision_ticks = DECISION_TICKS};
    return motion_from_recipe(recipe, motion, error);
}

typedef struct {
    Model model;
    RayFan rays;
    Runner actor;
    float sigmas[IMITATION_ACTIONS];
} CedrlModel;

bool cedrl_noise_read(Recipe *recipe, double *factors, Error *error) {
    const Setting settings[] = {
        {"speed_noise", "1.3", .number = &factors[0], .most = 10},
        {"turn_noise", "0.3", .number = &factors[1], .most = 10},
        {0},
    };
    return recipe_read(recipe, settings, error);
}

bool cedrl_sigmas_read(const Policy *policy, Recipe *recipe, float *sigmas, Error *error) {
    double factors[IMITATION_ACTIONS];
    if (!cedrl_noise_read(recipe, factors, error) ||
        !policy_read_array(policy, PPO_LOG_SIGMA, sigmas, IMITATION_ACTIONS, error))
        return false;
    for (size_t k = 0; k < IMITATION_ACTIONS; k++)
        sigmas[k] = (float)factors[k] * expf(sigmas[k]);
    return true;
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    CedrlModel *cedrl = (CedrlModel *)model;
    Observations inputs = runner_inputs(&cedrl->actor, worker);
    for (size_t i = 0; i < count; i++)
        imitation_observe(world, agents[i], &cedrl->rays, NULL, inputs, i);
    const float *means = runner_forward(&cedrl->actor, worker, inputs, count);
    for (size_t i = 0; i < count; i++, means += IMITATION_ACTIONS) {
        Agent *agent = &world->agents[agents[i]];
        float actions[IMITATION_ACTIONS];
        for (size_t k = 0; k < IMITATION_ACTIONS; k++)
            actions[k] =
                ppo_action(means[k] + cedrl->sigmas[k] * (float)random_normal(&agent->random));
        agent->control = imitation_control(&model->motion, actions);
    }
}

static void destroy(Model *model) {
    CedrlModel *cedrl = (CedrlModel *)model;
    runner_free(&cedrl->actor);
    free(cedrl);
}

bool cedrl_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                        Error *error) {
    CedrlModel *cedrl = NULL;
    *model = NULL;
    if (!ALLOCATE(cedrl, 1, error))
        return false;
    cedrl->model =
        (Model){.memory_size = sizeof(GlanceMemory), .decide = decide, .destroy = destroy};
    cedrl->rays = imitation_rays();
    Network network;
    bool ok = cedrl_motion_read(recipe, &cedrl->model.motion, error) &&
              network_from_recipe(recipe, imitation_shape(), IMITATION_ACTIONS, &network, error) &&
              runner_create(policy, PPO_ACTOR, &network, threads, &cedrl->actor, error) &&
              cedrl_sigmas_read(policy, recipe, cedrl->sigmas, error);
    if (ok)
        *model = &cedrl->model;
    else
        destroy(&cedrl->model);
    return ok;
}
