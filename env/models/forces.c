#include "env/models/forces.h"

#include "core/memory.h"
#include "env/models/gridlock.h"
#include "env/models/preference.h"

// These laws grow without bound at contact, which a tick of 0.04 s cannot follow.
static const double STRONGEST_PUSH = 20; // m/s^2
static const double COS_HALF_VIEW = -0.17364817766693033;

static const double HEADWAY = 0.4, BESIDE_WALL = 1; // m

enum { CAUGHT_TICKS = 2 * TICKS_PER_SECOND, PRESSING_TICKS = 2 * TICKS_PER_SECOND };

// An agent's memory.
typedef struct {
    double way_left; // m, when it last made headway
    int ticks_caught, ticks_pressing;
    Gridlock gridlock;
} Resolve;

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

static double bulk_of(const World *world, uint32_t body) {
    double radius = body < world->agent_count ? world->agents[body].journey.radius : 0;
    return radius > 0 ? radius - FORCE_RADIUS : 0;
}

static void look_around(const World *world, uint32_t index, Encounter *encounter) {
    const Agent *agent = &world->agents[index];
    double range = agent->model->motion.range;
    Neighbour near[FORCE_NEIGHBOURS];
    encounter->self = world->bodies[index];
    encounter->preferred = preferred_velocity(world, agent);
    encounter->other_count =
        grid_nearest(world->grid, agent->position, range, index, near, FORCE_NEIGHBOURS);
    encounter->tuning = agent->journey.tuning;
    encounter->bulk = bulk_of(world, index);
    for (size_t i = 0; i < encounter->other_count; i++) {
        encounter->others[i] = world->bodies[near[i].body];
        encounter->pair_bulks[i] = encounter->bulk + bulk_of(world, near[i].body);
    }
    encounter->from_wall =
        vec2_scale(scene_offset_to_wall(world->stage.scene, agent->position, range), -1);
    encounter->near_wall = vec2_dot(encounter->from_wall, encounter->from_wall) > 0;
}

// Beside a wall, with no body in the way that could explain standing still.
static bool only_forces_hinder(const Encounter *encounter, Vec2 onward) {
    for (size_t i = 0; i < encounter->other_count; i++) {
        Vec2 seen = vec2_to_frame(vec2_sub(encounter->others[i].position, encounter->self.position),
                                  onward);
        double reach = 2 * FORCE_RADIUS + encounter->pair_bulks[i];
        if (seen.x > 0 && seen.x < 2 * reach && fabs(seen.y) < 0.7 * reach)
            return false;
    }
    return encounter->near_wall && vec2_length(encounter->from_wall) < BESIDE_WALL;
}

// At the mouth of a narrow gap the pushes can balance the wish to walk for good. Someone caught so
// presses on for a moment, heeding only what pushes them aside or ahead.
static Vec2 overcome_balance(Agent *agent, const Encounter *encounter, Vec2 push) {
    Resolve *resolve = (Resolve *)agent->memory;
    Vec2 onward = vec2_direction(encounter->preferred, (Vec2){0, 0});
    if (fabs(agent->route.length - resolve->way_left) > HEADWAY) {
        resolve->way_left = agent->route.length;
        resolve->ticks_caught = 0;
    } else if (agent->route.length > ARRIVAL_RADIUS && only_forces_hinder(encounter, onward) &&
               ++resolve->ticks_caught >= CAUGHT_TICKS) {
        resolve->ticks_pressing = PRESSING_TICKS;
    }
    if (resolve->ticks_pressing == 0)
        return push;
    resolve->ticks_pressing--;
    return vec2_add_scaled(push, onward, greater(-vec2_dot(push, onward), 0));
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        Encounter encounter;
        look_around(world, agents[i], &encounter);
        if (!agent->journey.as_published)
            encounter.preferred =
                gridlock_wish(&((Resolve *)agent->memory)->gridlock, agent, encounter.others,
                              encounter.other_count, encounter.preferred);
        Vec2 push = vec2_limit(((ForceModel *)model)->law(&encounter), STRONGEST_PUSH);
        if (!agent->journey.as_published)
            push = overcome_balance(agent, &encounter, push);
        Vec2 relaxed = relaxed_velocity(agent, agent->velocity, encounter.preferred);
        agent->control = with_jitter(agent, vec2_add_scaled(relaxed, push, TICK_SECONDS));
    }
}

static void destroy(Model *model) {
    free(model);
}

bool force_model_create(ForceLaw *law, double range, uint32_t tunes, Model **model, Error *error) {
    ForceModel *forces = NULL;
    if (!ALLOCATE(forces, 1, error))
        return false;
    Motion motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY,
                     .max_speed = TOP_SPEED,
                     .decision_ticks = 1,
                     .contact = CONTACT_NONE,
                     .radius = FORCE_RADIUS,
                     .range = range};
    *forces = (ForceModel){{.motion = motion,
                            .memory_size = sizeof(Resolve),
                            .tunes = tunes | TUNE_BIT(TUNE_RELAXATION),
                            .decide = decide,
                            .destroy = destroy},
                           law};
    *model = &forces->model;
    return true;
}
