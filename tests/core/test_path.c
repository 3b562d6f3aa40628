#include "core/path.h"
#include "core/random.h"
#include "tests/support/support.h"

START_TEST(a_path_covers_the_ticks_between_first_and_last_sample) {
    Sample samples[] = {{0.01, {0, 0}}, {0.13, {12, -12}}};
    Error error;
    Path path = {0};
    assert_ok(path_resample(&(Track){.samples = samples, .count = 2}, &path, &error), error);
    ck_assert_int_eq(path.first_tick, 1);
    ck_assert_uint_eq(path.count, 3);
    ck_assert_double_eq_tol(path.at[0].x, 3, 1e-9);
    ck_assert_double_eq_tol(path.at[2].y, -11, 1e-9);
    path_free(&path);
}
END_TEST

START_TEST(a_track_between_two_ticks_has_no_path) {
    Sample samples[] = {{0.01, {0, 0}}, {0.03, {1, 1}}};
    int64_t first = 0;
    ck_assert_uint_eq(track_tick_span(&(Track){.samples = samples, .count = 2}, &first), 0);
}
END_TEST

START_TEST(steady_motion_survives_any_sampling) {
    Random random = random_stream(1, "test", 0);
    Error error;
    Path path = {0};
    for (int trial = 0; trial < 100; trial++) {
        Sample samples[20];
        double t = random_between(&random, -50, 50);
        for (size_t i = 0; i < 20; i++) {
            t += random_between(&random, 0.002, 0.5);
            samples[i] = (Sample){t, {5e6 + 1.3 * t, -t}};
        }
        assert_ok(path_resample(&(Track){.samples = samples, .count = 20}, &path, &error), error);
        for (size_t i = 0; i < path.count; i++) {
            double tick_time = (double)(path.first_tick + (int64_t)i) * TICK_SECONDS;
            ck_assert_double_eq_tol(path.at[i].x, 5e6 + 1.3 * tick_time, 1e-6);
        }
    }
    path_free(&path);
}
END_TEST

Suite *path_suite(void) {
    return SUITE_OF("path", a_path_covers_the_ticks_between_first_and_last_sample,
                    a_track_between_two_ticks_has_no_path, steady_motion_survives_any_sampling);
}
