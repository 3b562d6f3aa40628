// A fitted place as the text of a scenario file.
#pragma once

#include "characterize/place/place.h"

typedef struct {
    const char *recording; // the dataset that it was fitted to; NULL names none
    // How long a run lasts, over which the recording's changes of rate are played. The place's own
    // seconds, except in a rehearsal.
    double seconds;
} PlaceHeading;

// Replaces *text, which is NULL or owned.
bool place_text(const Place *place, PlaceHeading heading, char **text, Error *error);
