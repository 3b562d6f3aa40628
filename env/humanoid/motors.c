#include "env/humanoid/motors.h"

const Motor MOTORS[LINK_COUNT] = {
    [LINK_TORSO] = {1000, 100, 200},    [LINK_RIGHT_THIGH] = {300, 30, 200},
    [LINK_LEFT_THIGH] = {300, 30, 200}, [LINK_RIGHT_SHIN] = {300, 30, 150},
    [LINK_LEFT_SHIN] = {300, 30, 150},  [LINK_RIGHT_FOOT] = {100, 10, 90},
    [LINK_LEFT_FOOT] = {100, 10, 90},
};

// A limp body keeps this share of its damping, so that it crumples instead of flailing.
static const double LIMP_DAMPING = 0.2;

Vec3 motor_torque(const Biped *biped, Link link) {
    Motor motor = MOTORS[link];
    if (biped->limp)
        return vec3_scale(biped->spins[link], -LIMP_DAMPING * motor.damping);
    Vec3 error = quaternion_turn_between(biped->pose.rotations[link], biped->targets[link]);
    Vec3 torque =
        vec3_add_scaled(vec3_scale(error, motor.stiffness), biped->spins[link], -motor.damping);
    double size = vec3_length(torque);
    return size > motor.top_torque ? vec3_scale(torque, motor.top_torque / size) : torque;
}
