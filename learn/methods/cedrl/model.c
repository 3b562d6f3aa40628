#include "core/memory.h"
#include "learn/common_keys.h"
#include "learn/methods/cedrl/cedrl.h"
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

bool cedrl_goal_range_read(Recipe *recipe, double *goal_range, Error *error) {
    return recipe_read(
        recipe, (Setting[]){{"goal_range", "0", .number = goal_range, .most = 1000}, {0}}, error);
}

typedef struct {
    Model model;
    Eyesight eyesight;
    Runner actor;
    CedrlNoise noise;
    float sigmas[IMITATION_ACTIONS];
} CedrlModel;

bool cedrl_sigmas_read(const Policy *policy, Recipe *recipe, float *sigmas, Error *error) {
    CedrlNoise noise;
    if (!cedrl_noise_read(recipe, &noise, error) ||
        !policy_read_array(policy, PPO_LOG_SIGMA, sigmas, IMITATION_ACTIONS, error))
        return false;
    for (size_t k = 0; k < IMITATION_ACTIONS; k++)
        sigmas[k] = (float)noise.factors[k] * (noise.period > 0 ? 1 : expf(sigmas[k]));
    return true;
}

static void plan(Model *model, World *world, uint32_t agent) {
    (void)model;
    whims_choose(world, agent);
    patience_renew(&world->agents[agent], world->tick);
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    CedrlModel *cedrl = (CedrlModel *)model;
    Observations inputs = runner_inputs(&cedrl->actor, worker);
    for (size_t i = 0; i < count; i++)
        imitation_observe(world, agents[i], &cedrl->eyesight, NULL, inputs, i);
    const float *means = runner_forward(&cedrl->actor, worker, inputs, count);
    for (size_t i = 0; i < count; i++, means += IMITATION_ACTIONS) {
        Agent *agent = &world->agents[agents[i]];
        float actions[IMITATION_ACTIONS];
        for (size_t k = 0; k < IMITATION_ACTIONS; k++) {
            float draw = (float)cedrl_noise_draw(&cedrl->noise, agent, k, world->tick);
            actions[k] = ppo_action(means[k] + cedrl->sigmas[k] * draw);
        }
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
        (Model){.memory_size = sizeof(CedrlMemory), .decide = decide, .destroy = destroy};
    double goal_range = 0;
    Network network;
    bool ok = cedrl_motion_read(recipe, &cedrl->model.motion, error) &&
              cedrl_goal_range_read(recipe, &goal_range, error) &&
              cedrl_noise_read(recipe, &cedrl->noise, error) &&
              network_from_recipe(recipe, imitation_shape(), IMITATION_ACTIONS, &network, error) &&
              runner_create(policy, PPO_ACTOR, &network, threads, &cedrl->actor, error) &&
              cedrl_sigmas_read(policy, recipe, cedrl->sigmas, error);
    cedrl->eyesight = imitation_eyesight(goal_range);
    cedrl->model.plan = cedrl->noise.period > 0 || cedrl->noise.patience > 0 ? plan : NULL;
    if (ok)
        *model = &cedrl->model;
    else
        destroy(&cedrl->model);
    return ok;
}
