#include "learn/network/observations.h"

#include "core/memory.h"

#include <string.h>

size_t observation_grid_words(ObservationShape shape) {
    return shape.grid_channels * shape.grid_side;
}

size_t observation_plain_features(ObservationShape shape) {
    return shape.features - shape.picture.height * shape.picture.width * shape.picture.channels -
           shape.set.count * shape.set.width;
}

Observations observations_from(Observations rows, ObservationShape shape, size_t row) {
    return (Observations){
        .features = rows.features ? rows.features + row * shape.features : NULL,
        .grids = rows.grids ? rows.grids + row * observation_grid_words(shape) : NULL,
    };
}

bool observations_create(ObservationShape shape, size_t count, Observations *rows, Error *error) {
    return ALLOCATE(rows->features, count * shape.features, error) &&
           ALLOCATE(rows->grids, count * observation_grid_words(shape), error);
}

void observations_copy(Observations target, Observations source, ObservationShape shape,
                       size_t count) {
    size_t words = observation_grid_words(shape);
    if (shape.features)
        memcpy(target.features, source.features, count * shape.features * sizeof(float));
    if (words)
        memcpy(target.grids, source.grids, count * words * sizeof(uint32_t));
}

void observations_free(Observations *rows) {
    free(rows->features);
    free(rows->grids);
    *rows = (Observations){0};
}
