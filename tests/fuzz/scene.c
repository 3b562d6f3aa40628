// Fuzzes scenes: obstacles as WKT, then optionally a semicolon and the walkable area. Whatever is
// accepted must have closed outlines and give routes.
#include "core/route.h"
#include "ingest/ingest.h"
#include "tests/fuzz/target.h"

#include <ctype.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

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

// The same bytes as the file of `ingest --scene`, which also takes lists, comments, GeoJSON and
// images.
static void check_as_file(const uint8_t *data, size_t size) {
    char tracks[] = "id,t,x,y\n1,0,0,0\n1,4,5,0\n", path[sizeof "/proc/self/fd/2147483647"];
    int file = memfd_create("scene", MFD_CLOEXEC);
    FILE *stream = fmemopen(tracks, strlen(tracks), "rb");
    bool ready = stream && file >= 0 && write(file, data, size) == (ssize_t)size;
    assert(ready);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    IngestOptions options = {.scene = path, .unit = length_unit(span_of("m"))};
    if (size > 0 && !isascii(data[0])) {
        options.scale = 0.5;
        options.picture = path;
    }
    Ingested ingested = {0};
    Error error = {0};
    bool read = ingest_stream(stream, "tracks", &options, &ingested, &error);
    assert(read || strstr(error.message, path));
    ingested_free(&ingested);
    fclose(stream);
    close(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    check_as_file(data, size);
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
