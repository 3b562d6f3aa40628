#include "ingest/scenery.h"

#include "core/scene.h"
#include "core/text.h"
#include "ingest/text/text_file.h"

#include <ctype.h>
#include <stdlib.h>

enum { PROBES = 4000 };
// Tracked heads lean over walls, so a few samples are always on the wrong side.
static const double CLEAR_MAJORITY = 0.8, SHARE_WORTH_A_WARNING = 0.05;

// One geometry as it is, and a list of them as one collection. Comment lines go.
static bool join_geometries(const char *text, char **wkt, Error *error) {
    Bytes list = {0};
    int depth = 0, count = 0;
    bool ok = bytes_append(&list, "", 0, error), between = true;
    for (; ok && *text; text++) {
        if (*text == '#')
            text += strcspn(text, "\r\n") - 1;
        else if (!between || !(isspace((unsigned char)*text) || strchr(",;\"", *text))) {
            ok = (!between || count++ == 0 || bytes_append(&list, ", ", 2, error)) &&
                 bytes_append(&list, text, 1, error);
            depth += (*text == '(') - (*text == ')');
            between = *text == ')' && depth == 0;
        }
    }
    ok = ok && (count > 0 || FAIL(error, "it is empty; write a POLYGON or several, in metres")) &&
         (count > 1 ? text_format(wkt, error, "GEOMETRYCOLLECTION (%s)", list.data)
                    : text_copy(wkt, list.data, error));
    bytes_free(&list);
    return ok;
}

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

static bool take_scene(Ingested *ingested, const char *text, SceneReading reading, Error *error) {
    Dataset *dataset = &ingested->dataset;
    char *wkt = NULL;
    bool ok = join_geometries(text, &wkt, error) &&
              (reading != SCENE_AS_FOUND || choose_reading(ingested, wkt, &reading, error));
    if (ok && reading == SCENE_AS_WALKABLE && dataset->walkable)
        ingested_remark(ingested, REMARK_WARNING, "--scene overrides the file's own geometry");
    ok = ok && text_copy(reading == SCENE_AS_WALKABLE ? &dataset->walkable : &dataset->obstacles,
                         wkt, error);
    free(wkt);
    return ok;
}

// Whether the boxes are within the tracks' own size of each other, or 10 m.
static bool is_near(Box scene, Box tracks) {
    double reach = greater(10, vec2_distance(tracks.min, tracks.max));
    return scene.min.x < tracks.max.x + reach && scene.max.x > tracks.min.x - reach &&
           scene.min.y < tracks.max.y + reach && scene.max.y > tracks.min.y - reach;
}

static bool check_scene(Ingested *ingested, Error *error) {
    Scene scene;
    if (!scene_create(ingested->dataset.walkable, ingested->dataset.obstacles, &scene, error))
        return false;
    static const char REMEDY[] = "check that the scene is in metres, in the tracks' coordinates";
    double solid = share_in_solid(&scene, ingested);
    if (solid > SHARE_WORTH_A_WARNING)
        ingested_remark(ingested, REMARK_WARNING, "%.0f%% of the samples lie inside walls; %s",
                        100 * solid, REMEDY);
    else if (!box_is_empty(scene.bounds) && !is_near(scene.bounds, ingested->summary.extent))
        ingested_remark(ingested, REMARK_WARNING, "the scene is far from every track; %s", REMEDY);
    scene_free(&scene);
    return true;
}

bool scenery_attach(Ingested *ingested, const IngestOptions *options, Error *error) {
    if (!options->scene)
        return !ingested->dataset.walkable || check_scene(ingested, error) ||
               FAIL_AT(error, "%s: its geometry, which --scene can replace",
                       ingested->dataset.source);
    Bytes text;
    if (!ascii_file_read(options->scene, MAX_SCENE_BYTES, &text, error))
        return false;
    bool ok = take_scene(ingested, text.data, options->scene_reading, error) &&
              check_scene(ingested, error);
    bytes_free(&text);
    return ok || FAIL_AT(error, "%s", options->scene);
}
