// What an agent is after, and what its actions make it do.
#include "learn/methods/steering/parts.h"

#include "env/models/preference.h"

double steering_trait(const SteeringParts *parts, const World *world, const Agent *agent,
                      Trait trait) {
    const Journey *journey = &agent->journey;
    TraitRange range = parts->traits[trait];
    double value = range.usual;
    if (trait == TRAIT_SPEED && journey->travel_time > 0)
        value = preferred_speed(world, agent);
    else if (trait == TRAIT_SPEED && journey->preferred_speed > 0)
        value = journey->preferred_speed;
    else if (traits_have(&journey->traits, trait))
        value = journey->traits.values[trait];
    return clamp(value, range.least, range.most);
}

Vec2 steering_target(const SteeringParts *parts, const Agent *agent) {
    return parts->senses.follows_route ? agent->route.waypoint : agent->journey.goal;
}

double steering_way_left(const SteeringParts *parts, const Agent *agent) {
    return parts->senses.follows_route ? agent->route.length
                                       : vec2_distance(agent->position, agent->journey.goal);
}

size_t steering_action_count(const SteeringParts *parts) {
    return parts->motion.dynamics == DYNAMICS_FORCE ? 3 : 2;
}

void steering_act(const SteeringParts *parts, const World *world, Agent *agent,
                  const float *actions) {
    const Motion *motion = &parts->motion;
    const Controls *controls = &parts->controls;
    Vec2 push = vec2_limit((Vec2){actions[0], actions[1]}, 1);
    double speed =
        controls->min_speed + (motion->max_speed - controls->min_speed) * (actions[0] + 1) / 2;
    double turn = controls->max_turn * actions[steering_action_count(parts) - 1];
    switch (motion->dynamics) {
    case DYNAMICS_CARTESIAN_VELOCITY:
    case DYNAMICS_EASED_VELOCITY:
        agent->control = vec2_scale(push, motion->max_speed);
        break;
    case DYNAMICS_POLAR_VELOCITY:
        agent->control = (Vec2){speed, turn};
        break;
    case DYNAMICS_POLAR_ACCELERATION:
        agent->control = (Vec2){controls->max_acceleration * actions[0], turn};
        break;
    case DYNAMICS_POLAR_DAMPED: // the acceleration that would settle at that speed
        agent->control = (Vec2){motion->damping * speed, turn};
        break;
    case DYNAMICS_CARTESIAN_DAMPED:
    case DYNAMICS_FORCE:
        agent->control = vec2_scale(push, controls->max_acceleration);
        agent->turn = turn;
        break;
    }
    agent->speed_cap = controls->capped ? steering_trait(parts, world, agent, TRAIT_SPEED) : 0;
}
