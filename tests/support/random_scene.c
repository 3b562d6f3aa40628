#include "tests/support/random_scene.h"

#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

Vec2 random_scene_origin(int trial) {
    return trial % 2 ? (Vec2){5e5, 5e6} : (Vec2){0, 0};
}

Vec2 random_scene_point(Random *random, Vec2 origin) {
    origin.x += random_between(random, 0, RANDOM_SCENE_SIDE);
    origin.y += random_between(random, 0, RANDOM_SCENE_SIDE);
    return origin;
}

// A corner, two sides from it, and a fourth point unless it is a triangle.
static void write_polygon(FILE *text, Vec2 at, Vec2 side, Vec2 other_side, bool triangle) {
    const Vec2 points[] = {at, vec2_add(at, side), vec2_add(at, vec2_add(side, other_side)),
                           triangle ? at : vec2_add(at, other_side), at};
    for (int i = 0; i < 5; i++)
        fprintf(text, "%s%.4f %.4f", i ? "," : "POLYGON((", points[i].x, points[i].y);
    fputs("))", text);
}

Scene random_scene(Random *random, Vec2 origin, int obstacles, bool enclosed) {
    char *walkable = NULL, *solid = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&walkable, &size);
    write_polygon(text, origin, (Vec2){RANDOM_SCENE_SIDE, 0}, (Vec2){0, RANDOM_SCENE_SIDE}, false);
    fclose(text);
    text = open_memstream(&solid, &size);
    for (int i = 0; i < obstacles; i++) {
        Vec2 at = random_scene_point(random, origin);
        Vec2 axis = vec2_from_angle(random_between(random, 0, 2 * M_PI));
        double length = random_between(random, 0.5, 6);
        double width = random_between(random, 0.02, 2) * (i % 3 ? 1 : -1);
        fputs(i ? "," : "GEOMETRYCOLLECTION(", text);
        write_polygon(text, at, vec2_scale(axis, length), vec2_from_frame((Vec2){0, width}, axis),
                      i % 2);
    }
    fputs(")", text);
    fclose(text);
    Scene scene;
    Error error;
    assert_ok(scene_create(enclosed ? walkable : NULL, solid, &scene, &error), error);
    free(walkable);
    free(solid);
    return scene;
}
