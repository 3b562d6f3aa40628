#include "cli/scenario_overlay.h"

#include "core/memory.h"
#include "env/scenario/area.h"
#include "env/simulation/queue_layout.h"

enum { STYLE_WAY = 1, STYLE_DOOR = 2, STYLE_STOP = 3, STYLE_ZONE = 5 };
enum { ARROW_POINTS = 33, QUEUE_PLACES = 15 };

static void add_area(ScenarioOverlay *overlay, const char *kind, size_t style, const Scene *area,
                     const char *name) {
    for (size_t first = 0, i = 0; i < area->wall_count; i++) {
        overlay->points[overlay->point_count + i] = area->walls[i].from;
        if (area->walls[i].next > i)
            continue;
        overlay->shapes[overlay->shape_count++] = (MapShape){
            kind, SHAPE_AREA, style, overlay->points + overlay->point_count + first, i + 1 - first};
        first = i + 1;
    }
    overlay->point_count += area->wall_count;
    if (name)
        overlay->labels[overlay->label_count++] = (MapLabel){name, area_centre(area), style};
}

// In people per second, over the scenario's first cycle of rates.
static double mean_rate(const Source *source) {
    double period = source->repeat, people = 0;
    if (source->count == 0 || source->rate_count == 0)
        return source->count > 0;
    for (size_t i = 0; period > 0 && i < source->rate_count; i++) {
        double until = i + 1 < source->rate_count ? source->rates[i + 1].from : period;
        people += source->rates[i].rate * (until - source->rates[i].from);
    }
    return period > 0 ? people / period : source->rates[source->rate_count - 1].rate;
}

// None for a way to a goal that is closed throughout.
static double weight_of(const Scenario *scenario, const Source *source, size_t way) {
    const Candidate *goal = &source->goals.items[way];
    return scenario->goals[goal->index].until > 0 ? goal->weight : 0;
}

static double share_of(const Scenario *scenario, const Source *source, size_t way) {
    double total = 0;
    for (size_t i = 0; i < source->way_count; i++)
        total += weight_of(scenario, source, i);
    return total > 0 ? weight_of(scenario, source, way) / total : 0;
}

// Returns the rate of the busiest way.
static double add_ways(ScenarioOverlay *overlay, const Scenario *scenario) {
    double busiest = 0;
    for (const Source *source = scenario->sources;
         source < scenario->sources + scenario->source_count; source++)
        for (size_t i = 0; i < source->way_count; i++) {
            Vec2 *points = overlay->points + overlay->point_count;
            for (size_t k = 0; k < ARROW_POINTS; k++)
                points[k] = ribbon_at(&source->ways[i].ribbon, (double)k / (ARROW_POINTS - 1)).at;
            overlay->point_count += ARROW_POINTS;
            double rate = mean_rate(source) * share_of(scenario, source, i);
            if (rate > 0)
                overlay->arrows[overlay->arrow_count++] =
                    (MapArrow){points, ARROW_POINTS, STYLE_WAY, rate};
            busiest = greater(busiest, rate);
        }
    for (size_t i = 0; i < overlay->arrow_count; i++)
        overlay->arrows[i].weight /= busiest;
    return busiest;
}

// The first places of each line, as a simulation would lay them out.
static bool add_queues(ScenarioOverlay *overlay, const Scenario *scenario, const Scene *walls,
                       Error *error) {
    QueueLayout *layouts = NULL;
    size_t count = scenario->stop_count;
    bool ok = ALLOCATE(layouts, count, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = scenario->stops[i].servers == 0 ||
             queue_layout_begin(scenario, walls, i, &layouts[i], error);
    for (size_t i = 0; ok && i < count; i++) {
        if (scenario->stops[i].servers == 0)
            continue;
        Vec2 *places = overlay->points + overlay->point_count;
        for (size_t k = 0; ok && k < QUEUE_PLACES; k++)
            ok = queue_layout_place(layouts, count, i, walls, k, &places[k], error);
        overlay->point_count += QUEUE_PLACES;
        overlay->shapes[overlay->shape_count++] =
            (MapShape){"queue", SHAPE_LINE, STYLE_STOP, places, QUEUE_PLACES};
    }
    for (size_t i = 0; layouts && i < count; i++)
        queue_layout_free(&layouts[i]);
    free(layouts);
    return ok;
}

bool scenario_overlay_create(const Scenario *scenario, const Scene *walls, size_t more_shapes,
                             ScenarioOverlay *overlay, Error *error) {
    size_t points = ARROW_POINTS * scenario->way_count;
    for (size_t i = 0; i < scenario->goal_count; i++)
        points += scenario->goals[i].shape.wall_count;
    for (size_t i = 0; i < scenario->stop_count; i++)
        points += scenario->stops[i].shape.wall_count + QUEUE_PLACES;
    for (size_t i = 0; i < scenario->zone_count; i++)
        points += scenario->zones[i].shape.wall_count;
    if (!ALLOCATE(overlay->shapes, points + more_shapes, error) ||
        !ALLOCATE(overlay->arrows, scenario->way_count, error) ||
        !ALLOCATE(overlay->labels, scenario->goal_count + scenario->stop_count, error) ||
        !ALLOCATE(overlay->points, points, error))
        return false;
    for (size_t i = 0; i < scenario->zone_count; i++)
        add_area(overlay, "zone", STYLE_ZONE, &scenario->zones[i].shape, NULL);
    for (size_t i = 0; i < scenario->goal_count; i++)
        add_area(overlay, scenario->way_count > 0 ? "entrance" : NULL, STYLE_DOOR,
                 &scenario->goals[i].shape, scenario->goals[i].name);
    for (size_t i = 0; i < scenario->stop_count; i++)
        add_area(overlay, "stop", STYLE_STOP, &scenario->stops[i].shape, scenario->stops[i].name);
    overlay->busiest = scenario->way_count > 0 ? add_ways(overlay, scenario) : 0;
    return add_queues(overlay, scenario, walls, error);
}

void scenario_overlay_free(ScenarioOverlay *overlay) {
    free(overlay->shapes);
    free(overlay->arrows);
    free(overlay->labels);
    free(overlay->points);
}
