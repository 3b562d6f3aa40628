#include "cli/place_picture.h"

#include "core/memory.h"
#include "db/datasets.h"
#include "db/pictures.h"
#include "db/tracks.h"
#include "env/scenario/area.h"
#include "evaluate/figure/figure.h"

#include <stdio.h>

enum { STYLE_WAY = 1, STYLE_DOOR = 2, STYLE_STOP = 3, ARROW_POINTS = 33 };

// Everything that is drawn over the map, with room for all of the scenario.
typedef struct {
    MapShape *shapes;
    MapArrow *arrows;
    MapLabel *labels;
    Vec2 *points;
    size_t shape_count, arrow_count, label_count, point_count;
} Overlay;

static void add_area(Overlay *overlay, const char *kind, size_t style, const Scene *area,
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

// Returns the rate of the busiest way.
static double add_ways(Overlay *overlay, const Scenario *scenario) {
    double busiest = 0;
    for (const Source *source = scenario->sources;
         source < scenario->sources + scenario->source_count; source++)
        for (size_t i = 0; i < source->way_count; i++) {
            Vec2 *points = overlay->points + overlay->point_count;
            for (size_t k = 0; k < ARROW_POINTS; k++)
                points[k] = ribbon_at(&source->ways[i].ribbon, (double)k / (ARROW_POINTS - 1)).at;
            overlay->point_count += ARROW_POINTS;
            double rate = mean_rate(source) * source->goals.items[i].weight / source->goals.total;
            if (rate > 0)
                overlay->arrows[overlay->arrow_count++] =
                    (MapArrow){points, ARROW_POINTS, STYLE_WAY, rate};
            busiest = greater(busiest, rate);
        }
    for (size_t i = 0; i < overlay->arrow_count; i++)
        overlay->arrows[i].weight /= busiest;
    return busiest;
}

static bool overlay_create(const Scenario *scenario, Overlay *overlay, double *busiest,
                           Error *error) {
    size_t walls = 0;
    for (size_t i = 0; i < scenario->goal_count; i++)
        walls += scenario->goals[i].shape.wall_count;
    for (size_t i = 0; i < scenario->stop_count; i++)
        walls += scenario->stops[i].shape.wall_count;
    if (!ALLOCATE(overlay->shapes, walls, error) ||
        !ALLOCATE(overlay->arrows, scenario->way_count, error) ||
        !ALLOCATE(overlay->labels, scenario->goal_count + scenario->stop_count, error) ||
        !ALLOCATE(overlay->points, walls + ARROW_POINTS * scenario->way_count, error))
        return false;
    for (size_t i = 0; i < scenario->goal_count; i++)
        add_area(overlay, "entrance", STYLE_DOOR, &scenario->goals[i].shape,
                 scenario->goals[i].name);
    for (size_t i = 0; i < scenario->stop_count; i++)
        add_area(overlay, "stop", STYLE_STOP, &scenario->stops[i].shape, scenario->stops[i].name);
    *busiest = add_ways(overlay, scenario);
    return true;
}

// Keeps so few paths, from all through the recording, that each can be seen.
static void thin_out(Recording *recording) {
    enum { MOST_PATHS = 800 };
    size_t stride = recording->count / MOST_PATHS + 1;
    for (size_t i = 0; i < recording->count; i++)
        recording->tracks[i].count = i % stride ? 0 : recording->tracks[i].count;
}

static bool load_background(Store *store, const char *name, Recording *recording,
                            GroundPicture *picture, Error *error) {
    Dataset dataset = {0};
    bool ok = !store || !name || store_find_dataset(store, name, &dataset, error);
    ok = ok && (!dataset.id || (store_load_recording(store, &dataset, recording, error) &&
                                store_find_picture(store, name, picture, error)));
    dataset_free(&dataset);
    return ok;
}

bool place_picture_save(const Cli *cli, const LoadedScene *loaded, const char *title,
                        const char *path, Error *error) {
    const Scenario *scenario = &loaded->scenario;
    Overlay overlay = {0};
    Recording recording = {0};
    GroundPicture picture = {0};
    double busiest = 0;
    bool ok = overlay_create(scenario, &overlay, &busiest, error) &&
              load_background(cli->store, scenario->recording, &recording, &picture, error);
    thin_out(&recording);
    const MapTracks tracks = {"recorded path", &recording, .faint = true};
    const Map map = {&loaded->scored.scene,
                     .tracks = &tracks,
                     .tracks_count = recording.count > 0,
                     .shapes = overlay.shapes,
                     .shape_count = overlay.shape_count,
                     .picture = &picture,
                     .arrows = overlay.arrows,
                     .arrow_count = overlay.arrow_count,
                     .labels = overlay.labels,
                     .label_count = overlay.label_count};
    char subtitle[200];
    snprintf(subtitle, sizeof subtitle,
             "Arrows are ways, and the widest takes %.1f people a minute. Obstacles are grey",
             60 * busiest);
    ok = ok && figure_save(&(Figure){title, subtitle, &(Panel){.map = &map}, .panel_count = 1},
                           path, error);
    bytes_free(&picture.png);
    recording_free(&recording);
    free(overlay.shapes);
    free(overlay.arrows);
    free(overlay.labels);
    free(overlay.points);
    return ok;
}
