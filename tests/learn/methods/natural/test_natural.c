// The `natural` model as users meet it, with the shipped policy and no real data.
#include "tests/support/support.h"

static const char MAZE[] =
    "[scene]\nwalkable = POLYGON((0 0, 20 0, 20 12, 0 12, 0 0))\n"
    "obstacles = MULTIPOLYGON(((5 0, 5.3 0, 5.3 9, 5 9, 5 0)),\n"
    "  ((10 3, 10.3 3, 10.3 12, 10 12, 10 3)), ((15 0, 15.3 0, 15.3 10.5, 15 10.5, 15 0)))\n"
    "[goal far]\narea = LINESTRING(18 1, 18 4)\n"
    "[source]\narea = LINESTRING(1 1, 1 5)\ngoals = far\nrate = 1\ncount = 15\n";

// People who set out too far apart to be partners, on open ground.
static void write_open_ground(const char *population, const char *source) {
    shell_ok("printf '[goal far]\\narea = POINT(25 0)\\n[population p]\\n%s\\n[source]\\narea = "
             "POINT(0 0)\\n"
             "goals = far\\npopulation = p\\nrate = 0.05\\n%s\\n' >open.scenario",
             population, source);
}

START_TEST(it_follows_routes_through_walls) {
    write_text("maze.scenario", MAZE);
    const json_t *run = parse_json(shell_ok("footfall simulate maze.scenario --name run --json"));
    ck_assert_double_eq(member(run, "arrived"), 15);
    ck_assert_double_eq(
        query_number("select count(*) from points where x between 5 and 5.3 and y < 9 or "
                     "x between 10 and 10.3 and y > 3 or x between 15 and 15.3 and y < 10.5"),
        0);
    // The shortest route is about 38 m.
    ck_assert_double_lt(query_number("select avg(length) from trajectories"), 44);
}
END_TEST

START_TEST(it_walks_at_the_preferred_speed) {
    write_open_ground("w_comp = 0.1", "count = 10");
    for (int tenths = 6; tenths <= 18; tenths += 6) {
        shell_ok("footfall simulate open.scenario --name run --speed %g", tenths / 10.0);
        ck_assert_double_eq_tol(query_number("select avg(mean_speed) from trajectories"),
                                tenths / 10.0, tenths / 100.0);
    }
}
END_TEST

START_TEST(a_stated_group_stays_together) {
    write_open_ground("w_comp = 0.6", "count = 12\\ngroup_size = 2");
    shell_ok("footfall simulate open.scenario --name run");
    ck_assert_double_lt(query_number("select avg(gap) from (select (a.x - b.x) * (a.x - b.x) + "
                                     "(a.y - b.y) * (a.y - b.y) as gap "
                                     "from points a join points b on b.person = a.person + 1 and "
                                     "b.t = a.t where a.person % 2 = 1)"),
                        1);
}
END_TEST

START_TEST(a_change_of_w_comp_takes_effect_on_the_way) {
    write_open_ground("w_comp = 0.05", "count = 1");
    shell_ok(
        "sed -i 's/^rate.*//' open.scenario && cp open.scenario changed.scenario && "
        "printf '[change]\\nat = 4\\nw_comp = 0.9\\n' >>changed.scenario && for seed in 1 2 3; do "
        "for scene in open changed; do footfall simulate $scene.scenario --seed $seed --name "
        "$scene$seed || exit; done; done");
    ck_assert_double_gt(query_number("select sum(iif(dataset like 'c%', duration, 0)) / "
                                     "sum(iif(dataset like 'o%', duration, 0)) from trajectories"),
                        1.5);
    ck_assert_double_eq(
        query_number(
            "select count(*) from points a join points b using (t) where a.dataset = 'open1' "
            "and b.dataset = 'changed1' and t < 4 and a.x != b.x"),
        0);
}
END_TEST

START_TEST(shipped_policies_give_the_same_crowd_at_any_thread_count) {
    shell_ok("for model in natural cedrl; do for threads in 1 2; do "
             "footfall simulate crossing --agents 600 --seconds 0.6 --model $model --threads "
             "$threads --name run && "
             "footfall sql --csv 'select * from points' >$threads.csv || exit; done; cmp 1.csv "
             "2.csv || exit; done");
    ck_assert_double_gt(query_number("select count(*) from points"), 600 * 10);
}
END_TEST

START_TEST(an_agent_is_told_nothing_between_start_and_goal) {
    // The two walks differ in their middle and their duration, and --w-comp overrides their scores.
    shell_ok("printf 'id,t,x,y\\n1,0,0,0\\n1,1,1,0\\n1,2,2,0\\n1,3,3,1\\n' >a.csv && "
             "printf 'id,t,x,y\\n1,0,0,0\\n1,1,1,0\\n1,2,1,1\\n1,3,2,2\\n1,4,3,1\\n' >b.csv && for "
             "walk in a b; do "
             "footfall ingest $walk.csv --name $walk --unit m && footfall simulate $walk --w-comp "
             "0.3 --name run && "
             "footfall sql --csv \"select * from points where dataset = 'run'\" >$walk.out || "
             "exit; done; cmp a.out b.out");
    ck_assert_double_gt(query_number("select count(*) from points where dataset = 'run'"), 25);
}
END_TEST

#define SMALL "--recipe natural --data sample --set hidden=8 --set planning_hidden=8 --json "

START_TEST(training_learns_and_resumes_exactly) {
    shell_ok("footfall ingest sample");
    const json_t *whole = parse_json(shell_ok(
        "footfall learn " SMALL "--set holdout_share=0.2 --steps 200000 --name whole --threads 2"));
    ck_assert_double_lt(query_number("select value from curves where measure = "
                                     "'held_out_planning_loss' order by decisions desc"),
                        query_number("select value from curves where measure = "
                                     "'held_out_planning_loss' order by decisions"));
    ck_assert_double_lt(
        query_number(
            "select value from curves where measure = 'striding_loss' order by decisions desc"),
        query_number(
            "select value from curves where measure = 'striding_loss' order by decisions"));
    const json_t *part = parse_json(shell_ok(
        "footfall learn " SMALL
        "--set holdout_share=0.2 --steps 200000 --minutes 0.0001 --name parts --threads 1"));
    ck_assert_double_lt(member(part, "decisions"), member(whole, "decisions"));
    const json_t *resumed = parse_json(shell_ok("footfall learn --name parts --resume --json"));
    ck_assert(json_equal(json_object_get(resumed, "checksum"), json_object_get(whole, "checksum")));
}
END_TEST

Suite *natural_suite(void) {
    return SUITE_OF("natural", it_follows_routes_through_walls, it_walks_at_the_preferred_speed,
                    a_stated_group_stays_together, a_change_of_w_comp_takes_effect_on_the_way,
                    shipped_policies_give_the_same_crowd_at_any_thread_count,
                    an_agent_is_told_nothing_between_start_and_goal,
                    training_learns_and_resumes_exactly);
}
