#include "env/models/forces.h"

#include "core/memory.h"
#include "env/models/preference.h"

// These laws grow without bound at contact, which a tick of 0.04 s cannot follow.
static const double STRONGEST_PUSH = 20; // m/s^2
static const double COS_HALF_VIEW = -0.17364817766693033;

typedef struct {
    Model model;
    ForceLaw *law;
} ForceModel;

bool is_in_view(Vec2 facing, Vec2 offset) {
    return vec2_dot(facing, offset) >= COS_HALF_VIEW * vec2_length(facing) * vec2_length(offset);
}

double time_to_collision(Vec2 offset, Vec2 velocity, double radius) {
    double gap = vec2_dot(offset, offset) - radius * radius, closing = -vec2_dot(offset, velocity);
    double discriminant = closing * closing - vec2_dot(velocity, velocity) * gap;
    if (gap <= 0)
        return 0;
    return closing > 0 && discriminant > 0 ? gap / (closing + sqrt(discriminant)) : INFINITY;
}

static void look_around(const World *world, uint32_t index, Encounter *encounter) {
    const Agent *agent = &world->agents[index];
    double range = agent->model->motion.range;
    Neighbour near[FORCE_NEIGHBOURS];
    encounter->self = world->bodies[index];
    encounter->preferred = preferred_velocity(world, agent);
    encounter->other_count =
        grid_nearest(world->grid, agent->position, range, index, near, FORCE_NEIGHBOURS);
    for (size_t i = 0; i < encounter->other_count; i++)
        encounter->others[i] = world->bodies[near[i].body];
    encounter->from_wall =
        vec2_scale(scene_offset_to_wall(world->stage.scene, agent->position, range), -1);
    encounter->near_wall = vec2_dot(encounter->from_wall, encounter->from_wall) > 0;
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        Encounter encounter;
        look_around(world, agents[i], &encounter);
        Vec2 push = vec2_limit(((ForceModel *)model)->law(&encounter), STRONGEST_PUSH);
        Vec2 relaxed = vec2_lerp(agent->velocity, encounter.preferred, TICK_SECONDS / RELAXATION);
        agent->control = with_jitter(agent, vec2_add_scaled(relaxed, push, TICK_SECONDS));
    }
}

static void destroy(Model *model) {
    free(model);
}

bool force_model_create(ForceLaw *law, double range, Model **model, Error *error) {
    ForceModel *forces = NULL;
    if (!ALLOCATE(forces, 1, error))
        return false;
    Motion motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY,
                     .max_speed = TOP_SPEED,
                     .decision_ticks = 1,
                     .contact = CONTACT_NONE,
                     .radius = FORCE_RADIUS,
                     .range = range};
    *forces = (ForceModel){{.motion = motion, .decide = decide, .destroy = destroy}, law};
    *model = &forces->model;
    return true;
}
