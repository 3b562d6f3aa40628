// Rows of observations, as tasks write them and networks read them.
#pragma once

#include "env/task.h"

size_t observation_grid_words(ObservationShape shape);
// How many of the features follow the picture or the set.
size_t observation_plain_features(ObservationShape shape);
// The rows from `row` on.
Observations observations_from(Observations rows, ObservationShape shape, size_t row);
bool observations_create(ObservationShape shape, size_t count, Observations *rows, Error *error);
void observations_copy(Observations target, Observations source, ObservationShape shape,
                       size_t count);
void observations_free(Observations *rows);
