// Fuzzes scenes: obstacles as WKT, then optionally a semicolon and the walkable area. Whatever is
// accepted must have closed outlines and give routes.
#include "core/route.h"
#include "tests/fuzz/target.h"

#include <string.h>

static const double CLEARANCE = 0.25; // m

static void check_outlines(const Scene *scene) {
    for (size_t i = 0; i < scene->wall_count; i++) {
        const Wall *wall = &scene->walls[i];
        assert(wall->next < scene->wall_count && scene->walls[wall->next].previous == i);
        assert(vec2_distance(wall->to, scene->walls[wall->next].from) == 0);
        assert(fabs(vec2_length(wall->direction) - 1) < 1e-6);
    }
}

static void check_routes(const Scene *scene) {
    Roadmap *roadmap = NULL;
    Error error;
    if (scene->wall_count == 0 || !roadmap_create(scene, CLEARANCE, &roadmap, &error))
        return;
    Vec2 from = scene_nearest_free(scene, scene->walls[0].from, CLEARANCE);
    Route route = roadmap_route(roadmap, from, scene->walls[scene->wall_count / 2].from);
    assert(isfinite(route.length) && isfinite(vec2_length(route.waypoint)));
    roadmap_free(roadmap);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Bytes text = fuzz_text(data, size);
    char *walkable = text.data;
    const char *obstacles = strsep(&walkable, ";");
    Scene scene;
    Error error = {0};
    if (scene_create(walkable, obstacles[0] ? obstacles : NULL, &scene, &error)) {
        check_outlines(&scene);
        check_routes(&scene);
        scene_free(&scene);
    } else {
        assert(error.message[0]);
    }
    bytes_free(&text);
    return 0;
}
