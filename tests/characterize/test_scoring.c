#include "characterize/characterize.h"
#include "core/path.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#define assert_near(a, b) ck_assert_double_eq_tol((a), (b), 1e-6)

// Frees the recording.
static Scores score_in(const char *obstacles, Recording *recording, ScoringMethod method,
                       const Spread *scale) {
    Error error;
    Scene scene;
    Scores scores;
    assert_ok(scene_create(NULL, obstacles, &scene, &error), error);
    assert_ok(characterize(recording, &scene, method, scale, &scores, &error), error);
    scene_free(&scene);
    recording_free(recording);
    return scores;
}

static Scores score(Recording *recording) {
    return score_in(NULL, recording, METHOD_PAPER, NULL);
}

static void add_straight_walk(Recording *recording, double t, double y, double seconds) {
    walk_start(recording, t, (Vec2){0, y});
    walk_on(recording, seconds, (Vec2){seconds, y});
}

START_TEST(a_steady_walk_alone_scores_zero) {
    Recording recording = {0};
    add_straight_walk(&recording, 0, 0, 10);
    Scores scores = score(&recording);
    ck_assert(scores.items[0].scored);
    assert_near(scores.items[0].w_comp, 0);
    ck_assert_int_eq(scores.items[0].behaviour, BEHAVIOUR_GOAL_SEEKING);
    scores_free(&scores);
}
END_TEST

START_TEST(the_published_method_finds_a_steady_walk_uneven) {
    Recording recording = {0};
    add_straight_walk(&recording, 0, 0, 6);
    Scores scores = score_in(NULL, &recording, METHOD_PUBLISHED, NULL);
    // Blocks of 100 and 50 samples span 3.96 m and 1.96 m, and both are divided by 4 s.
    assert_near(scores.scale.speed, 0.25);
    scores_free(&scores);
}
END_TEST

START_TEST(a_pause_gives_mds_a_stop_and_an_acceleration) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 4, (Vec2){6, 0});
    walk_on(&recording, 4, (Vec2){6, 0});
    walk_on(&recording, 4, (Vec2){12, 0});
    walk_on(&recording, 0.8, (Vec2){12, 0}); // too short to be a piece
    Scores scores = score_in(NULL, &recording, METHOD_PAPER, &(Spread){2, 1});
    assert_near(scores.items[0].mds, sqrt(0.5) / 2); // speeds of 1.5, 0 and 1.5
    ck_assert_uint_eq(scores.items[0].stops, 1);
    ck_assert_uint_eq(scores.items[0].accelerations, 1);
    scores_free(&scores);
}
END_TEST

static Recording detour(void) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){-3, 0});
    walk_on(&recording, 4, (Vec2){0, 4});
    walk_on(&recording, 4, (Vec2){3, 0});
    return recording;
}

START_TEST(a_detour_is_wandering_unless_an_obstacle_forces_it) {
    Recording recording = detour();
    Scores scores = score(&recording);
    assert_near(scores.items[0].pds, 1 - 1.0 / 9);
    ck_assert_int_eq(scores.items[0].behaviour, BEHAVIOUR_WANDERING);
    scores_free(&scores);

    recording = detour();
    scores =
        score_in("POLYGON((-.2 -3, .2 -3, .2 3, -.2 3, -.2 -3))", &recording, METHOD_PAPER, NULL);
    ck_assert_int_eq(scores.items[0].behaviour, BEHAVIOUR_GOAL_SEEKING);
    scores_free(&scores);
}
END_TEST

START_TEST(partners_count_for_the_time_they_share) {
    Recording recording = {0};
    add_straight_walk(&recording, 0, 0, 8);
    add_straight_walk(&recording, 0, 0.9, 4);
    Scores scores = score(&recording);
    assert_near(scores.items[0].gds, 0.75 * 101 / 201);
    assert_near(scores.items[1].gds, 0.75);
    assert_near(scores.items[1].w_comp, 0.375 / 0.88);
    scores_free(&scores);
}
END_TEST

START_TEST(only_the_published_method_takes_partners_at_exactly_the_limits) {
    for (ScoringMethod method = METHOD_PAPER; method <= METHOD_PUBLISHED; method++) {
        Recording recording = {0};
        add_straight_walk(&recording, 0, 0, 8);
        add_straight_walk(&recording, 0, -2, 8);
        add_straight_walk(&recording, 2, 1, 8);
        Scores scores = score_in(NULL, &recording, method, NULL);
        ck_assert_uint_eq(scores.items[0].partners, method == METHOD_PAPER ? 0 : 2);
        scores_free(&scores);
    }
}
END_TEST

START_TEST(the_search_for_partners_agrees_with_trying_every_pair) {
    Recording recording = random_walks(1, 300);
    Paths paths;
    Error error;
    assert_ok(paths_resample(&recording, &paths, &error), error);
    Scores scores = score(&recording);
    uint32_t total = 0;
    for (size_t i = 0; i < paths.count; i++) {
        uint32_t partners = 0;
        for (size_t k = 0; k < paths.count; k++)
            partners += k != i && vec2_distance(paths.items[i].at[0], paths.items[k].at[0]) < 2 &&
                        llabs(paths.items[i].first_tick - paths.items[k].first_tick) < 50;
        ck_assert_uint_eq(scores.items[i].partners, partners);
        total += partners;
    }
    ck_assert_uint_gt(total, 30);
    paths_free(&paths);
    scores_free(&scores);
}
END_TEST

START_TEST(scores_do_not_depend_on_place_direction_or_date) {
    Recording here = random_walks(2, 60), there = random_walks(2, 60);
    for (size_t i = 0; i < there.count; i++) {
        for (size_t k = 0; k < there.tracks[i].count; k++) {
            Sample *sample = &there.tracks[i].samples[k];
            sample->t -= 86400;
            sample->at =
                vec2_add(vec2_from_frame(sample->at, vec2_from_angle(1)), (Vec2){5e5, -6e6});
        }
    }
    Scores expected = score(&here), moved = score(&there);
    for (size_t i = 0; i < expected.count; i++)
        assert_near(moved.items[i].w_comp, expected.items[i].w_comp);
    scores_free(&expected);
    scores_free(&moved);
}
END_TEST

START_TEST(people_on_one_spot_and_a_single_sample_are_no_trouble) {
    Recording recording = {0};
    for (int i = 0; i < 3; i++) {
        walk_start(&recording, 0, (Vec2){1, 1});
        walk_on(&recording, 10, (Vec2){1, 1});
    }
    walk_start(&recording, 0, (Vec2){1, 1});
    Scores scores = score(&recording);
    assert_near(scores.items[0].w_raw, 0.5);
    ck_assert_uint_eq(scores.items[0].partners, 2);
    ck_assert(!scores.items[3].scored);
    scores_free(&scores);
}
END_TEST

Suite *scoring_suite(void) {
    return SUITE_OF(
        "scoring", a_steady_walk_alone_scores_zero, the_published_method_finds_a_steady_walk_uneven,
        a_pause_gives_mds_a_stop_and_an_acceleration,
        a_detour_is_wandering_unless_an_obstacle_forces_it, partners_count_for_the_time_they_share,
        only_the_published_method_takes_partners_at_exactly_the_limits,
        the_search_for_partners_agrees_with_trying_every_pair,
        scores_do_not_depend_on_place_direction_or_date,
        people_on_one_spot_and_a_single_sample_are_no_trouble);
}
