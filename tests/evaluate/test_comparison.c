#include "characterize/characterize.h"
#include "core/random.h"
#include "evaluate/compare.h"
#include "evaluate/noise.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#define assert_near(a, b) ck_assert_double_eq_tol((a), (b), 1e-4)

// Frees the recording.
static Crowd crowd_in(Span span, int threads, Recording recording) {
    Error error;
    Scene scene;
    Scores scores;
    Crowd crowd;
    assert_ok(scene_create(NULL, NULL, &scene, &error) &&
                  characterize(&recording, &scene, METHOD_PAPER, NULL, &scores, &error) &&
                  crowd_create(&recording, &scores, span, threads, &crowd, &error),
              error);
    scores_free(&scores);
    scene_free(&scene);
    recording_free(&recording);
    return crowd;
}

static Crowd crowd_of(Recording recording) {
    return crowd_in(ALL_TIME, 1, recording);
}

// Frees both recordings.
static Comparison compare(Recording real, Recording other) {
    Crowd a = crowd_of(real), b = crowd_of(other);
    Error error;
    Comparison comparison;
    assert_ok(crowds_compare(&a, &b, &comparison, &error), error);
    crowd_free(&a);
    crowd_free(&b);
    return comparison;
}

// Two people side by side, for 12 m.
static Recording pair(double speed, double gap) {
    Recording recording = {0};
    for (int i = 0; i < 2; i++) {
        walk_start(&recording, -1, (Vec2){0, i * gap});
        walk_on(&recording, 12 / speed, (Vec2){12, i * gap});
    }
    return recording;
}

static double kernel(double distance) {
    return exp(-distance * distance / (3.6 * 3.6)) / (M_PI * 3.6 * 3.6);
}

START_TEST(distances_between_two_pairs_can_be_worked_out) {
    Comparison found = compare(pair(1, 1), pair(1.5, 2.5));
    const double *distances = found.distances + DISTANCE_STATISTICS;
    assert_near(distances[STATISTIC_SPEED], 0.5);
    assert_near(distances[STATISTIC_DENSITY], kernel(1) - kernel(2.5));
    assert_near(distances[STATISTIC_DNN], 1.5);
    assert_near(distances[STATISTIC_PD], 0);
    // Both people are in one bin of w_comp, and the other two are in another.
    assert_near(found.distances[DISTANCE_KLD], (2.5 * log(5) + 0.5 * log(0.2)) / 7);
    assert_near(found.distances[DISTANCE_FDE], 1.5 / 2);
    assert_near(compare(pair(1, 1), pair(1.5, 1)).distances[DISTANCE_FD], 0.5);
}
END_TEST

START_TEST(a_crowd_is_at_no_distance_from_itself) {
    Comparison found = compare(random_walks(1, 40), random_walks(1, 40));
    for (size_t i = 0; i < DISTANCE_TOLD_APART; i++)
        ck_assert_double_eq(found.distances[i], 0);
    ck_assert_uint_eq(found.matched, 40);
}
END_TEST

START_TEST(displacement_needs_the_same_people_and_not_just_the_same_ids) {
    ck_assert_double_nan(compare(random_walks(1, 40), random_walks(2, 40)).distances[DISTANCE_ADE]);
    // At half the speed the error grows evenly, to 6 m when the real people leave.
    Comparison slow = compare(pair(1, 1), pair(0.5, 1));
    assert_near(slow.distances[DISTANCE_ADE], 3);
    assert_near(slow.distances[DISTANCE_FDE], 6);
}
END_TEST

START_TEST(the_distance_between_equal_counts_is_the_mean_gap_in_rank_order) {
    enum { COUNT = 500 };
    Random random = random_stream(1, "test", 0);
    Observation items[2][COUNT];
    Distribution sides[2] = {{items[0], COUNT}, {items[1], COUNT}};
    Error error;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < COUNT; i++)
            items[side][i] = (Observation){.value = i % 9 ? (float)exp(random_normal(&random)) : 0};
        assert_ok(distribution_sort(&sides[side], &error), error);
    }
    double gaps = 0;
    for (size_t i = 0; i < COUNT; i++) {
        ck_assert(i == 0 || items[0][i - 1].value <= items[0][i].value);
        gaps += fabs((double)items[0][i].value - items[1][i].value);
    }
    ck_assert_double_eq_tol(distribution_distance(&sides[0], &sides[1]), gaps / COUNT, 1e-9);
}
END_TEST

START_TEST(effort_counts_turns_and_pauses_but_not_fidgeting) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 4, (Vec2){4, 0});
    walk_on(&recording, 1, (Vec2){4, 0});
    walk_on(&recording, 1, (Vec2){3.99, -0.01});
    walk_on(&recording, 1, (Vec2){4, 0});
    walk_on(&recording, 1, (Vec2){4, 0});
    walk_on(&recording, 3, (Vec2){4, 3});
    Crowd crowd = crowd_of(recording);
    const double *found = crowd.indicators;
    assert_near(found[INDICATOR_HEADING_CHANGE], 90);
    ck_assert_double_eq_tol(found[INDICATOR_SPEED_CHANGE], 2, 0.06);
    ck_assert_double_eq_tol(found[INDICATOR_ENERGY], 2.23 * 11 + 1.26 * 7, 0.2);
    assert_near(found[INDICATOR_ENERGY] - found[INDICATOR_STEERING_ENERGY],
                5 / 1.33 * (2.23 + 1.26 * 1.33 * 1.33));
    ck_assert_double_nan(found[INDICATOR_MEANS + STATISTIC_DNN]);
    ck_assert_double_nan(found[INDICATOR_ARRIVED]);
    crowd_free(&crowd);
}
END_TEST

START_TEST(people_outside_the_span_are_only_neighbours) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 20, (Vec2){0, 0});
    walk_start(&recording, 10, (Vec2){0.2, 0});
    walk_on(&recording, 5, (Vec2){0.2, 0});
    walk_start(&recording, 12, (Vec2){50, 0});
    walk_on(&recording, 5, (Vec2){55, 0});
    Crowd crowd = crowd_in((Span){10, 12}, 1, recording);
    ck_assert_double_eq(crowd.indicators[INDICATOR_PEOPLE], 1);
    assert_near(crowd.indicators[INDICATOR_MEANS + STATISTIC_SPEED], 0);
    assert_near(crowd.indicators[INDICATOR_COLLISION_RATE], 1);
    crowd_free(&crowd);
}
END_TEST

START_TEST(surroundings_agree_with_trying_every_pair_on_several_threads) {
    enum { PEOPLE = 4200 };
    Recording recording = {0};
    Random random = random_stream(1, "test", 0);
    for (size_t i = 0; i < PEOPLE; i++) {
        // Most stand close together, and a few far from anyone.
        double distance = i % 50 ? 60 * random_normal(&random) : 1e4 * random_normal(&random);
        Vec2 at = vec2_add_scaled((Vec2){4e5, 5e6}, vec2_from_angle((double)i), distance);
        walk_start(&recording, 1.7e9, at);
        walk_on(&recording, 0.25, at);
    }
    Crowd crowd = crowd_in(ALL_TIME, 2, recording);
    for (size_t i = 0; i < PEOPLE; i += 25) {
        const CrowdSample *own = crowd.members[i].samples;
        double density = 0, nearest = INFINITY;
        for (size_t k = 0; k < PEOPLE; k++) {
            double distance =
                k == i ? INFINITY : vec2_distance(own->at, crowd.members[k].samples->at);
            density += distance <= 10.8 ? kernel(distance) : 0;
            nearest = lesser(nearest, distance);
        }
        assert_near(own->values[STATISTIC_DENSITY], density);
        ck_assert_double_eq_tol(own->values[STATISTIC_DNN], nearest, 2e-3);
    }
    crowd_free(&crowd);
}
END_TEST

START_TEST(the_noise_floor_covers_most_chance_differences_and_no_more) {
    enum { TRIALS = 30, PEOPLE = 80 };
    Crowd real = crowd_of(random_walks(0, PEOPLE));
    NoiseFloor floor = {.resamples = 200, .seed = 1};
    Error error;
    assert_ok(noise_floor_estimate(&real, 1, &floor, &error), error);
    Distance speed = DISTANCE_STATISTICS + STATISTIC_SPEED;
    int within = 0, within_a_third = 0;
    for (uint64_t trial = 1; trial <= TRIALS; trial++) {
        double distance =
            compare(random_walks(2 * trial, PEOPLE), random_walks(2 * trial + 1, PEOPLE))
                .distances[speed];
        within += distance <= floor.distances[speed];
        within_a_third += distance <= floor.distances[speed] / 3;
    }
    ck_assert_int_ge(within, 25);
    ck_assert_int_le(within_a_third, 15);
    crowd_free(&real);
}
END_TEST

Suite *comparison_suite(void) {
    return SUITE_OF("comparison", distances_between_two_pairs_can_be_worked_out,
                    a_crowd_is_at_no_distance_from_itself,
                    displacement_needs_the_same_people_and_not_just_the_same_ids,
                    the_distance_between_equal_counts_is_the_mean_gap_in_rank_order,
                    effort_counts_turns_and_pauses_but_not_fidgeting,
                    people_outside_the_span_are_only_neighbours,
                    surroundings_agree_with_trying_every_pair_on_several_threads,
                    the_noise_floor_covers_most_chance_differences_and_no_more);
}
