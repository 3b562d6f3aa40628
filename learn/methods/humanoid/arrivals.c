#include "learn/methods/humanoid/arrivals.h"

enum { RINGS = 30, SPOTS_PER_RING = 12 };

static const double RING_SPACING = 0.1; // m

// Bodies come in the order of the agents, so a later newcomer makes way for an earlier one.
static bool has_room(const World *world, uint32_t index, Vec2 spot) {
    const Scene *scene = world->stage.scene;
    if (scene_wall_distance(scene, spot, BODY_ROOM) < BODY_ROOM ||
        scene_blocks(scene, world->agents[index].position, spot))
        return false;
    for (uint32_t i = 0; i < world->agent_count; i++) {
        const Agent *other = &world->agents[i];
        if (i != index && other->model->physique && (other->pose || i < index) &&
            vec2_distance(other->position, spot) < 2 * BODY_ROOM)
            return false;
    }
    return true;
}

static Vec2 roomy_spot(const World *world, uint32_t index) {
    Vec2 asked = world->agents[index].position;
    for (int i = SPOTS_PER_RING - 1; i < RINGS * SPOTS_PER_RING; i++) {
        int ring = i / SPOTS_PER_RING;
        Vec2 spot = vec2_add_scaled(asked, vec2_from_angle(2 * M_PI * i / SPOTS_PER_RING),
                                    ring * RING_SPACING);
        if (has_room(world, index, spot))
            return spot;
    }
    return asked;
}

Strider strider_arrive(World *world, uint32_t index) {
    Agent *agent = &world->agents[index];
    agent->position = roomy_spot(world, index);
    Vec2 velocity = agent->journey.first_velocity;
    return strider_start(agent->position, vec2_direction(velocity, agent->facing),
                         vec2_length(velocity), &agent->random);
}
