// A made-up town, for tests and benchmarks: houses of 4 to 7 corners in blocks between streets,
// and a river down the middle with a bridge at every eighth street.
#pragma once

#include "core/random.h"
#include "core/shapes.h"

#define TOWN_PLOT 16.0 // m, for each house

// The town fills a square of `plots` houses a side, from the origin, and has about 5.5 corners for
// each plot.
static inline bool town_shapes(size_t plots, Random *random, Shapes *shapes, Error *error) {
    bool ok = true;
    for (size_t row = 0; row < plots; row++)
        for (size_t column = 0; column < plots; column++) {
            // Houses huddle towards their block's middle, and some touch.
            Vec2 centre = {((double)column + 0.6 - 0.1 * (double)(column % 3)) * TOWN_PLOT,
                           ((double)row + 0.6 - 0.1 * (double)(row % 3)) * TOWN_PLOT};
            size_t corners = 4 + random_below(random, 4);
            double turn = random_between(random, 0, 2 * M_PI), size = random_between(random, 5, 8);
            for (size_t i = 0; ok && i < corners; i++) {
                Vec2 outward = vec2_from_angle(turn + 2 * M_PI * (double)i / (double)corners);
                ok = shapes_add_corner(shapes, vec2_add_scaled(centre, outward, size), error);
            }
            ok = ok && shapes_end_ring(shapes, false, error);
        }
    size_t plots_before_river = plots / 6 * 3;
    double river = (double)plots_before_river * TOWN_PLOT, reach = 24 * TOWN_PLOT;
    for (size_t i = 0; ok && i * 24 < plots; i++)
        ok = shapes_add_corner(shapes, (Vec2){river, (double)i * reach + 3}, error) &&
             shapes_add_corner(shapes, (Vec2){river, (double)(i + 1) * reach - 3}, error) &&
             shapes_end_line(shapes, error);
    return ok;
}
