#include "learn/methods/cedrl/observation.h"

#include "env/senses/occupancy.h"

#include <string.h>

static const double SIGHT = 5; // m
static const double RAY_SPREAD = 240 * M_PI / 180;
static const double TURN_RATE = M_PI / 2; // rad/s
static const double REVERSE_SHARE = 0.5;  // of the top speed or acceleration
static const OccupancyGrid GRID = {.side = IMITATION_GRID_SIDE, .cell = 0.3f};

ObservationShape imitation_shape(void) {
    return (ObservationShape){.features = STACKED_GLANCES * GLANCE_FEATURES,
                              .grid_channels = STACKED_GLANCES * GLANCE_GRIDS,
                              .grid_side = IMITATION_GRID_SIDE};
}

Eyesight imitation_eyesight(double goal_range) {
    return (Eyesight){ray_fan(IMITATION_RAYS, RAY_SPREAD, SIGHT), goal_range};
}

// The paper's scalars span [-1, 1] but mostly stay within a tenth of that, where the rays and grids
// drown them out. They are magnified to about unit spread, which speeds up learning several times.
static const double OWN_GAINS[OWN_FEATURES] = {4, 4, 4, 8, 4};
static const double GUIDE_GAINS[GUIDE_FEATURES] = {5, 5, 6, 6, 6, 3};

// The goal is sensed along the shortest route, which is the straight line wherever that is free.
static void sense_self(const Agent *self, double goal_range, float *features) {
    Vec2 velocity =
        vec2_scale(vec2_to_frame(self->velocity, self->facing), 1 / self->model->motion.max_speed);
    Vec2 ahead = vec2_sub(self->route.waypoint, self->position);
    const double values[OWN_FEATURES] = {
        velocity.x,
        velocity.y,
        lesser(self->route.length / greater(goal_range, 1), 1),
        vec2_angle_between(self->facing, ahead) / M_PI,
        self->journey.w_comp,
    };
    for (size_t i = 0; i < OWN_FEATURES; i++)
        features[i] = (float)(values[i] * OWN_GAINS[i]);
}

static void sense_guide(const Agent *self, const Guide *guide, float *features) {
    Vec2 offset = vec2_to_frame(vec2_sub(guide->body.position, self->position), self->facing);
    Vec2 drift = vec2_to_frame(vec2_sub(guide->body.velocity, self->velocity), self->facing);
    double max_speed = self->model->motion.max_speed;
    const double values[GUIDE_FEATURES] = {
        offset.x / GUIDE_REACH,
        offset.y / GUIDE_REACH,
        drift.x / max_speed,
        drift.y / max_speed,
        vec2_angle_between(self->facing, guide->facing) / M_PI,
        vec2_length(offset) / GUIDE_REACH,
    };
    for (size_t i = 0; i < GUIDE_FEATURES; i++)
        features[i] = (float)(clamp(values[i], -1, 1) * GUIDE_GAINS[i]);
}

void imitation_observe(const World *world, uint32_t agent, const Eyesight *eyesight,
                       const Guide *guide, Observations observations, size_t row) {
    const Agent *self = &world->agents[agent];
    View view;
    view_collect(world, agent, SIGHT, &view);
    Glance now = {0};
    sense_self(self, eyesight->goal_range > 0 ? eyesight->goal_range : world->stage.diagonal,
               now.features);
    if (guide)
        sense_guide(self, guide, now.features + OWN_FEATURES);
    rays_cast(&eyesight->rays, &view, now.features + OWN_FEATURES + GUIDE_FEATURES);
    for (size_t i = 0; i < IMITATION_RAYS; i++) {
        // A ray that sees nothing reads zero throughout, for the same reason.
        float *ray = now.features + OWN_FEATURES + GUIDE_FEATURES + i * RAY_FEATURES;
        ray[RAY_MISSED] -= 1;
        ray[RAY_DISTANCE] -= 1;
    }
    occupancy_of_people(GRID, &view, now.grids[0]);
    occupancy_of_walls(GRID, &view, now.grids[1]);

    GlanceMemory *memory = (GlanceMemory *)self->memory;
    const Glance *stack[STACKED_GLANCES] = {memory->has_looked ? &memory->last : &now, &now};
    for (size_t i = 0; i < STACKED_GLANCES; i++) {
        size_t slot = row * STACKED_GLANCES + i;
        memcpy(observations.features + slot * GLANCE_FEATURES, stack[i]->features,
               sizeof now.features);
        memcpy(observations.grids + slot * GLANCE_GRIDS * IMITATION_GRID_SIDE, stack[i]->grids,
               sizeof now.grids);
    }
    *memory = (GlanceMemory){.has_looked = true, .last = now};
}

Vec2 imitation_control(const Motion *motion, const float *actions) {
    // As an acceleration, the full action reaches top speed in one second.
    return (Vec2){greater(actions[0], -REVERSE_SHARE) * motion->max_speed, actions[1] * TURN_RATE};
}
