#include "tests/support/support.h"
#include "tests/support/walks.h"

START_TEST(scores_reach_the_view_and_the_summary) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 40));
    const json_t *row = json_array_get(parse_json(shell_ok("footfall characterize a --json")), 0);
    ck_assert_double_eq(member(row, "scored"), 40);
    ck_assert_double_eq_tol(member(row, "w_comp"),
                            query_number("select avg(w_comp) from trajectories"), 1e-9);
    ck_assert_double_eq(
        member(row, "bin_4"),
        query_number("select count(*) from trajectories where w_comp >= 0.4 and w_comp < 0.5"));
    ck_assert_double_eq_tol(member(row, "wandering"),
                            query_number("select avg(behaviour = 'wandering') from trajectories"),
                            1e-9);
}
END_TEST

START_TEST(the_terminal_gets_a_labelled_histogram) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 5, (Vec2){5, 0});
    walk_start(&recording, 0, (Vec2){9, 9});
    store_walks((Dataset){.name = "a", .synthetic = true}, recording);
    Ran ran = shell("footfall characterize a");
    assert_contains(ran.out, "a (synthetic): 1 of 2 people scored");
    assert_contains(ran.out, "0.0-0.1        1  ####");
    assert_contains(ran.err, "1 of 2 tracks are too short");
    ck_assert_double_eq(query_number("select count(*) from trajectories where w_comp is null"), 1);
}
END_TEST

START_TEST(scoring_again_replaces_the_scores) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 20));
    shell_ok("footfall characterize a");
    double paper = query_number("select sum(w_comp) from scores");
    shell_ok("footfall characterize a --method published");
    ck_assert_double_ne(query_number("select sum(w_comp) from scores"), paper);
    assert_contains(shell_ok("footfall list"), "published");
    shell_ok("footfall characterize a a");
    ck_assert_double_eq(query_number("select sum(w_comp) from scores"), paper);
}
END_TEST

START_TEST(a_simulated_crowd_takes_its_origins_scale) {
    store_walks((Dataset){.name = "a"}, random_walks(1, 20));
    store_walks((Dataset){.name = "b", .kind = DATASET_SIMULATED, .origin = "a"},
                random_walks(2, 9));
    store_walks((Dataset){.name = "c", .kind = DATASET_SIMULATED, .origin = "b"},
                random_walks(3, 9));
    shell_ok("footfall characterize b a c");
    ck_assert_double_eq(query_number("select count(*) from scorings"), 3);
    ck_assert_double_eq(query_number("select count(distinct max_speed_spread) from scorings"), 1);
}
END_TEST

START_TEST(an_empty_dataset_has_an_empty_summary) {
    store_walks((Dataset){.name = "a"}, (Recording){0});
    assert_contains(shell_ok("footfall characterize a --report out"), "0 of 0 people");
    assert_contains(shell_ok("footfall characterize a --json"), "\"w_comp\": null");
}
END_TEST

START_TEST(a_track_that_lasts_for_years_is_refused_and_nothing_is_saved) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 1.7e9, (Vec2){5, 0});
    store_walks((Dataset){.name = "bad"}, recording);
    store_walks((Dataset){.name = "good"}, random_walks(1, 5));
    Ran ran = shell("footfall characterize good bad");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "bad: person 1 is tracked for 19675.9 days");
    ck_assert_double_eq(query_number("select count(*) from scores"), 0);
}
END_TEST

START_TEST(figures_are_saved_with_their_numbers) {
    store_walks((Dataset){.name = "a", .synthetic = true}, random_walks(1, 30));
    shell_ok("footfall characterize a --report deep/out && cd deep/out && "
             "test -s w_comp.png -a -s w_comp.svg -a -s behaviours.png -a -s behaviours.svg");
    assert_contains(read_text("deep/out/w_comp.csv"), "a (synthetic)");
    assert_contains(read_text("deep/out/behaviours.csv"), "wandering");
}
END_TEST

Suite *characterize_suite(void) {
    return SUITE_OF("characterize", scores_reach_the_view_and_the_summary,
                    the_terminal_gets_a_labelled_histogram, scoring_again_replaces_the_scores,
                    a_simulated_crowd_takes_its_origins_scale,
                    an_empty_dataset_has_an_empty_summary,
                    a_track_that_lasts_for_years_is_refused_and_nothing_is_saved,
                    figures_are_saved_with_their_numbers);
}
