#include "learn/methods/lifelike/manners.h"
#include "learn/methods/lifelike/newcomers.h"
#include "learn/methods/lifelike/planning.h"
#include "learn/methods/lifelike/reading.h"
#include "learn/methods/lifelike/stride.h"
#include "tests/support/street.h"
#include "tests/support/support.h"

static void fill(float *values, size_t count, Random *random) {
    for (size_t i = 0; i < count; i++)
        values[i] = (float)random_between(random, -0.8, 0.8);
}

START_TEST(the_planners_gradient_matches_its_loss) {
    Random random = random_stream(1, "planner", 0);
    for (Question question = 0; question < QUESTION_COUNT; question++) {
        float outputs[PLAN_OUTPUTS], slopes[PLAN_OUTPUTS] = {0}, unused[PLAN_OUTPUTS] = {0};
        fill(outputs, PLAN_OUTPUTS, &random);
        double answer = question < FIRST_AMOUNT ? question % 2 : random_normal(&random);
        double loss = answer_loss(outputs, question, answer, 1, slopes);
        for (size_t i = 0; i < PLAN_OUTPUTS; i++) {
            float before = outputs[i];
            outputs[i] += 1e-3F;
            ck_assert_double_eq_tol(
                (answer_loss(outputs, question, answer, 1, unused) - loss) / 1e-3, slopes[i], 0.02);
            outputs[i] = before;
        }
    }
}
END_TEST

START_TEST(strides_average_to_the_networks_mean) {
    enum { PICKS = 2000 };
    Random random = random_stream(1, "strides", 0);
    for (int round = 0; round < 50; round++) {
        float outputs[STRIDE_OUTPUTS];
        fill(outputs, STRIDE_OUTPUTS, &random);
        outputs[STRIDE_MEAN] *= (float)(round % 5);
        StrideOdds odds = stride_odds(outputs);
        Vec2 sum = {0};
        for (int i = 0; i < PICKS; i++)
            sum = vec2_add(sum, stride_change(&odds, (Whim){.pick = (i + 0.5) / PICKS}));
        ck_assert_double_lt(vec2_distance(vec2_scale(sum, 1.0 / PICKS), odds.mean), 1e-3);
    }
}
END_TEST

START_TEST(a_wall_looks_the_same_however_it_is_cut_and_hides_people) {
    static const char *const WALLS[] = {
        "POLYGON((-5 1, 5 1, 5 1.2, -5 1.2, -5 1))",
        "POLYGON((-5 1, -0.5 1, 0.3 1, 1 1, 5 1, 5 1.2, -5 1.2, -5 1))"};
    for (size_t i = 0; i < 2; i++) {
        Scene scene;
        Error error;
        assert_ok(scene_create(NULL, WALLS[i], &scene, &error), error);
        Percept percept;
        Intent intent = {{1, 0}, 9, {1, 0}, .pace = 1, .margin = INFINITY};
        Outlook outlook = percept_begin(&percept, &scene, (Body){.position = {0, 0}}, &intent);
        percept_add_person(&outlook, (Sighting){.body.position = {0.1, 1.6}}, false);
        percept_add_person(&outlook, (Sighting){.body.position = {2, 0.5}}, false);
        ck_assert_int_eq(percept.walls, 1);
        ck_assert_float_eq_tol(percept.y[SEEN_PEOPLE], 1, 1e-6F);
        ck_assert_int_eq(percept.people, 1);
        ck_assert_float_eq_tol(percept.x[0], 2, 1e-6F);
        scene_free(&scene);
    }
}
END_TEST

START_TEST(drawn_values_are_dealt_out_by_rank) {
    Newcomers newcomers = {0};
    Random random = random_stream(1, "deal", 0);
    double of_dull = 0, of_lively = 0;
    for (uint32_t id = 0; id < 600; id++) {
        double drawn = random_between(&random, 0.6, 0.8),
               guess = id % 2 * 0.3 + random_between(&random, 0, 0.1);
        double dealt =
            newcomers_deal(&newcomers, newcomers_count(&newcomers, id, drawn), drawn, guess);
        *(id % 2 ? &of_lively : &of_dull) += id >= 200 ? dealt / 200 : 0;
    }
    ck_assert_double_eq_tol(of_dull, 0.65, 0.02);
    ck_assert_double_eq_tol(of_lively, 0.75, 0.02);
}
END_TEST

START_TEST(a_walk_with_a_pause_is_read_as_three_stints) {
    Street street = {0};
    Error error;
    const Sample samples[] = {{0, {0, 0}}, {5, {6, 0}}, {15, {6, 0}}, {20, {6, 4}}};
    assert_ok(recording_add_track(&street.recording, "1", &error), error);
    for (size_t i = 0; i < 4; i++)
        assert_ok(track_append(street.recording.tracks, samples[i], &error), error);
    street_open(&street, NULL, 0.5);
    Reading reading;
    assert_ok(reading_create(&street.replay, false, 1.4, &reading, &error), error);
    const Stint *stints = reading.walks[0].stints;
    ck_assert_uint_eq(reading.walks[0].stint_count, 3);
    ck_assert(!stints[0].stands && stints[1].stands && !stints[2].stands);
    ck_assert_double_eq_tol(stints[0].pace, 1.2, 0.05);
    ck_assert_double_eq_tol(stints[2].pace, 0.8, 0.05);
    reading_free(&reading);
    street_free(&street);
}
END_TEST

START_TEST(drawn_waits_keep_their_mean_and_spread_less) {
    enum { DRAWS = 40000 };
    Random random = random_stream(1, "waits", 0);
    float outputs[PLAN_OUTPUTS];
    fill(outputs, PLAN_OUTPUTS, &random);
    Bell bells[AMOUNT_COMPONENTS];
    amount_bells(outputs, ASK_WAIT, bells);
    double mean = 0, centre = 0, square = 0;
    for (const Bell *bell = bells; bell < bells + AMOUNT_COMPONENTS; bell++) {
        mean += bell->share * exp(bell->mean + bell->spread * bell->spread / 2);
        centre += bell->share * bell->mean;
        square += bell->share * (bell->mean * bell->mean + bell->spread * bell->spread);
    }
    double sum = 0, logs = 0, log_squares = 0;
    for (int i = 0; i < DRAWS; i++) {
        double answer = answer_draw(outputs, ASK_WAIT, 1, &random);
        sum += exp(answer) / DRAWS;
        logs += answer / DRAWS;
        log_squares += answer * answer / DRAWS;
    }
    ck_assert_double_eq_tol(sum / mean, 1, 0.02);
    ck_assert_double_lt(log_squares - logs * logs, 0.4 * (square - centre * centre));
}
END_TEST

START_TEST(courtesy_turns_aside_only_those_who_would_brush_where_there_is_room) {
    Random random = random_stream(1, "passers", 0);
    const Vec2 drawn = {1.3, 0};
    for (int i = 0; i < 200; i++) {
        double aside = random_between(&random, -1, 1);
        Percept percept = {.x = {(float)random_between(&random, 1, 1.9)},
                           .y = {(float)aside},
                           .vx = {(float)random_between(&random, -1.3, 0)},
                           .people = 1};
        Vec2 turned = courtesy(&percept, drawn, 0);
        if (fabs(aside) < 0.45)
            ck_assert_double_lt(turned.y * aside, 0);
        else if (fabs(aside) > 0.5)
            ck_assert_double_eq(vec2_distance(turned, drawn), 0);
        ck_assert_double_eq(vec2_distance(courtesy(&percept, drawn, 2), drawn), 0);
    }
}
END_TEST

Suite *lifelike_parts_suite(void) {
    return SUITE_OF("lifelike_parts", the_planners_gradient_matches_its_loss,
                    strides_average_to_the_networks_mean,
                    a_wall_looks_the_same_however_it_is_cut_and_hides_people,
                    drawn_values_are_dealt_out_by_rank, drawn_waits_keep_their_mean_and_spread_less,
                    courtesy_turns_aside_only_those_who_would_brush_where_there_is_room,
                    a_walk_with_a_pause_is_read_as_three_stints);
}
