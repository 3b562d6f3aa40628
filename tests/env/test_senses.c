#include "env/senses/occupancy.h"
#include "env/senses/rays.h"
#include "tests/support/support.h"

static const OccupancyGrid GRID = {.side = 20, .cell = 0.3f};

static void add_polygon(View *view, const Spot *corners, size_t count) {
    for (size_t i = 0; i < count; i++)
        view->walls[view->wall_count++] = (Edge){corners[i], corners[(i + 1) % count]};
}

// A few people, and a triangle that leaves the origin free.
static View random_view(Random *random) {
    View view = {.people_count = 6};
    for (size_t i = 0; i < view.people_count; i++) {
        Vec2 at = vec2_scale(vec2_from_angle(random_between(random, 0, 2 * M_PI)),
                             random_between(random, 0.3, 5));
        view.people[i] = (Spot){(float)at.x, (float)at.y};
    }
    Vec2 side = vec2_from_angle(random_between(random, 0, 2 * M_PI));
    Spot corners[3];
    for (size_t i = 0; i < 3; i++) {
        Vec2 at = vec2_from_frame(
            (Vec2){random_between(random, 0.2, 6), random_between(random, -6, 6)}, side);
        corners[i] = (Spot){(float)at.x, (float)at.y};
    }
    add_polygon(&view, corners, 3);
    return view;
}

static bool in_triangle(const View *view, Vec2 point) {
    int to_the_left = 0;
    for (size_t i = 0; i < 3; i++) {
        Vec2 from = {view->walls[i].from.x, view->walls[i].from.y},
             to = {view->walls[i].to.x, view->walls[i].to.y};
        to_the_left += vec2_cross(vec2_sub(to, from), vec2_sub(point, from)) > 0;
    }
    return to_the_left % 3 == 0;
}

static bool in_person(const View *view, Vec2 point) {
    for (size_t i = 0; i < view->people_count; i++)
        if (vec2_distance(point, (Vec2){view->people[i].x, view->people[i].y}) < BODY_RADIUS)
            return true;
    return false;
}

START_TEST(rays_tell_people_from_walls) {
    View view = {.people = {{2, 0}, {0, 4}}, .people_count = 2};
    add_polygon(&view, (Spot[]){{-1, 3}, {1, 3}, {1, 3.2f}, {-1, 3.2f}}, 4);
    RayFan fan = ray_fan(3, M_PI, 5);
    float rays[3][RAY_FEATURES];
    rays_cast(&fan, &view, &rays[0][0]);
    const float expected[3][RAY_FEATURES] = {{0, 0, 1, 1}, {1, 0, 0, 0.35f}, {0, 1, 0, 0.6f}};
    for (size_t ray = 0; ray < 3; ray++)
        for (size_t i = 0; i < RAY_FEATURES; i++)
            ck_assert_float_eq_tol(rays[ray][i], expected[ray][i], 1e-5f);
}
END_TEST

START_TEST(rays_stop_where_marching_along_them_does) {
    Random random = random_stream(1, "rays", 0);
    RayFan fan = ray_fan(15, 4, 5);
    for (int trial = 0; trial < 30; trial++) {
        View view = random_view(&random);
        float rays[15][RAY_FEATURES];
        rays_cast(&fan, &view, &rays[0][0]);
        for (size_t i = 0; i < fan.count; i++) {
            int steps = 0;
            Vec2 step = {0.002 * fan.x[i], 0.002 * fan.y[i]};
            while (steps < 2500 && !in_person(&view, vec2_scale(step, steps)) &&
                   !in_triangle(&view, vec2_scale(step, steps)))
                steps++;
            ck_assert_double_eq_tol(rays[i][RAY_DISTANCE], steps / 2500.0, 1e-3);
        }
    }
}
END_TEST

START_TEST(grids_mark_exactly_the_covered_centres) {
    Random random = random_stream(1, "grids", 0);
    int wrong = 0, covered = 0;
    for (int trial = 0; trial < 200; trial++) {
        View view = random_view(&random);
        uint32_t people[20], walls[20];
        occupancy_of_people(GRID, &view, people);
        occupancy_of_walls(GRID, &view, walls);
        for (int row = 0; row < 20; row++) {
            for (int column = 0; column < 20; column++) {
                Vec2 centre = {(column - 9.5) * 0.3, (row - 9.5) * 0.3};
                wrong += (people[row] >> column & 1) != in_person(&view, centre);
                wrong += (walls[row] >> column & 1) != in_triangle(&view, centre);
                covered += in_triangle(&view, centre);
            }
        }
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(covered, 1000);
}
END_TEST

Suite *senses_suite(void) {
    return SUITE_OF("senses", rays_tell_people_from_walls, rays_stop_where_marching_along_them_does,
                    grids_mark_exactly_the_covered_centres);
}
