// The joints' PD controllers, with the gains and top torques of Peng et al. (2017).
#pragma once

#include "env/humanoid/biped.h"

enum { PHYSICS_RATE = 150 }; // Hz: five steps to a control and six to a tick
#define PHYSICS_SECONDS (1.0 / PHYSICS_RATE)

typedef struct {
    double stiffness;  // N m/rad
    double damping;    // N m s/rad
    double top_torque; // N m
} Motor;

// The pelvis's is zero: nothing acts between the body and the world but contacts.
extern const Motor MOTORS[LINK_COUNT];

// In the link's own axes. These gains are stable only if the damping is integrated implicitly,
// which the engine does by adding PHYSICS_SECONDS times the damping to each joint's inertia.
Vec3 motor_torque(const Biped *biped, Link link);
