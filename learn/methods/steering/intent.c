// What an agent is after: its target and its traits.
#include "env/models/preference.h"
#include "learn/methods/steering/parts.h"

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
