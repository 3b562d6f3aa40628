#include "env/models/orca_model.h"

#include "core/memory.h"
#include "env/models/preference.h"

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    (void)model, (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        Vec2 preferred = preferred_velocity(world, agent);
        agent->control = with_jitter(agent, relaxed_velocity(agent, agent->wanted, preferred));
    }
}

static void destroy(Model *model) {
    free(model);
}

bool orca_model_create(Model **model, Error *error) {
    if (!ALLOCATE(*model, 1, error))
        return false;
    **model = (Model){
        .motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY,
                   .max_speed = TOP_SPEED,
                   .decision_ticks = 1,
                   .contact = CONTACT_ORCA,
                   .radius = 0.25,
                   .horizon = 2,
                   .wall_horizon = 2,
                   .range = 5,
                   .max_neighbours = 10},
        .tunes = TUNE_BIT(TUNE_RELAXATION) | TUNE_BIT(TUNE_HORIZON) | TUNE_BIT(TUNE_WALL_HORIZON),
        .decide = decide,
        .destroy = destroy,
    };
    return true;
}
