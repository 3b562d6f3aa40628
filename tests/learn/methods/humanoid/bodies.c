#include "tests/learn/methods/humanoid/bodies.h"

#include "env/humanoid/physics.h"
#include "tests/support/support.h"

static Vec3 random_turn(Random *random, Link link, double spread) {
    Vec3 turn = {random_normal(random), random_normal(random), random_normal(random)};
    if (SKELETON[link].joint == JOINT_HINGE)
        turn = (Vec3){0, fabs(turn.y), 0};
    return vec3_scale(turn, spread);
}

Gait random_gait(Random *random) {
    Vec2 place = {random_normal(random), random_normal(random)};
    Vec2 facing = vec2_from_angle(random_between(random, -M_PI, M_PI));
    Gait gait = gait_start(place, facing, random_between(random, 0, 1.5), random);
    gait.phase = (int)random_below(random, STEP_CONTROLS);
    for (Link link = 0; link < LINK_COUNT; link++) {
        Quaternion *rotation = &gait.body.pose.rotations[link];
        *rotation =
            quaternion_product(*rotation, quaternion_from_turn(random_turn(random, link, 0.1)));
        gait.body.spins[link] = random_turn(random, link, 1);
    }
    return gait;
}

Clip sketched_step(double stride, Side swing, Pose *poses) {
    for (int i = 0; i <= STEP_CONTROLS; i++) {
        poses[i] = gait_sketch((double)i / STEP_CONTROLS, stride, stride);
        poses[i].position.z = -pose_extent(&poses[i]).lowest;
        if (swing == SIDE_RIGHT)
            pose_mirror(&poses[i]);
    }
    return (Clip){poses, STEP_CONTROLS + 1, CONTROL_SECONDS};
}

bool have_physics(void) {
    Error error;
    if (!physics_available(&error))
        test_skip("built without MuJoCo");
    return physics_available(&error);
}
