// Physics for any number of bipeds. Only those near enough to touch are solved together, so the
// cost grows with the size of the huddles and not with the square of the crowd.
#pragma once

#include "core/scene.h"
#include "env/humanoid/biped.h"

typedef struct Huddles Huddles;

bool huddles_create(int threads, Huddles **huddles, Error *error);
// Accepts NULL.
void huddles_destroy(Huddles *huddles);

// Takes up to a control's worth of physics steps. The result is the same at any thread count.
bool huddles_advance(Huddles *huddles, const Scene *scene, Biped *const *bipeds, size_t count,
                     int steps, Error *error);
