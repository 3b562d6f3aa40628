#include "env/models/standing_model.h"

#include "env/world.h"

static const double BRAKING = 2.5; // m/s^2, which stops a walker within 0.4 m

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    (void)model, (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        double speed = greater(vec2_length(agent->wanted) - BRAKING * TICK_SECONDS, 0);
        agent->control = vec2_scale(vec2_direction(agent->wanted, agent->facing), speed);
    }
}

Model standing_model(Motion walking) {
    Model model = {.motion = walking, .decide = decide};
    model.motion.dynamics = DYNAMICS_CARTESIAN_VELOCITY;
    model.motion.decision_ticks = 1;
    return model;
}
