// The few rules that are written by hand, for what no recording shows. Velocities are in m/s, in
// the percept's frame unless they are said to be in any.
#pragma once

#include "learn/methods/lifelike/percept.h"

// The change of velocity of someone who has been held up by anything but their own queue for
// `held_up` seconds, which it advances by one stride. It ends deadlocks.
Vec2 impatience(const Percept *percept, double *held_up);

// Turns a drawn velocity away from anyone whom it would brush: an unlucky draw must not undo what
// the network learned about passing. It fades out with `crowding`, as the knacks count it, since
// people in a crowd do touch.
Vec2 courtesy(const Percept *percept, Vec2 velocity, double crowding);

// The velocity, in any frame, of someone who has stood for `stood` seconds and whose mean change of
// velocity is `urge`. Feet do not slide, so there is a smallest step, and people settle as they
// wait.
Vec2 shuffle(Vec2 velocity, double urge, double stood);
