// A scenario's goals, stops, queues, zones and ways, as things to draw over a map.
#pragma once

#include "env/scenario/scenario.h"
#include "evaluate/figure/figure.h"

// Zero may be freed.
typedef struct {
    MapShape *shapes;
    MapArrow *arrows;
    MapLabel *labels;
    Vec2 *points;
    size_t shape_count, arrow_count, label_count, point_count;
    double busiest; // people per second on the way of the widest arrow
} ScenarioOverlay;

// Leaves room for `more_shapes`. The caller frees it, also after a failure.
bool scenario_overlay_create(const Scenario *scenario, const Scene *walls, size_t more_shapes,
                             ScenarioOverlay *overlay, Error *error);
void scenario_overlay_free(ScenarioOverlay *overlay);
