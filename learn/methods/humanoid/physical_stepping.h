// Steps that are really walked, by a trained gait in the physics.
#pragma once

#include "learn/methods/humanoid/stepping.h"
#include "learn/policy.h"

// Copies the policy's gait.
bool physical_stepping_create(const Policy *policy, Stepping **stepping, Error *error);
