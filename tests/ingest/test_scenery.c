// Walls from GeoJSON and images, and pictures, around the two walkers.
#include "core/memory.h"
#include "core/scene.h"
#include "ingest/scenery/image.h"
#include "tests/ingest/two_walkers.h"
#include "tests/support/support.h"

#include <cairo.h>

#include <jpeglib.h>

#define PLAIN "\"$SOURCE/tests/ingest/files/plain.csv\""

static Scene scene_of(const char *tracks, IngestOptions options) {
    Error error;
    Scene scene;
    Ingested ingested =
        ingest_ok(tracks ? tracks : source_path("tests/ingest/files/plain.csv"), options);
    assert_ok(scene_create(ingested.dataset.walkable, ingested.dataset.obstacles, &scene, &error),
              error);
    ingested_free(&ingested);
    return scene;
}

// 10 x 10 m at 10 cm a pixel, y up: a block at x 0 to 4 and y 7 to 9, and a thin slanting wall.
static void write_plan(const char *path, double ink) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 100, 100);
    cairo_t *cairo = cairo_create(surface);
    cairo_set_source_rgba(cairo, 0, 0, 0, ink);
    cairo_paint(cairo);
    cairo_set_source_rgb(cairo, ink, ink, ink);
    cairo_rectangle(cairo, 0, 10, 40, 20);
    for (int i = 0; i < 20; i++)
        cairo_rectangle(cairo, 75 + i, 40 + i, 1, 1);
    cairo_fill(cairo);
    ck_assert(cairo_surface_write_to_png(surface, path) == CAIRO_STATUS_SUCCESS);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
}

static void check_plan(const char *tracks, IngestOptions options) {
    Scene scene = scene_of(tracks, options);
    ck_assert(scene_is_solid(&scene, (Vec2){2, 8}) && !scene_is_solid(&scene, (Vec2){2, 5}));
    ck_assert_double_eq_tol(scene_wall_distance(&scene, (Vec2){2, 6}, 5), 1, 0.03);
    for (int i = 1; i < 20; i++)
        ck_assert(scene_blocks(&scene, (Vec2){7 + 0.1 * i, 5.5 - 0.1 * i},
                               (Vec2){8 + 0.1 * i, 6.5 - 0.1 * i}));
    ck_assert_uint_lt(scene.wall_count, 24);
    scene_free(&scene);
}

START_TEST(a_plan_gives_walls_in_either_colour) {
    write_plan("black.png", 0);
    write_plan("white.png", 1);
    check_plan(NULL, (IngestOptions){.scene = "black.png", .scale = 0.1});
    check_plan(NULL, (IngestOptions){.scene = "white.png", .scene_scale.scale = 0.1});
    check_plan(NULL, (IngestOptions){
                         .scene = "black.png", .scale = 0.1, .scene_reading = SCENE_AS_WALKABLE});
    // This one takes the row first.
    check_plan(NULL, (IngestOptions){.scene = "black.png",
                                     .homography = "0 -0.1 0 0.1 0 -10 0 0 -1",
                                     .pixel_order = PIXELS_Y_X});
    write_text("pixels", "id,t,x,y\n1,0,10,80\n1,1,23,80\n");
    check_plan("pixels",
               (IngestOptions){.scene = "black.png", .homography = "0.1 0 0 0 -0.1 10 0 0 1"});
    // With y up, these two would walk through the block.
    write_text("metres", "id,t,x/m,y/m\n1,0,1,8\n1,1,2,8\n2,0,6,5\n2,1,7,5\n");
    Scene scene = scene_of("metres", (IngestOptions){.scene = "black.png", .scale = 0.1});
    ck_assert(scene_is_solid(&scene, (Vec2){2, 2}));
    scene_free(&scene);

    assert_contains(ingest_error("metres", (IngestOptions){.scene = "black.png"}).message,
                    "--scene-scale");
    shell_ok("head -c 100 black.png >short.png; echo GIF89a >plan.gif");
    assert_contains(ingest_error("metres", (IngestOptions){.scene = "short.png"}).message,
                    "short.png: the PNG is damaged");
    assert_contains(ingest_error("metres", (IngestOptions){.scene = "plan.gif"}).message,
                    "save it as PNG");
}
END_TEST

START_TEST(geojson_gives_ground_and_obstacles) {
    write_text(
        "utf8",
        "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"geometry\": "
        "null},"
        "{\"type\": \"Feature\", \"properties\": {\"name\": \"\u5e83\u5834\"}, \"geometry\": "
        "{\"type\": \"MultiPolygon\", \"coordinates\": ["
        "[[[0,0,1],[9,0,1],[9,9,1],[0,9,1],[0,0,1]], [[7,1],[8,1],[8,2],[7,1]]],"
        "[[[3,3],[4,3],[4,4],[3,4],[3,3]]], [[[0.5,1],[3,1],[3,2.5],[0.5,2.5],[0.5,1]]]]}},"
        "{\"type\": \"Feature\", \"geometry\": {\"type\": \"GeometryCollection\", \"geometries\": ["
        "{\"type\": \"LineString\", \"coordinates\": [[1,6],[2,6]]}, {\"type\": \"Point\", "
        "\"coordinates\": [5,5]}]}}]}");
    shell_ok("iconv -f UTF-8 -t UTF-16 utf8 >hall.geojson");
    Scene scene = scene_of(NULL, (IngestOptions){.scene = "hall.geojson"});
    const Vec2 solid[] = {{10, 5}, {7.9, 1.1}, {3.5, 3.5}, {1.5, 6}, {5, 5}};
    for (size_t i = 0; i < COUNT_OF(solid); i++)
        ck_assert_msg(scene_is_solid(&scene, solid[i]), "point %zu", i);
    ck_assert(!scene_is_solid(&scene, (Vec2){2, 2}) && !scene_is_solid(&scene, (Vec2){8, 8}));
    scene_free(&scene);

    write_text("map",
               "{\"type\": \"Polygon\", \"coordinates\": "
               "[[[9.999,44.999],[10.001,44.999],[10.001,45.001],[9.999,45.001],[9.999,44.999]]]}");
    write_text("gps", "id,t,lat,lon\n1,0,45,10\n1,1,45.00001,10\n");
    scene = scene_of("gps", (IngestOptions){.scene = "map", .project = true});
    ck_assert_double_eq_tol(scene.bounds.max.y, 111.13, 0.01);
    scene_free(&scene);
    assert_contains(shell("footfall ingest " PLAIN " --scene map").err, "look like degrees");
    write_text("map", "{\"type\": \"Polygon\",\n\"coordinates\": [[1, 2]]}");
    assert_contains(shell("footfall ingest " PLAIN " --scene map").err,
                    "map: a geometry's coordinates");
}
END_TEST

// Red above blue, 10 m square at 0.625 m a pixel.
static void write_frame(void) {
    enum { SIDE = 16 };
    struct jpeg_error_mgr handlers;
    struct jpeg_compress_struct encoder = {.err = jpeg_std_error(&handlers)};
    FILE *file = fopen("frame.jpg", "wbe");
    ck_assert(file);
    jpeg_create_compress(&encoder);
    jpeg_stdio_dest(&encoder, file);
    encoder.image_width = encoder.image_height = SIDE;
    encoder.input_components = 3;
    encoder.in_color_space = JCS_RGB;
    jpeg_set_defaults(&encoder);
    jpeg_start_compress(&encoder, TRUE);
    for (int y = 0; y < SIDE; y++) {
        JSAMPLE row[3 * SIDE] = {0};
        for (int x = 0; x < SIDE; x++)
            row[3 * x + (y < SIDE / 2 ? 0 : 2)] = 255;
        jpeg_write_scanlines(&encoder, (JSAMPROW[]){row}, 1);
    }
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    fclose(file);
}

START_TEST(a_picture_is_laid_on_the_ground_and_stored) {
    write_frame();
    Ingested ingested =
        ingest_ok(source_path("tests/ingest/files/plain.csv"),
                  (IngestOptions){.picture = "frame.jpg", .picture_scale.scale = 0.625});
    Error error;
    Image above = {0};
    assert_ok(
        image_decode((Span){ingested.picture.png.data, ingested.picture.png.size}, &above, &error),
        error);
    ck_assert(ingested.picture.bounds.min.x == 0 && ingested.picture.bounds.max.y == 10);
    uint32_t north = above.pixels[0], south = above.pixels[above.width * above.height - 1];
    ck_assert((north & 0xc0c0c0) == 0xc00000 && (south & 0xc0c0c0) == 0x0000c0);
    free(above.pixels);
    ingested_free(&ingested);

    write_text("pixels", "id,t,x,y\n1,0,2,8\n1,1,4,8\n");
    shell_ok("footfall ingest pixels --scale 0.625 && footfall ingest pixels --scale 0.625 "
             "--picture frame.jpg && "
             "sqlite3 footfall.db \"SELECT writefile('back', image) FROM pictures\" && cmp back "
             "frame.jpg");
    ck_assert_double_eq(
        query_number(
            "SELECT count(*) FROM datasets d, pictures p WHERE d.homography = p.homography "
            "AND d.homography = '0.625 0 0 0 0.625 0 0 0 1'"),
        1);
    shell_ok("footfall remove pixels; head -c 300 frame.jpg >short");
    ck_assert_double_eq(query_number("SELECT count(*) FROM pictures"), 0);
    assert_contains(shell("footfall ingest pixels --scale 1 --picture short").err,
                    "short: the JPEG is damaged");
}
END_TEST

// The walls are those that the data's keepers give beside the image.
START_TEST(eths_own_map) {
    const char *map = shared_path("samples/eth/map.png");
    if (!map)
        return;
    Scene scene =
        scene_of(shared_path("samples/eth/obsmat.txt"),
                 (IngestOptions){.scene = map, .homography = shared_path("samples/eth/H.txt")});
    const Vec2 on_walls[] = {
        {-0.793, -0.595}, {14.167, -0.727}, {14.216, 4.893}, {14.222, 6.359}, {-0.683, 12.656}};
    for (size_t i = 0; i < COUNT_OF(on_walls); i++)
        ck_assert(scene_wall_distance(&scene, on_walls[i], 1) < 0.15);
    ck_assert(!scene_blocks(&scene, (Vec2){10, 5.6}, (Vec2){16, 5.6}));
    scene_free(&scene);
}
END_TEST

Suite *scenery_suite(void) {
    return SUITE_OF("scenery", a_plan_gives_walls_in_either_colour,
                    geojson_gives_ground_and_obstacles, a_picture_is_laid_on_the_ground_and_stored,
                    eths_own_map);
}
