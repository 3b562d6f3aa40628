// A tracker's noise from one sample to the next. Tracks are in metres and sorted by time.
#pragma once

#include "core/recording.h"

typedef struct {
    double deviation; // m, along each axis; 0 where the bends in the tracks are not noise
    double step;      // s, the usual time between samples
} Jitter;

bool jitter_measure(const Recording *recording, Jitter *jitter, Error *error);
// Whether it adds enough to speeds and turns to mislead later stages.
bool jitter_matters(Jitter jitter);

// That of the noisy tracks alone, if they are a tenth of the samples and the rest hide them.
bool jitter_measure_worst(const Recording *recording, Jitter *jitter, Error *error);

// The narrowest window that removes it, in seconds.
double jitter_window(Jitter jitter);
// Moves each sample onto the straight, steady walk that best fits those within half the window on
// either side. Such a walk stays as it is, to its very ends.
bool tracks_smooth(Recording *recording, double window, Error *error);
