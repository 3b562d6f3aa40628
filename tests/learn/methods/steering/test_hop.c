// The shipped policy's targets, and the script of its studies.
#include "tests/api/host.h"

#include <stdio.h>

#define STUDIES "cd \"$SOURCE\" && FOOTFALL=$(command -v footfall) REPORT=\"$OLDPWD\" "

// The crowd's row from `footfall paths`.
static const json_t *walk(const char *arguments) {
    return json_array_get(
        parse_json(shell_ok("footfall simulate %s --name run --seconds 120 --threads 1 >/dev/null "
                            "&& footfall paths run --radius 0.245 --json",
                            arguments)),
        0);
}

START_TEST(free_speed_is_within_a_tenth_of_what_is_asked) {
    footfall_world *world = host_world("hop", NULL, NULL);
    footfall_id agent = host_add(world, (footfall_vec2){0, 0}, (footfall_vec2){100, 30});
    for (int tenths = 6; tenths <= 16; tenths += 2) {
        double asked = tenths / 10.0;
        assert_done(footfall_agent_set_trait(world, agent, "speed", asked, &host_error));
        host_step(world, 3);
        footfall_vec2 from = host_position(world, agent);
        host_step(world, 5);
        ck_assert_double_eq_tol(host_distance(from, host_position(world, agent)) / 5, asked,
                                asked / 10);
    }
    footfall_world_free(world);
}

// The mean of the least distances between pairs who meet nearly head on.
static double passing_distance(double space) {
    enum { PAIRS = 8 };
    footfall_world *world = host_world("hop", NULL, NULL);
    footfall_id agents[PAIRS][2];
    double least[PAIRS], sum = 0;
    for (int i = 0; i < PAIRS; i++) {
        footfall_vec2 west = {-5 - 0.1 * i, 20 * i}, east = {5, 20 * i + 0.1 * (i - 3.5)};
        agents[i][0] = host_add(world, west, (footfall_vec2){10, west.y});
        agents[i][1] = host_add(world, east, (footfall_vec2){-10, east.y});
        for (int k = 0; k < 2; k++)
            assert_done(footfall_agent_set_trait(world, agents[i][k], "personal_space", space,
                                                 &host_error));
        least[i] = INFINITY;
    }
    for (int tick = 0; tick < 200; tick++) {
        host_step(world, 0.04);
        for (int i = 0; i < PAIRS; i++)
            least[i] = fmin(least[i], host_distance(host_position(world, agents[i][0]),
                                                    host_position(world, agents[i][1])));
    }
    for (int i = 0; i < PAIRS; i++)
        sum += least[i];
    footfall_world_free(world);
    return sum / PAIRS;
}

START_TEST(personal_space_widens_a_pass) {
    double close = passing_distance(0);
    ck_assert_double_gt(close, 0.5);
    ck_assert_double_gt(passing_distance(1), close + 0.15);
}

START_TEST(a_trait_beyond_the_training_is_warned_of) {
    Ran ran = shell("footfall simulate circle --model hop --name x --seconds 1 --threads 1 "
                    "--speed 2.2 --trait group_weight=1");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.err, "speed of 0.5 to 1.8");
    assert_contains(ran.err, "no notice of group_weight");
}

START_TEST(the_crowd_arrives_and_avoids_without_being_pushed_apart) {
    const json_t *straight = walk("procedural --model orca --no-avoidance --trait speed=0.6..1.6");
    const json_t *ghosts = walk("procedural --model hop --no-avoidance --trait speed=0.6..1.6");
    const json_t *crowd = walk("procedural --model hop --trait speed=0.6..1.6");
    ck_assert_double_eq(member(crowd, "people"), 100);
    ck_assert_double_ge(member(crowd, "arrived"), 0.95);
    // With nothing to push them apart, its agents have 0.27 to 0.43 of the collisions of people who
    // walk straight (seeds 1 to 6). Half clears that range, and still fails a policy that ignores
    // others.
    ck_assert_double_lt(member(ghosts, "collisions"), member(straight, "collisions") / 2);
}

START_TEST(it_arrives_elsewhere_too) {
    shell_ok("footfall ingest sample");
    const char *scenes[] = {"sample --agents 30", "bottleneck --agents 50", "four-way --agents 40",
                            "circle-obstacles", "rooms --agents 20"};
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        char arguments[64];
        snprintf(arguments, sizeof arguments, "%s --model hop", scenes[i]);
        ck_assert_msg(member(walk(arguments), "arrived") >= 0.95, "%s", scenes[i]);
    }
}

START_TEST(a_study_leaves_numbers_and_a_figure_and_can_be_repeated) {
    for (int round = 0; round < 2; round++)
        assert_contains(shell_ok(STUDIES "STUDIES=speed SEEDS=1 evaluate/studies/hop.sh"),
                        "walked");
    shell_ok("test -s hop/speed.png && cp hop/hop.db footfall.db");
    ck_assert_double_eq(query_number("select count(*) from trials where arrived = 1"), 6);
    Ran ran = shell(STUDIES "STUDIES=sped evaluate/studies/hop.sh");
    ck_assert_int_eq(ran.status, 2);
    assert_contains(ran.err, "choose among");
}

Suite *hop_suite(void) {
    return SUITE_OF("hop", free_speed_is_within_a_tenth_of_what_is_asked,
                    personal_space_widens_a_pass, a_trait_beyond_the_training_is_warned_of,
                    UNSANITIZED_FROM(the_crowd_arrives_and_avoids_without_being_pushed_apart),
                    it_arrives_elsewhere_too,
                    a_study_leaves_numbers_and_a_figure_and_can_be_repeated);
}
