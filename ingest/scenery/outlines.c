#include "ingest/scenery/outlines.h"

#include "core/memory.h"
#include "core/scene.h"
#include "core/text.h"
#include "ingest/scenery/wkt.h"

#include <stdlib.h>

enum { PROBES = 4000 };
// Tracked heads lean over walls, so a few samples are always on the wrong side.
static const double CLEAR_MAJORITY = 0.8, SHARE_WORTH_A_WARNING = 0.05;

// Of an even selection of the samples.
static double share_in_solid(const Scene *scene, const Ingested *ingested) {
    const Recording *recording = &ingested->recording;
    size_t stride = ingested->summary.samples / PROBES + 1, next = 0, probes = 0, solid = 0;
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++) {
        for (; next < track->count; next += stride, probes++)
            solid += scene_is_solid(scene, track->samples[next].at);
        next -= track->count;
    }
    return (double)solid / (double)probes;
}

static bool choose_reading(Ingested *ingested, const char *wkt, SceneReading *reading,
                           Error *error) {
    Scene scene;
    if (!scene_create(NULL, wkt, &scene, error))
        return false;
    double inside = share_in_solid(&scene, ingested);
    scene_free(&scene);
    if (inside < CLEAR_MAJORITY && inside > 1 - CLEAR_MAJORITY)
        return FAIL(error,
                    "%.0f%% of the samples lie inside it, so it may be the walkable area or the "
                    "obstacles; say which with --scene-is walkable or --scene-is obstacles",
                    100 * inside);
    *reading = inside > 0.5 ? SCENE_AS_WALKABLE : SCENE_AS_OBSTACLES;
    ingested_remark(
        ingested, REMARK_NOTE,
        "read the scene as %s, because %.0f%% of the samples lie inside it (--scene-is)",
        inside > 0.5 ? "the walkable area" : "obstacles", 100 * inside);
    return true;
}

static double box_area(Box box) {
    return (box.max.x - box.min.x) * (box.max.y - box.min.y);
}

typedef struct {
    const char *wkt;
    Box box;
} Part;

// Far fewer samples lie in it than its size would have. Heads lean over any obstacle.
static bool is_obstacle(const Ingested *ingested, const Part *parts, size_t count, size_t index,
                        bool *solid, Error *error) {
    static const double MOST_USE = 0.2;
    Part part = parts[index];
    *solid = !span_starts_with(span_of(part.wkt), "POLYGON");
    bool enclosed = false;
    for (size_t i = 0; i < count && !enclosed; i++)
        enclosed = box_contains(parts[i].box, part.box.min) &&
                   box_contains(parts[i].box, part.box.max) &&
                   box_area(parts[i].box) > box_area(part.box) &&
                   span_starts_with(span_of(parts[i].wkt), "POLYGON");
    if (*solid || !enclosed)
        return true;
    Scene scene;
    if (!scene_create(NULL, part.wkt, &scene, error))
        return false;
    double share_of_ground =
        box_area(part.box) / greater(box_area(part.box), box_area(ingested->summary.extent));
    *solid = share_in_solid(&scene, ingested) <= MOST_USE * share_of_ground;
    scene_free(&scene);
    return true;
}

static bool take_mixed(Ingested *ingested, const char *text, Error *error) {
    char *copy = NULL;
    Part *parts = NULL;
    size_t count = 0, capacity = 0, solids = 0;
    Bytes lists[2] = {0}; // of ground, and of obstacles
    bool ok = text_copy(&copy, text, error);
    for (char *rest = copy, *line; ok && (line = strsep(&rest, "\n")) && line[0];)
        if ((ok = RESERVE(parts, capacity, count + 1, error)))
            parts[count++] = (Part){line, wkt_bounds(line)};
    for (size_t i = 0; ok && i < count; i++) {
        bool solid = false;
        ok = is_obstacle(ingested, parts, count, i, &solid, error) &&
             bytes_append(&lists[solid], parts[i].wkt, strlen(parts[i].wkt), error);
        solids += solid;
    }
    ok = ok &&
         (solids < count ||
          FAIL(error, "it has no polygon to be the walkable area; give --scene-is obstacles")) &&
         wkt_join(lists[0].data, &ingested->dataset.walkable, error) &&
         (solids == 0 || wkt_join(lists[1].data, &ingested->dataset.obstacles, error));
    if (ok && solids > 0)
        ingested_remark(ingested, REMARK_NOTE,
                        "%zu of its %zu shapes are lines, points or areas that people avoid, and "
                        "were read as obstacles",
                        solids, count);
    bytes_free(&lists[0]);
    bytes_free(&lists[1]);
    free(parts);
    free(copy);
    return ok;
}

bool outlines_take(Ingested *ingested, const char *text, bool mixed, SceneReading reading,
                   Error *error) {
    Dataset *dataset = &ingested->dataset;
    char *wkt = NULL;
    bool ok = wkt_join(text, &wkt, error) &&
              (reading != SCENE_AS_FOUND || choose_reading(ingested, wkt, &reading, error));
    if (ok && reading == SCENE_AS_WALKABLE && dataset->walkable)
        ingested_remark(ingested, REMARK_WARNING, "--scene overrides the file's own geometry");
    ok = ok &&
         (reading == SCENE_AS_WALKABLE && mixed
              ? take_mixed(ingested, text, error)
              : text_copy(reading == SCENE_AS_WALKABLE ? &dataset->walkable : &dataset->obstacles,
                          wkt, error));
    free(wkt);
    return ok;
}

// Whether the boxes are within the tracks' own size of each other, or 10 m.
static bool is_near(Box scene, Box tracks) {
    double reach = greater(10, vec2_distance(tracks.min, tracks.max));
    return scene.min.x < tracks.max.x + reach && scene.max.x > tracks.min.x - reach &&
           scene.min.y < tracks.max.y + reach && scene.max.y > tracks.min.y - reach;
}

bool outlines_check(Ingested *ingested, Box *bounds, Error *error) {
    Scene scene;
    if (!scene_create(ingested->dataset.walkable, ingested->dataset.obstacles, &scene, error))
        return false;
    static const char REMEDY[] = "check that the scene is in metres, in the tracks' coordinates";
    *bounds = scene.bounds;
    double solid = share_in_solid(&scene, ingested);
    if (solid > SHARE_WORTH_A_WARNING)
        ingested_remark(ingested, REMARK_WARNING, "%.0f%% of the samples lie inside walls; %s",
                        100 * solid, REMEDY);
    else if (!box_is_empty(scene.bounds) && !is_near(scene.bounds, ingested->summary.extent))
        ingested_remark(ingested, REMARK_WARNING, "the scene is far from every track; %s", REMEDY);
    scene_free(&scene);
    return true;
}
