#include "tests/support/support.h"

#include <stdio.h>

#define SIMULATE "footfall simulate --model orca --threads 1 "

// Two people cover 10 m at 0.5 m/s, a month apart.
static void ingest_strollers(void) {
    FILE *file = fopen("walk.csv", "w");
    fputs("id,t,x,y\n", file);
    for (int i = 0; i <= 20; i++)
        fprintf(file, "ann,%d,%g,0\n007,%d,%g,5\n", 100 + i, 0.5 * i, 2500000 + i, 0.5 * i);
    fclose(file);
    shell_ok("footfall ingest walk.csv --name walk --unit m");
}

static double longest(const char *dataset) {
    char sql[128];
    snprintf(sql, sizeof sql, "select max(duration) from trajectories where dataset = '%s'",
             dataset);
    return query_number(sql);
}

START_TEST(people_keep_their_ids_and_start_times_but_not_their_pace) {
    ingest_strollers();
    const json_t *result = parse_json(shell_ok(SIMULATE "walk --name plain --json"));
    ck_assert(member(result, "agents") == 2 && member(result, "arrived") == 2);
    ck_assert_double_eq(
        query_number(
            "select count(*) from trajectories a join trajectories b using (person, t_start) "
            "where a.kind = 'real' and b.kind = 'simulated'"),
        2);
    shell_ok(SIMULATE "walk --name paced --paced && " SIMULATE
                      "walk --name slow --speed 0.95 --w-comp 0.8");
    ck_assert_double_eq_tol(longest("plain"), 9.5 / 1.33 + 0.3, 0.2);
    ck_assert_double_eq_tol(longest("paced"), 20, 0.5);
    ck_assert_double_eq_tol(longest("slow"), 10.2, 0.3);
    ck_assert_double_eq(query_number("select sum(paced) from datasets where origin = 'walk'"), 1);
    ck_assert_double_eq(
        query_number("select sum(asked_w_comp) from tracks join datasets d on d.id = dataset_id "
                     "where settings = 'w_comp=0.8 speed=0.95'"),
        1.6);
}
END_TEST

START_TEST(only_a_simulation_is_ever_replaced) {
    ingest_strollers();
    shell_ok("footfall ingest walk.csv --name other --unit m --simulated");
    shell_ok(SIMULATE "walk --name again && " SIMULATE "walk --name again --agents 1");
    assert_contains(shell(SIMULATE "walk --name walk").err, "will not be replaced");
    assert_contains(shell(SIMULATE "again --name again").err, "the dataset being simulated");
    assert_contains(shell(SIMULATE "hallway --name other").err, "ingested");
    ck_assert_double_eq(query_number("select count(*) from trajectories"), 5);
    shell_ok(SIMULATE "hallway --name hallway --agents 2 && " SIMULATE
                      "hallway --name hallway --agents 3");
    ck_assert_double_eq(query_number("select count(*) from trajectories"), 8);
}
END_TEST

START_TEST(trouble_with_walls_is_warned_of) {
    write_text(
        "walls.scenario",
        "[scene]\npatience = 12\nobstacles = GEOMETRYCOLLECTION(POINT(0 0), "
        "POLYGON((-1 -1, 1 -1, 1 1, -1 1, -1 -1)), LINESTRING(8 -2, 12 -2, 12 2, 8 2, 8 -2))\n"
        "[goal pen]\narea = POINT(10 0)\n[source]\narea = POINT(0.5 0)\ngoals = pen\ncount = 1\n");
    Ran ran = shell(SIMULATE "walls.scenario --name stuck --json");
    ck_assert_double_eq(member(parse_json(ran.out), "arrived"), 0);
    assert_contains(ran.err, "person 1: the start was inside an obstacle");
    assert_contains(ran.err, "person 1: no way led to the goal");
    ck_assert_double_eq(longest("stuck"), 12);
    ck_assert_double_gt(query_number("select x from points where t = 0"), 1.25);
}
END_TEST

START_TEST(output_depends_on_the_seed_and_not_on_threads) {
    const char *runs[] = {"--name a", "--name b --threads 2", "--name c --seed 2"};
    for (int i = 0; i < 3; i++)
        shell_ok(SIMULATE "hallway --agents 300 --seconds 4.4 %s", runs[i]);
#define ROWS_OF(name) "select person, t, x, y from points where dataset = '" name "'"
    ck_assert_double_eq(
        query_number("select count(*) from (" ROWS_OF("a") " intersect " ROWS_OF("b") ")"),
        300 * 111);
    ck_assert_double_eq(
        query_number("select count(*) from (" ROWS_OF("a") " intersect " ROWS_OF("c") ")"), 0);
}
END_TEST

START_TEST(everyone_crosses_the_built_in_scenes_and_examples) {
    const char *scenes[] = {
        "infinite",           "hallway", "crossing", "circular", "square --agents 15 --seconds 900",
        "station --agents 15"};
    const double agents[] = {50, 40, 60, 40, 15, 15};
    for (int i = 0; i < 6; i++) {
        const json_t *result = parse_json(shell_ok(SIMULATE "%s --name run --json", scenes[i]));
        ck_assert_double_eq(member(result, "arrived"), agents[i]);
        ck_assert(json_is_true(json_object_get(result, "synthetic")));
    }
    ck_assert_double_eq(
        member(parse_json(shell_ok("footfall env crossing --agents 7 --json")), "people"), 7);
}
END_TEST

START_TEST(without_avoidance_agents_walk_through_each_other) {
    const char *nearest = "select min(abs(a.x - b.x) + abs(a.y - b.y)) from points a join points b "
                          "using (t) where a.person = 1 and b.person = 2";
    shell_ok(SIMULATE "circular --agents 2 --name run");
    ck_assert_double_gt(query_number(nearest), 0.49);
    shell_ok(SIMULATE "circular --agents 2 --name run --no-avoidance");
    ck_assert_double_lt(query_number(nearest), 0.2);
}
END_TEST

START_TEST(a_lower_rate_stores_the_same_walks_more_sparsely) {
    shell_ok("for rate in 25 5 10; do footfall simulate square --model orca --seconds 24.1 "
             "--rate $rate --name at$rate --threads 1 || exit; done");
    ck_assert_double_eq(query_number("select count(*) from (select 1 from trajectories group by "
                                     "person having count(distinct duration) > 1 or count(*) < 3)"),
                        0);
    double full = query_number("select count(*) from points where dataset = 'at25'");
    double sparse = query_number("select count(*) from points where dataset = 'at5'");
    ck_assert_double_eq_tol(sparse / full, 0.2, 0.01);
    ck_assert_double_eq(
        query_number("select count(*) from (select person, t, x, y from points where "
                     "dataset = 'at5' except select person, t, x, y from points "
                     "where dataset = 'at25')"),
        0);
    // Between two ticks, people walk straight.
    ck_assert_double_eq_tol(
        query_number("select avg(x) from points where dataset = 'at10' and t = 7.1"),
        query_number("select avg(x) from points where dataset = 'at25' and t in (7.08, 7.12)"),
        1e-9);
    ck_assert_int_eq(shell("footfall simulate square --name x --rate 26").status, 2);
}
END_TEST

START_TEST(w_comp_is_drawn_from_a_dataset) {
    shell_ok("footfall ingest sample && footfall characterize sample && " SIMULATE
             "infinite --name run --seconds 1 --w-comp sample");
    ck_assert_double_eq(
        query_number(
            "select count(*) from tracks where asked_w_comp in (select w_comp from scores)"),
        50);
    ck_assert_double_gt(query_number("select count(distinct asked_w_comp) from tracks"), 10);
}
END_TEST

START_TEST(mistakes_are_explained_and_store_nothing) {
    assert_contains(shell(SIMULATE "halway --name run").err, "did you mean 'hallway'");
    assert_contains(shell(SIMULATE "hallway --name run --model orka").err, "did you mean 'orca'");
    assert_contains(shell(SIMULATE "hallway --name run --paced").err, "needs real travel times");
    assert_contains(shell(SIMULATE "hallway --name run --w-comp absent").err,
                    "w_comp from 'absent'");
    ck_assert_int_eq(shell(SIMULATE "hallway --name run --w-comp 1.5").status, 2);
    write_text("bad.scenario", "[population p]\nmodel = nope\n[goal g]\narea = POINT(5 0)\n"
                               "[source]\narea = POINT(0 0)\ngoals = g\ncount = 1\n");
    assert_contains(shell(SIMULATE "bad.scenario --name run").err, "bad.scenario:2: ");
    ck_assert_int_ne(shell("test -e footfall.db").status, 0);
}
END_TEST

Suite *simulate_suite(void) {
    return SUITE_OF("simulate", people_keep_their_ids_and_start_times_but_not_their_pace,
                    only_a_simulation_is_ever_replaced, trouble_with_walls_is_warned_of,
                    output_depends_on_the_seed_and_not_on_threads,
                    everyone_crosses_the_built_in_scenes_and_examples,
                    without_avoidance_agents_walk_through_each_other,
                    a_lower_rate_stores_the_same_walks_more_sparsely,
                    w_comp_is_drawn_from_a_dataset, mistakes_are_explained_and_store_nothing);
}
