#include "core/random.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#define FIT_SAMPLE                                                                                 \
    "footfall ingest sample && footfall fit sample --rehearsals 0 --output s.scenario"

static const json_t *simulated(const char *arguments) {
    return parse_json(shell_ok("footfall simulate %s --json --threads 1", arguments));
}

START_TEST(a_new_crowd_is_like_the_recording_and_no_copy) {
    shell_ok("footfall ingest sample && footfall fit sample --rehearsals 2 --threads 1 && "
             "footfall simulate sample-place --name new");
    const json_t *found = json_array_get(
        parse_json(shell_ok("footfall evaluate sample new --json --resamples 0 --no-classifier")),
        0);
    ck_assert_double_lt(member(found, "ground"), 0.2);
    ck_assert_double_lt(member(found, "speed"), 0.12);
    ck_assert_double_lt(member(found, "pd"), 0.25);
    ck_assert_double_lt(member(found, "other_copied"), 0.05);
    ck_assert_double_eq_tol(member(found, "other_in_view") / member(found, "real_in_view"), 1,
                            0.15);
}
END_TEST

START_TEST(the_file_and_the_stored_place_give_the_same_crowd) {
    shell_ok(FIT_SAMPLE);
    simulated("sample-place --name a --seconds 30");
    simulated("s.scenario --name b --seconds 30");
    ck_assert_double_eq(query_number("select sum(x) from points where dataset = 'a'"),
                        query_number("select sum(x) from points where dataset = 'b'"));
    ck_assert_double_ge(
        query_number("select count(*) from trajectories where dataset = 'a' and t_start = 0"), 3);
    ck_assert_double_lt(strtod(shell_ok("wc -l < s.scenario"), NULL), 150);
    assert_contains(shell_ok("footfall list"), "fitted to sample");
    assert_contains(shell("footfall simulate s.scenario --name sample-place").err,
                    "a fitted place");
    shell_ok("footfall remove sample && footfall simulate sample-place --name c --seconds 5 && "
             "footfall env sample-place --picture p.svg && footfall remove sample-place");
    ck_assert_int_eq(shell("footfall simulate sample-place --name c").status, 1);
}
END_TEST

START_TEST(the_fit_is_the_same_at_any_thread_count) {
    shell_ok(
        "footfall ingest sample && for n in 1 2; do footfall fit sample --to 60 --rehearsals 1 "
        "--threads $n --output $n.scenario || exit; done && cmp 1.scenario 2.scenario");
    ck_assert_double_eq_tol(query_number("select seconds from places"), 59, 1.01);
}
END_TEST

START_TEST(visitors_and_edits_change_the_crowd) {
    shell_ok(FIT_SAMPLE);
    double usual = member(simulated("s.scenario --name a"), "agents");
    ck_assert_double_eq_tol(member(simulated("s.scenario --name b --visitors 2"), "agents") / usual,
                            2, 0.25);
    shell_ok(
        "awk '/^\\[/ { west = $0 == \"[source west]\" } west && /^repeat/ { next } "
        "west && /^rate/ { $0 = \"rate = 0\" } 1; /^\\[source east\\]/ { print \"via = stall\" } "
        "END { print \"[stop stall]\\narea = POINT(17 12)\\nwait = 5\" }' s.scenario > e.scenario");
    simulated("e.scenario --name edited");
    const char *from_west = "select count(*) from points p join trajectories j using (dataset, "
                            "person) where t = t_start and t > 0 and x < 1.5 and dataset = ";
    const char *at_stall = "select count(distinct person) from points where abs(x - 17) < 0.7 and "
                           "abs(y - 12) < 0.7 and dataset = ";
    const char *counted = "footfall sql --csv \"%s '%s'\" | tail -n 1";
    ck_assert_double_gt(strtod(shell_ok(counted, from_west, "a"), NULL), 20);
    ck_assert_double_eq(strtod(shell_ok(counted, from_west, "edited"), NULL), 0);
    ck_assert_double_gt(strtod(shell_ok(counted, at_stall, "edited"), NULL),
                        strtod(shell_ok(counted, at_stall, "a"), NULL) + 15);
}
END_TEST

START_TEST(nobody_comes_or_leaves_by_a_closed_entrance) {
    shell_ok(FIT_SAMPLE " && sed '/^\\[goal west\\]/a closed = yes' s.scenario > c.scenario");
    double usual = member(simulated("s.scenario --name open --seconds 60"), "agents");
    double left = member(simulated("c.scenario --name closed --seconds 60"), "agents");
    ck_assert(left > usual / 2 && left < usual);
    ck_assert_double_gt(
        query_number("select count(distinct person) from points where dataset = 'open' and x < 1"),
        10);
    ck_assert_double_eq(
        query_number("select count(*) from points where dataset = 'closed' and x < 1"), 0);
    assert_contains(
        shell("sed -i 's/^closed = yes/closed = ys/' c.scenario && footfall env c.scenario").err,
        "'yes'");
}
END_TEST

START_TEST(a_re_enactment_can_use_the_fitted_ground) {
    shell_ok("footfall ingest sample && sqlite3 footfall.db 'delete from scenes' && "
             "footfall fit sample --rehearsals 0 && footfall env sample-place --picture p.svg");
    ck_assert(strncmp(read_text("p.svg"), "<svg", 4) == 0);
    simulated("sample --model orca --name open");
    simulated("sample --model orca --name fitted --ground sample-place");
    ck_assert_double_gt(query_number("select count(*) from points where dataset = 'open' and "
                                     "abs(x - 10) < 0.7 and abs(y - 7) < 0.7"),
                        100);
    ck_assert_double_eq(query_number("select count(*) from points where dataset = 'fitted' and "
                                     "abs(x - 10) < 0.7 and abs(y - 7) < 0.7"),
                        0);
    assert_contains(shell("footfall simulate square --name x --ground sample-place").err,
                    "has its own walls");
}
END_TEST

START_TEST(what_cannot_be_fitted_is_refused_with_a_remedy) {
    store_walks((Dataset){.name = "few"}, random_walks(1, 4));
    Recording statues = {0};
    for (int i = 0; i < 20; i++) {
        walk_start(&statues, i, (Vec2){i, 0});
        walk_on(&statues, 30, (Vec2){i, 0});
    }
    store_walks((Dataset){.name = "statues"}, statues);
    store_walks((Dataset){.name = "many"}, random_walks(1, 30));
    const char *cases[][2] = {{"few", "only 4 people walk"},
                              {"statues", "nobody moves"},
                              {"many --from 1000", "nobody is in view"},
                              {"many --name few", "'few' is a dataset"},
                              {"many --rehearsals 0 --output no/such/folder", "no/such/folder"},
                              {"meny", "did you mean 'many'"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Ran ran = shell("footfall fit %s", cases[i][0]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, cases[i][1]);
    }
    ck_assert_double_eq(query_number("select count(*) from places"), 0);
}
END_TEST

// Jumps, blinks, twins and standers, at any scale and far from the origin.
START_TEST(any_recording_gives_a_place_that_runs) {
    Random random = random_stream(1, "odd recording", (uint64_t)_i);
    double scale = pow(10, random_between(&random, 0.3, 2));
    Vec2 origin = _i % 2 ? (Vec2){5e5, 5e6} : (Vec2){0, 0};
    Recording recording = {0};
    for (int person = 0; person < 30; person++) {
        Vec2 at = vec2_add_scaled(
            origin, (Vec2){random_uniform(&random), _i % 3 ? random_uniform(&random) : 0}, scale);
        walk_start(&recording, _i % 4 ? 1.7e9 + random_between(&random, 0, 20) : 0, at);
        for (size_t legs = person < 15 ? 2 : random_below(&random, 4); legs > 0; legs--) {
            double step = person < 15 || random_below(&random, 2) ? scale / 2 + 1 : 0;
            at = vec2_add_scaled(at, vec2_from_angle(_i % 3 ? random_between(&random, 0, 7) : 0),
                                 step);
            walk_on(&recording, person < 15 ? 3 : random_between(&random, 0.1, 8), at);
        }
    }
    store_walks((Dataset){.name = "odd"}, recording);
    shell_ok("footfall fit odd --rehearsals 1 --threads 1");
    ck_assert_double_gt(member(simulated("odd-place --name new --seconds 20"), "agents"), 0);
}
END_TEST

Suite *fit_suite(void) {
    Suite *suite = SUITE_OF(
        "fit", the_file_and_the_stored_place_give_the_same_crowd,
        a_re_enactment_can_use_the_fitted_ground, what_cannot_be_fitted_is_refused_with_a_remedy,
        UNSANITIZED_FROM(a_new_crowd_is_like_the_recording_and_no_copy),
        the_fit_is_the_same_at_any_thread_count, visitors_and_edits_change_the_crowd,
        nobody_comes_or_leaves_by_a_closed_entrance);
    suite_add_loop(suite, "fit", any_recording_gives_a_place_that_runs, 6);
    return suite;
}
