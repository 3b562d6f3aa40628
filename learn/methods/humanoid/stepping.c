#include "learn/methods/humanoid/stepping.h"

#include "core/memory.h"

enum { SLICES = 5 }; // of a step, in each of which contacts are sought

// In metres from the pelvis: swinging legs reach further than shoulders.
static const double BODY_REACH = 0.26, WALL_REACH = 0.28;

// Spreads per step, in metres, m/s and radians.
static const double PLACE_NOISE = 0.03, VELOCITY_NOISE = 0.1, TURN_NOISE = 0.05;

// The chance of a fall for each metre that a contact holds a walker back.
static const double FALLS_PER_METRE = 1.2;

static Vec2 noise(Random *random, double spread) {
    double x = random_normal(random);
    return vec2_scale((Vec2){x, random_normal(random)}, spread);
}

// The pelvis goes from between the last two footsteps to between the next two.
static Vec2 begin_step(Strider *strider, StepOrder asked, Random *random) {
    Gait *gait = &strider->gait;
    StepOrder last = strider->order, order = order_within_reach(asked, gait->stride);
    Vec2 before = biped_facing(&gait->body);
    Vec2 after =
        vec2_from_frame(vec2_from_angle(order.turn + TURN_NOISE * random_normal(random)), before);
    Vec2 first = vec2_from_frame((Vec2){last.stride, last.sidestep}, before);
    Vec2 second = vec2_from_frame((Vec2){order.stride, order.sidestep}, after);
    strider->order = order;
    gait->stride = order.stride;
    gait->swing = other_side(gait->swing);
    Vec2 velocity = vec2_add(vec2_scale(second, 1 / STEP_SECONDS), noise(random, VELOCITY_NOISE));
    gait->body = (Biped){.pose = gait->body.pose, .velocity = vec3_above(velocity, 0)};
    gait->body.pose.rotations[LINK_PELVIS] = quaternion_from_facing(after);
    return vec2_add(vec2_lerp(first, second, 0.5), noise(random, PLACE_NOISE));
}

// Returns how far it had to move.
static double keep_away(Biped *body, Vec2 offset, double reach, double share) {
    double depth = reach - vec2_length(offset);
    if (depth <= 0)
        return 0;
    Vec2 away = vec2_scale(vec2_direction(offset, (Vec2){1, 0}), -depth * share);
    body->pose.position = vec3_add(body->pose.position, vec3_above(away, 0));
    body->touched = true;
    return depth * share;
}

static void collide(const Scene *scene, Strider *striders, size_t count, double *held_back) {
    for (size_t i = 0; i < count; i++) {
        Biped *body = &striders[i].gait.body;
        for (size_t j = 0; j < i; j++) {
            Biped *other = &striders[j].gait.body;
            Vec2 offset = vec3_ground(vec3_sub(other->pose.position, body->pose.position));
            held_back[i] += keep_away(body, offset, 2 * BODY_REACH, 0.5);
            held_back[j] += keep_away(other, vec2_scale(offset, -1), 2 * BODY_REACH, 0.5);
        }
        Vec2 offset = scene_offset_to_wall(scene, vec3_ground(body->pose.position), WALL_REACH);
        if (vec2_length(offset) > 0)
            held_back[i] += keep_away(body, offset, WALL_REACH, 1);
    }
}

static bool step(Stepping *stepping, const Scene *scene, Strider *striders, const StepOrder *orders,
                 size_t count, Random *random, Error *error) {
    (void)stepping, (void)error;
    Vec3 moves[LARGEST_PARTY];
    double held_back[LARGEST_PARTY] = {0};
    for (size_t i = 0; i < count; i++)
        moves[i] = vec3_above(begin_step(&striders[i], orders[i], random), 0);
    for (int slice = 0; slice < SLICES; slice++) {
        for (size_t i = 0; i < count; i++) {
            Vec3 *position = &striders[i].gait.body.pose.position;
            *position = vec3_add_scaled(*position, moves[i], 1.0 / SLICES);
        }
        collide(scene, striders, count, held_back);
    }
    for (size_t i = 0; i < count; i++) {
        striders[i].gait.body.limp = random_uniform(random) < FALLS_PER_METRE * held_back[i];
        strider_take_stock(&striders[i], STEP_SECONDS);
    }
    return true;
}

static void destroy(Stepping *stepping) {
    free(stepping);
}

bool sketched_stepping_create(Stepping **stepping, Error *error) {
    if (!ALLOCATE(*stepping, 1, error))
        return false;
    **stepping = (Stepping){step, destroy};
    return true;
}
