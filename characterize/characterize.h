// Scores every track of a recording for complexity, and labels its behaviour.
#pragma once

#include "core/recording.h"
#include "core/scene.h"
#include "core/scores.h"

// `scale` is another dataset's MDS scale, or NULL for the recording's own. Needs memory for the
// scores and two resampled tracks, never for the whole recording resampled.
bool characterize(const Recording *recording, const Scene *scene, ScoringMethod method,
                  const Spread *scale, Scores *scores, Error *error);
