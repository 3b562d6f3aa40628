// Choice of gate, exit and ground, and what is said of those who get nowhere.
#include "core/memory.h"
#include "tests/support/support.h"

#define CASES "\"$SOURCE\"/tests/env/cases/"

static const json_t *simulate(const char *scene, const char *options) {
    const json_t *run = parse_json(
        shell_ok("footfall simulate %s --name a --rate 2 --threads 1 --json %s", scene, options));
    ck_assert_double_eq(member(run, "arrived"), member(run, "agents"));
    return run;
}

static double through_the_busiest_gate(void) {
    return query_number("SELECT max(n) FROM (SELECT count(DISTINCT person) AS n FROM points "
                        "WHERE x BETWEEN 14.2 AND 15.3 GROUP BY round((y - 5) / 1.2))");
}

START_TEST(three_gates_share_the_load_and_all_pass) {
    const char *options[] = {"--model lifelike", "--model collision-free-speed",
                             "--model social-force"};
    ck_assert_double_eq(member(simulate(CASES "gates.scenario", options[_i]), "agents"), 120);
    ck_assert_double_lt(through_the_busiest_gate(), 60);
}
END_TEST

START_TEST(shortest_routes_take_no_notice_of_the_crowd) {
    shell_ok("sed '/^.scene/a routes = shortest' " CASES "gates.scenario >a.scenario");
    simulate("a.scenario", "--agents 40");
    ck_assert_double_gt(through_the_busiest_gate(), 26);
}
END_TEST

// With this seed the last two hold each other up at the door, until one gives way.
START_TEST(pam_leaves_nobody_beside_an_empty_door) {
    ck_assert_double_eq(member(simulate(CASES "door.scenario", "--model pam --seed 3"), "arrived"),
                        80);
}
END_TEST

START_TEST(odd_files_run_like_any_other) {
    simulate(CASES "utf16.scenario", "--model orca");
    double length = query_number("SELECT length FROM trajectories");
    simulate(CASES "cr.scenario", "--model orca");
    ck_assert_double_eq(query_number("SELECT length FROM trajectories"), length);
    shell_ok("sed 's/ /\xC2\xA0/g' " CASES "cr.scenario >a.scenario");
    simulate("a.scenario", "--model orca");
    ck_assert_double_eq(query_number("SELECT length FROM trajectories"), length);
    ck_assert_double_eq(member(simulate(CASES "touching-hole.scenario", ""), "arrived"), 1);
}
END_TEST

START_TEST(a_jam_sends_some_to_the_farther_exit_without_dithering) {
    const char *choices[] = {"nearest", "quickest"};
    double farther[2];
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        write_text(
            "a.scenario",
            "[scene]\nwalkable = POLYGON((0 0, 16 0, 16 8, 14 8, 14 10, 13 10, 13 8, 9 8, 9 10,\n"
            " 8 10, 8 8, 0 8, 0 0))\n[goal a]\narea = POINT(8.5 9.7)\n[goal b]\n"
            "area = POINT(13.5 9.7)\n[source]\narea = POLYGON((1 1, 7 1, 7 7, 1 7, 1 1))\n"
            "goals = a, b\ncount = 50\n");
        shell_ok("echo 'choose = %s' >>a.scenario", choices[i]);
        simulate("a.scenario", "--model collision-free-speed");
        farther[i] =
            query_number("SELECT count(*) FROM points WHERE y > 8.2 AND x > 12 AND (person, t) IN "
                         "(SELECT person, max(t) FROM points GROUP BY person)");
    }
    ck_assert_double_eq(farther[0], 0);
    ck_assert(farther[1] >= 10 && farther[1] <= 27);
    // Nobody who has come near the farther exit turns back.
    ck_assert_double_eq(query_number("SELECT count(DISTINCT person) FROM points WHERE x > 12"),
                        farther[1]);
}
END_TEST

START_TEST(people_keep_off_a_lawn_unless_the_way_round_is_too_long) {
    const char *models[] = {"orca", "lifelike"}, *costs[] = {"5", "1.05"};
    for (size_t i = 0; i < COUNT_OF(costs); i++) {
        write_text(
            "a.scenario",
            "[goal g]\narea = POINT(20 0)\n[source]\narea = POINT(0 0)\ngoals = g\n"
            "rate = 0.3\ncount = 6\n[zone]\narea = POLYGON((6 -4, 14 -4, 14 5, 6 5, 6 -4))\n");
        shell_ok("echo 'cost = %s' >>a.scenario", costs[i]);
        shell_ok("footfall simulate a.scenario --name a --w-comp 0 --model %s", models[_i]);
        ck_assert_double_eq(query_number("SELECT sum(arrived) FROM tracks"), 6);
        ck_assert_double_eq(query_number("SELECT count(DISTINCT person) FROM points "
                                         "WHERE x BETWEEN 6.3 AND 13.7 AND y BETWEEN -3.7 AND 4.7"),
                            i ? 6 : 0);
    }
}
END_TEST

START_TEST(those_who_get_nowhere_are_reported_with_place_and_time) {
    write_text("a.scenario",
               "[scene]\nwalkable = POLYGON((0 0, 20 0, 20 4, 0 4, 0 0))\npatience = 60\n"
               "obstacles = LINESTRING(10 0, 10 4)\n[goal g]\narea = POINT(19 2)\n"
               "[source]\narea = POINT(1 2)\ngoals = g\ncount = 2");
    Ran ran = shell("footfall simulate a.scenario --model collision-free-speed --name a --json");
    ck_assert_double_eq(member(parse_json(ran.out), "stalled"), 2);
    assert_contains(ran.out, "\"clearing_time\": null");
    assert_contains(ran.err, "2 made no headway for 30 s or more, first person 1 at 9.");
    assert_contains(ran.err, "were removed, first person 1 at 9.");
    ck_assert_double_eq(query_number("SELECT count(*) FROM holdups WHERE kind = 'stalled' AND "
                                     "t BETWEEN 5 AND 10 AND seconds > 50 AND x BETWEEN 9 AND 10"),
                        2);
    ck_assert_double_eq(query_number("SELECT count(*) FROM holdups WHERE kind = 'removed'"), 2);
    ck_assert_double_eq(query_number("SELECT person FROM holdups WHERE kind = 'outside'"), 2);
}
END_TEST

START_TEST(make_verify_prints_verdicts_and_fails_with_the_first_model) {
    const char *verify = "cd \"$SOURCE\" && FOOTFALL=footfall REPORT=\"$OLDPWD\" MODELS='%s' "
                         "CASES='%s' evaluate/studies/verify.sh";
    assert_contains(shell_ok(verify, "lifelike",
                             "rimea-1 rimea-5 rimea-6 rimea-10 rimea-15 iso-9 iso-14 counter"),
                    "lifelike       8   8");
    // ORCA's crowd walks as fast at any density.
    Ran ran = shell(verify, "orca", "rimea-4");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.out, "FAIL");
    assert_contains(read_text("verify/diagram.png"), "PNG");
}
END_TEST

Suite *wayfinding_suite(void) {
    Suite *suite = SUITE_OF("wayfinding", shortest_routes_take_no_notice_of_the_crowd,
                            odd_files_run_like_any_other,
                            a_jam_sends_some_to_the_farther_exit_without_dithering,
                            those_who_get_nowhere_are_reported_with_place_and_time,
                            UNSANITIZED_FROM(pam_leaves_nobody_beside_an_empty_door),
                            make_verify_prints_verdicts_and_fails_with_the_first_model);
    suite_add_loop(suite, "wayfinding", three_gates_share_the_load_and_all_pass, SANITIZED ? 1 : 3);
    suite_add_loop(suite, "wayfinding", people_keep_off_a_lawn_unless_the_way_round_is_too_long, 2);
    return suite;
}
