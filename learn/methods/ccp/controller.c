#include "learn/methods/ccp/controller.h"

const Trait CONTROLLED_TRAITS[CONTROLLER_ACTIONS] = {TRAIT_GOAL_WEIGHT, TRAIT_GROUP_WEIGHT,
                                                     TRAIT_INTERACTION_WEIGHT};

// These bring the inputs to a spread of about one.
static const double TYPICAL_SPEED = 1, SPEED_SPREAD = 0.25; // m/s
static const double TYPICAL_DENSITY = 0.15;                 // 1/m^2

bool controller_is_due(const Controller *controller, const World *world, const Agent *agent) {
    int64_t age = world->tick - agent->journey.start_tick;
    // A change of journey can have wiped the profile.
    return age == 0 || !traits_have(&agent->journey.traits, TRAIT_GOAL_WEIGHT) ||
           (age >= controller->profile_ticks &&
            age % controller->profile_ticks < agent->model->motion.decision_ticks);
}

void controller_observe(const Controller *controller, const World *world, uint32_t agent,
                        float *features) {
    const Agent *self = &world->agents[agent];
    Vec2 velocity = vec2_to_frame(self->velocity, self->facing);
    double density = density_at_agent(world, agent);
    *features++ = (float)(velocity.x - TYPICAL_SPEED);
    *features++ = (float)velocity.y;
    // Bounded, so that a crowd far denser than any recorded one does not throw the network.
    *features++ = (float)(2 * (density - TYPICAL_DENSITY) / (density + TYPICAL_DENSITY));
    *features++ =
        (float)((diagram_speed(&controller->diagram, density) - TYPICAL_SPEED) / SPEED_SPREAD);

    View view;
    float hits[CONTROLLER_RAYS][RAY_FEATURES];
    view_collect(world, agent, controller->fan.range, &view);
    rays_cast(&controller->fan, &view, hits[0]);
    for (size_t i = 0; i < CONTROLLER_RAYS; i++)
        features[i] = 2 * (1 - hits[i][RAY_DISTANCE]);
}

void controller_act(const Controller *controller, Agent *agent, const float *actions) {
    StatedTraits *traits = &agent->journey.traits;
    for (size_t i = 0; i < CONTROLLER_ACTIONS; i++) {
        TraitRange range = controller->ranges[CONTROLLED_TRAITS[i]];
        double room = actions[i] < 0 ? range.usual - range.least : range.most - range.usual;
        traits_state(traits, CONTROLLED_TRAITS[i], range.usual + actions[i] * room);
    }
    if (!traits_have(traits, TRAIT_COLLISION_WEIGHT))
        traits_state(traits, TRAIT_COLLISION_WEIGHT, controller->collision_weight);
}
