#include "evaluate/classifier/trees.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

enum { PEOPLE = 120 };

static Recording changed(Recording recording, double delay, double slowing, Vec2 shift) {
    for (size_t i = 0; i < recording.count; i++) {
        Track *track = &recording.tracks[i];
        double start = track->samples[0].t;
        for (size_t k = 0; k < track->count; k++) {
            track->samples[k].t = delay + start + (track->samples[k].t - start) * slowing;
            track->samples[k].at = vec2_add(track->samples[k].at, shift);
        }
    }
    return recording;
}

static const json_t *against_real(Recording other, const char *options) {
    store_walks((Dataset){.name = "real"}, random_walks(0, PEOPLE));
    store_walks((Dataset){.name = "other"}, other);
    return json_array_get(
        parse_json(shell_ok("footfall evaluate real other --json --resamples 0 %s", options)), 0);
}

START_TEST(trees_learn_what_no_single_feature_shows_and_say_which_they_used) {
    enum { COUNT = 2000, FEATURES = 3 };
    static uint8_t bins[COUNT * FEATURES];
    static bool positive[COUNT];
    static uint32_t rows[COUNT];
    static Forest forest;
    Random random = random_stream(1, "test", 0);
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t k = 0; k < FEATURES; k++)
            bins[i * FEATURES + k] = (uint8_t)random_below(&random, VALUE_BINS);
        positive[i] = (bins[i * FEATURES] < 32) != (bins[i * FEATURES + 2] < 32);
        rows[i] = (uint32_t)i;
    }
    Error error;
    assert_ok(forest_fit(&forest, &(Examples){bins, positive, COUNT, FEATURES}, rows, COUNT / 2,
                         random, &error),
              error);
    double shares[2][FEATURES] = {0};
    size_t right = 0;
    for (size_t i = COUNT / 2; i < COUNT; i++)
        right +=
            (forest_score(&forest, bins + i * FEATURES, shares[positive[i]]) > 0) == positive[i];
    ck_assert_uint_gt(right, COUNT / 2 * 97 / 100);
    ck_assert_double_lt(fabs(shares[1][1] - shares[0][1]), (shares[1][0] - shares[0][0]) / 10);
}
END_TEST

START_TEST(a_copy_on_another_clock_is_a_coin_toss_and_is_found_out_as_a_copy) {
    const json_t *row =
        against_real(changed(random_walks(0, PEOPLE), 1000.09, 1, (Vec2){0.02, 0}), "");
    ck_assert_double_eq_tol(member(row, "told_apart"), 0.5, 0.05);
    // Five samples a second cut the sharpest of these corners by more than 0.1 m.
    ck_assert_double_gt(member(row, "other_copied"), 0.9);
    ck_assert_double_lt(member(row, "ground"), 0.05);
    ck_assert_double_eq_tol(member(row, "other_in_view"), member(row, "real_in_view"), 0.1);
}
END_TEST

START_TEST(other_people_of_the_same_kind_are_neither_told_apart_nor_copies) {
    const json_t *row = against_real(random_walks(1, PEOPLE), "");
    ck_assert_double_eq_tol(member(row, "told_apart"), 0.5, 0.12);
    ck_assert_double_eq(member(row, "other_copied"), 0);
}
END_TEST

START_TEST(slow_walkers_are_given_away_by_their_speed) {
    const json_t *clue = against_real(changed(random_walks(0, PEOPLE), 0, 2, (Vec2){0}), "--clues");
    assert_contains("speed slowest fastest", json_string_value(json_object_get(clue, "feature")));
    ck_assert_double_eq_tol(member(clue, "other_median") / member(clue, "real_median"), 0.5, 0.1);
    ck_assert_double_gt(query_number("select value from evaluations where measure = 'told_apart'"),
                        0.85);
    ck_assert_double_eq(
        query_number("select value from evaluations where measure = 'other_copied'"), 0);
}
END_TEST

START_TEST(a_crowd_that_is_all_there_from_the_start_is_cut_by_time) {
    for (int side = 0; side < 3; side++) {
        Recording recording = {0};
        for (int i = 0; i < 12; i++) {
            walk_start(&recording, 0, (Vec2){side, 10 * i});
            walk_on(&recording, 40 + side, (Vec2){side + (side == 2 ? 30 : 40 + side), 10 * i});
        }
        store_walks((Dataset){.name = (char *[]){"real", "alike", "slow"}[side]}, recording);
    }
    const json_t *rows = parse_json(shell_ok("footfall evaluate real alike slow --json"));
    ck_assert_double_eq_tol(member(json_array_get(rows, 0), "told_apart"), 0.5, 0.1);
    ck_assert_double_gt(member(json_array_get(rows, 1), "told_apart"), 0.99);
}
END_TEST

START_TEST(ground_is_the_share_of_metres_walked_elsewhere) {
    for (int side = 0; side < 2; side++) {
        Recording recording = {0};
        walk_start(&recording, 0, (Vec2){side * 3, 0.5});
        walk_on(&recording, 12, (Vec2){side * 3 + 12, 0.5});
        walk_on(&recording, side ? 30 : 1, (Vec2){side * 3 + 12, 0.5});
        store_walks((Dataset){.name = side ? "other" : "real"}, recording);
    }
    const json_t *row =
        json_array_get(parse_json(shell_ok("footfall evaluate real other --json")), 0);
    ck_assert_double_eq_tol(member(row, "ground"), 0.25, 1e-6);
    ck_assert_double_eq(member(row, "real_in_view"), 1);
    ck_assert(json_is_null(json_object_get(row, "told_apart")));
    assert_contains(shell_ok("footfall evaluate real other --clues"), "too little walking");
}
END_TEST

START_TEST(the_classifier_can_be_left_out) {
    const json_t *row = against_real(random_walks(1, PEOPLE), "--no-classifier");
    ck_assert(json_is_null(json_object_get(row, "told_apart")));
    ck_assert_int_eq(shell("footfall evaluate real other --clues --no-classifier").status, 2);
}
END_TEST

Suite *classifier_suite(void) {
    return SUITE_OF("classifier", trees_learn_what_no_single_feature_shows_and_say_which_they_used,
                    a_copy_on_another_clock_is_a_coin_toss_and_is_found_out_as_a_copy,
                    other_people_of_the_same_kind_are_neither_told_apart_nor_copies,
                    slow_walkers_are_given_away_by_their_speed,
                    a_crowd_that_is_all_there_from_the_start_is_cut_by_time,
                    ground_is_the_share_of_metres_walked_elsewhere, the_classifier_can_be_left_out);
}
