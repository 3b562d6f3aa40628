// Fits made-up recordings whose truth is known.
#include "characterize/place/excerpt.h"
#include "characterize/place/place.h"
#include "core/random.h"
#include "core/scene.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#include <string.h>

static const double SPEED = 1.25; // m/s

static void walk_to(Recording *recording, Vec2 to) {
    const Track *track = &recording->tracks[recording->count - 1];
    double seconds = vec2_distance(track->samples[track->count - 1].at, to) / SPEED;
    Vec2 from = track->samples[track->count - 1].at;
    for (int piece = 1; piece <= 20; piece++)
        walk_on(recording, seconds / 20, vec2_lerp(from, to, piece / 20.0));
}

// A street of 20 m by 4 m. Someone sets out every `gap` seconds, three of four of them eastwards.
static void add_street(Recording *recording, double from, double until, double gap) {
    Random random = random_stream(1, "street", recording->count);
    for (size_t i = 0; from + (double)i * gap < until; i++) {
        double x = i % 4 ? 0 : 20;
        walk_start(recording, from + (double)i * gap, (Vec2){x, random_between(&random, 0, 4)});
        walk_to(recording, (Vec2){20 - x, random_between(&random, 0, 4)});
    }
}

// Frees the recording.
static Place fitted(Recording *recording) {
    Place place;
    Error error;
    assert_ok(place_fit(recording, NULL, NULL, &place, &error), error);
    recording_free(recording);
    return place;
}

static const Door *door_named(const Place *place, const char *name) {
    size_t door = 0;
    while (door < place->door_count && strcmp(place->doors[door].name.text, name) != 0)
        door++;
    ck_assert_msg(door < place->door_count, "no door named %s", name);
    return &place->doors[door];
}

static double rate_at(const Arrivals *arrivals, double t) {
    size_t step = 0;
    while (step + 1 < arrivals->step_count && arrivals->steps[step + 1].from <= t)
        step++;
    return arrivals->rate * arrivals->steps[step].factor;
}

START_TEST(tracks_cut_by_the_recording_make_no_doors) {
    Recording recording = {0};
    add_street(&recording, 0, 300, 2);
    recording_keep_between(&recording, 50, 250);
    Place place = fitted(&recording);
    ck_assert_uint_eq(place.door_count, 2);
    ck_assert_double_eq_tol(door_named(&place, "west")->area.centre.x, 0, 0.1);
    ck_assert_double_eq_tol(door_named(&place, "west")->area.half_length, 2, 0.2);
    ck_assert_double_eq_tol(door_named(&place, "west")->arrivals.rate, 0.375, 0.015);
    ck_assert_double_eq_tol(door_named(&place, "east")->arrivals.rate, 0.125, 0.01);
    ck_assert_double_eq_tol(quantiles_mean(&place.habits.speed), SPEED, 0.02);
    ck_assert_uint_eq(place.stop_count + place.void_count, 0);
    place_free(&place);
}
END_TEST

START_TEST(tracks_that_the_tracker_lost_make_no_doors_and_count_once) {
    Recording recording = {0};
    add_street(&recording, 0, 400, 2);
    for (int i = 0; i < 12; i++) {
        Vec2 lost = {4.5 + i, 1 + i % 3};
        walk_start(&recording, 21 + 30 * i, (Vec2){0, lost.y});
        walk_to(&recording, lost);
        walk_start(&recording, 21.5 + 30 * i + lost.x / SPEED, (Vec2){lost.x + 0.6, lost.y});
        walk_to(&recording, (Vec2){20, lost.y});
    }
    Place place = fitted(&recording);
    ck_assert_uint_eq(place.door_count, 2);
    ck_assert_double_eq_tol(door_named(&place, "west")->arrivals.rate * place.seconds, 162, 2);
    place_free(&place);
}
END_TEST

START_TEST(a_rush_is_a_step_in_the_rate) {
    Recording recording = {0};
    add_street(&recording, 0, 200, 10);
    add_street(&recording, 200, 300, 1.5);
    add_street(&recording, 300, 500, 10);
    Place place = fitted(&recording);
    const Arrivals *west = &door_named(&place, "west")->arrivals;
    ck_assert_double_eq_tol(rate_at(west, 250), 0.5, 0.07);
    ck_assert_double_eq_tol(rate_at(west, 100), 0.075, 0.02);
    ck_assert_double_eq_tol(rate_at(west, 400), 0.075, 0.02);
    place_free(&place);
}
END_TEST

START_TEST(a_week_between_two_sessions_blurs_neither) {
    const double week = 7 * 86400;
    Recording recording = {0};
    add_street(&recording, 0, 200, 2);
    add_street(&recording, week, week + 200, 2);
    Place place = fitted(&recording);
    const Arrivals *arrivals = &door_named(&place, "west")->arrivals;
    ck_assert_double_eq_tol(rate_at(arrivals, 100), 0.375, 0.04);
    ck_assert_double_lt(rate_at(arrivals, week / 2) * week, 3);
    ck_assert_double_eq_tol(rate_at(arrivals, week + 100), 0.375, 0.04);
    place_free(&place);
}
END_TEST

START_TEST(companions_are_parties_and_strangers_are_not) {
    Recording recording = {0};
    for (int i = 0; i < 60; i++)
        for (int member = 0; member < (i % 3 ? 1 : 2); member++) {
            walk_start(&recording, 3 * i, (Vec2){0, i % 4 + 0.7 * member});
            walk_to(&recording, (Vec2){20, i % 4 + 0.7 * member});
        }
    Place place = fitted(&recording);
    const double *parties = door_named(&place, "west")->arrivals.parties;
    ck_assert_double_eq_tol(parties[0], 40, 0.5);
    ck_assert_double_eq_tol(parties[1], 20, 0.5);
    ck_assert_double_eq_tol(quantiles_mean(&place.habits.spacing), 0.7, 0.01);
    place_free(&place);
}
END_TEST

// Rows of six, half a metre apart, creep along a passage and stand still for a while.
START_TEST(a_jam_is_neither_company_nor_a_stop_nor_dawdling) {
    Recording recording = {0};
    for (int row = 0; row < 60; row++)
        for (int column = 0; column < 6; column++) {
            walk_start(&recording, 1.5 * row, (Vec2){0, 0.5 * column});
            walk_on(&recording, 9, (Vec2){3, 0.5 * column});
            walk_on(&recording, 3, (Vec2){3, 0.5 * column});
            walk_on(&recording, 9, (Vec2){6, 0.5 * column});
        }
    Place place = fitted(&recording);
    ck_assert_uint_eq(place.stop_count, 0);
    ck_assert_double_gt(quantiles_mean(&place.habits.speed), 1.1);
    const Arrivals *arrivals = &place.doors[place.ways[0].from].arrivals;
    ck_assert_double_gt(arrivals->parties[0], 10 * arrivals->parties[1]);
    place_free(&place);
}
END_TEST

START_TEST(stops_and_those_who_only_stand_are_found) {
    Recording recording = {0};
    add_street(&recording, 0, 600, 10);
    for (int i = 0; i < 20; i++) {
        Vec2 window = {8 + 0.05 * i, 4};
        walk_start(&recording, 5 + 28 * i, (Vec2){0, 3});
        walk_to(&recording, window);
        walk_on(&recording, i % 2 ? 10 : 20, window);
        walk_to(&recording, (Vec2){20, 3});
    }
    for (int i = 0; i < 5; i++) {
        walk_start(&recording, 100 * i, (Vec2){16, -2});
        walk_on(&recording, 60, (Vec2){16.1, -2});
    }
    Place place = fitted(&recording);
    ck_assert_uint_eq(place.stop_count, 2);
    const FittedStop *window = &place.stops[place.stops[0].area.centre.y < 0];
    const FittedStop *bench = &place.stops[place.stops[0].area.centre.y > 0];
    ck_assert_double_eq(patch_distance(&window->area, (Vec2){8.5, 4}), 0);
    ck_assert_double_eq_tol(quantiles_mean(&window->wait), 15, 1);
    double stoppers = 0;
    for (size_t i = 0; i < place.way_count; i++)
        stoppers += place.ways[i].people * place.ways[i].stop_chances[window - place.stops];
    ck_assert_double_eq_tol(stoppers, 20, 0.01);
    ck_assert_double_eq_tol(bench->standers.rate * place.seconds, 5, 0.01);
    ck_assert_double_eq_tol(quantiles_mean(&bench->standing), 60, 0.01);
    ck_assert_uint_eq(place.door_count, 2);
    place_free(&place);
}
END_TEST

START_TEST(a_stop_at_which_only_pairs_halt_draws_company) {
    Recording recording = {0};
    add_street(&recording, 0, 300, 5);
    for (int i = 0; i < 24; i++) {
        int pair = i / 2;
        double y = 6 + 0.7 * (i % 2);
        walk_start(&recording, 25 * pair, (Vec2){0, y});
        walk_to(&recording, (Vec2){10, y});
        walk_on(&recording, 15, (Vec2){10, y});
        walk_to(&recording, (Vec2){20, y});
    }
    Place place = fitted(&recording);
    ck_assert_uint_eq(place.stop_count, 1);
    ck_assert_double_gt(place.stops[0].company, 4);
    place_free(&place);
}
END_TEST

START_TEST(ground_that_everyone_skirts_is_an_obstacle) {
    Recording recording = {0};
    Random random = random_stream(1, "pond", 0);
    for (int i = 0; i < 80; i++) {
        double side = (i % 2 ? 1 : -1) * random_between(&random, 2, 3.5);
        walk_start(&recording, 3 * i, (Vec2){0, random_between(&random, -2, 2)});
        walk_to(&recording, (Vec2){8, side});
        walk_to(&recording, (Vec2){12, side});
        walk_to(&recording, (Vec2){20, random_between(&random, -2, 2)});
    }
    Place place;
    Scene scene;
    Error error;
    assert_ok(place_fit(&recording, NULL, NULL, &place, &error), error);
    ck_assert_uint_eq(place.void_count, 1);
    assert_ok(scene_create(NULL, place.voids[0], &scene, &error), error);
    ck_assert(scene_is_solid(&scene, (Vec2){10, 0}));
    for (size_t i = 0; i < recording.count; i++)
        for (size_t k = 0; k < recording.tracks[i].count; k++)
            ck_assert(!scene_is_solid(&scene, recording.tracks[i].samples[k].at));
    for (size_t i = 0; i < place.way_count; i++)
        ck_assert_double_gt(fabs(ribbon_at(&place.ways[i].ribbon, 0.5).at.y), 2);
    scene_free(&scene);
    place_free(&place);
    recording_free(&recording);
}
END_TEST

START_TEST(a_table_keeps_the_mean_of_any_sample) {
    Random random = random_stream(1, "table", (uint64_t)_i);
    Pool pool = {0};
    Error error;
    for (size_t count = 1 + random_below(&random, 40); count > 0; count--)
        assert_ok(pool_add(&pool, exp(2 * random_normal(&random)), random_between(&random, 0.1, 2),
                           &error),
                  error);
    Quantiles table = pool_quantiles(&pool, 2 + random_below(&random, MOST_TABLE_KNOTS - 1));
    ck_assert_double_eq_tol(quantiles_mean(&table), pool_mean(&pool), 1e-9);
    for (size_t i = 1; i < table.count; i++)
        ck_assert_double_ge(table.knots[i], table.knots[i - 1]);
    pool_free(&pool);
}
END_TEST

Suite *place_suite(void) {
    Suite *suite = SUITE_OF(
        "place", tracks_cut_by_the_recording_make_no_doors,
        tracks_that_the_tracker_lost_make_no_doors_and_count_once, a_rush_is_a_step_in_the_rate,
        a_week_between_two_sessions_blurs_neither, companions_are_parties_and_strangers_are_not,
        a_jam_is_neither_company_nor_a_stop_nor_dawdling, stops_and_those_who_only_stand_are_found,
        a_stop_at_which_only_pairs_halt_draws_company, ground_that_everyone_skirts_is_an_obstacle);
    suite_add_loop(suite, "place", a_table_keeps_the_mean_of_any_sample, 10);
    return suite;
}
