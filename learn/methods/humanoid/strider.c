#include "learn/methods/humanoid/strider.h"

Strider strider_start(Vec2 position, Vec2 facing, double speed, Random *random) {
    Gait gait = gait_start(position, facing, speed, random);
    return (Strider){gait, {.stride = gait.stride}, .untouched = INFINITY};
}

void strider_take_stock(Strider *strider, double seconds) {
    Biped *body = &strider->gait.body;
    strider->bumps += body->touched && !strider->fallen && strider->untouched >= STEP_SECONDS;
    strider->untouched = body->touched ? 0 : strider->untouched + seconds;
    strider->fallen = body->limp = biped_is_down(body);
}

Body strider_body(const Strider *strider) {
    const Biped *body = &strider->gait.body;
    return (Body){vec3_ground(body->pose.position),
                  vec3_ground(biped_kinematics(body).mass_velocity)};
}
