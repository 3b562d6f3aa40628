#include "learn/methods/humanoid/gait.h"

static const double LEG_LENGTH = 0.85; // m

// The sketch's knees, in radians: the standing one is nearly straight, and the swinging one folds
// early in the step to clear the ground.
static const double SOFT_KNEE = 0.15, SWINGING_KNEE = 0.85;
static const double FOLD_BEGINS = -0.1, FOLD_ENDS = 0.9; // phases

enum { EARLIEST_START = 5, START_PHASES = 4 };

// `forward` is the angle of the line from hip to ankle; the sole stays level.
static void sketch_leg(Pose *pose, Side side, double forward, double knee) {
    pose->rotations[thigh_of(side)] = quaternion_from_turn((Vec3){0, -forward - knee / 2, 0});
    pose->rotations[shin_of(side)] = quaternion_from_turn((Vec3){0, knee, 0});
    pose->rotations[foot_of(side)] = quaternion_from_turn((Vec3){0, forward - knee / 2, 0});
}

Pose gait_sketch(double phase, double last_stride, double stride) {
    double behind = last_stride / 2 / LEG_LENGTH, ahead = stride / 2 / LEG_LENGTH;
    double swung = (1 - cos(M_PI * lesser(phase, 1))) / 2;
    double fold = sin(M_PI * clamp((phase - FOLD_BEGINS) / (FOLD_ENDS - FOLD_BEGINS), 0, 1));
    Pose pose = {.position = {phase * (last_stride + stride) / 2, 0, 0},
                 .rotations = {[LINK_PELVIS] = NO_ROTATION, [LINK_TORSO] = NO_ROTATION}};
    sketch_leg(&pose, SIDE_RIGHT, behind - (behind + ahead) * phase, SOFT_KNEE);
    sketch_leg(&pose, SIDE_LEFT, (behind + ahead) * swung - behind,
               SOFT_KNEE + SWINGING_KNEE * fold * fold);
    return pose;
}

static Footstep foot_now(const Gait *gait, Side side) {
    Placement placements[LINK_COUNT];
    pose_place_links(&gait->body.pose, placements);
    return (Footstep){vec3_ground(link_centre(foot_of(side), placements[foot_of(side)])),
                      biped_facing(&gait->body)};
}

static void plan_from(Gait *gait, Footstep stance, StepOrder order) {
    gait->next = footstep_after(stance, gait->swing, order);
    gait->after = footstep_after(gait->next, other_side(gait->swing), order);
}

Gait gait_start(Vec2 position, Vec2 facing, double speed, Random *random) {
    double stride = clamp(speed * STEP_SECONDS, 0, LONGEST_STRIDE);
    Gait gait = {.swing = (Side)random_below(random, SIDE_COUNT),
                 .phase = EARLIEST_START + (int)random_below(random, START_PHASES),
                 .last_stride = stride,
                 .stride = stride};
    Pose now = gait_sketch((double)gait.phase / STEP_CONTROLS, stride, stride);
    Pose next = gait_sketch((double)(gait.phase + 1) / STEP_CONTROLS, stride, stride);
    gait.body = biped_between(&now, &next, CONTROL_SECONDS);
    gait.body.pose.position = (Vec3){0, 0, -pose_extent(&now).lowest};
    gait.body.grounded[SIDE_RIGHT] = true;
    if (gait.swing == SIDE_RIGHT)
        biped_mirror(&gait.body);
    biped_carry(&gait.body, facing, position);
    plan_from(&gait, foot_now(&gait, other_side(gait.swing)), (StepOrder){.stride = stride});
    return gait;
}

Footstep gait_landing(const Gait *gait) {
    return foot_now(gait, gait->swing);
}

static void change_feet(Gait *gait, double stride) {
    gait->swing = other_side(gait->swing);
    gait->phase = 0;
    gait->last_stride = gait->stride;
    gait->stride = stride;
}

void gait_follow(Gait *gait, Footstep next, Footstep after) {
    double ahead = vec2_dot(vec2_sub(next.place, gait_landing(gait).place), next.heading);
    change_feet(gait, clamp(ahead, 0, LONGEST_STRIDE));
    gait->next = next;
    gait->after = after;
}

StepOrder gait_order(Gait *gait, StepOrder order) {
    Footstep stance = gait_landing(gait);
    order = order_within_reach(order, gait->stride);
    change_feet(gait, order.stride);
    plan_from(gait, stance, order);
    return order;
}

static Footstep standardised(Footstep step, Vec2 origin, Vec2 facing, bool mirrored) {
    step.place = vec2_to_frame(vec2_sub(step.place, origin), facing);
    step.heading = vec2_to_frame(step.heading, facing);
    step.place.y *= mirrored ? -1 : 1;
    step.heading.y *= mirrored ? -1 : 1;
    return step;
}

Gait gait_standardised(const Gait *gait) {
    Gait result = *gait;
    Vec2 origin = vec3_ground(gait->body.pose.position), facing = biped_facing(&gait->body);
    bool mirrored = gait->swing == SIDE_RIGHT;
    result.body.pose.position.x = result.body.pose.position.y = 0;
    biped_carry(&result.body, (Vec2){facing.x, -facing.y}, (Vec2){0, 0});
    if (mirrored)
        biped_mirror(&result.body);
    result.swing = SIDE_LEFT;
    result.next = standardised(gait->next, origin, facing, mirrored);
    result.after = standardised(gait->after, origin, facing, mirrored);
    return result;
}
