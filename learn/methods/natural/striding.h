// The striding network's inputs and outputs: from a situation to the next change of velocity.
// Vectors are taken in a frame that points along the route, so nothing depends on where the scene
// lies or which way it faces.
#pragma once

#include "learn/methods/natural/situation.h"

enum { STRIDE_FEATURES = 60 };

// The network's unit for a change of velocity, in m/s.
#define CHANGE_UNIT 0.2

void stride_features(const Situation *situation, Lens lens, float *features);

// A change of velocity into and out of the network's frame and scale.
Vec2 stride_encode(const Situation *situation, Vec2 change, Lens lens);
Vec2 stride_decode(const Situation *situation, Vec2 code);
