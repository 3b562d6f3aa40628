#include "core/memory.h"
#include "tests/safety/stages.h"
#include "tests/support/support.h"
#include "tests/support/training.h"

#define MEASURE "measure d --area 'POLYGON((-1 -1, 3 -1, 3 3, -1 3, -1 -1))' --method voronoi"

static void ingest(const char *rows, const char *flags) {
    shell_ok("printf 'id,t,x,y\\n%s' >d.csv && footfall ingest d.csv --unit m %s", rows, flags);
}

static void assert_refused(const char *arguments, const char *message) {
    Ran ran = shell(FOOTFALL "%s", arguments);
    ck_assert_msg(ran.status == 1, "status %d from %s", ran.status, arguments);
    assert_contains(ran.err, message);
}

// Takes the dataset `d` through every stage, leaving a simulation named after each model.
static void run_every_stage(size_t people) {
    static const char *const MODELS[] = {"natural", "fitted", "imitated"};
    const char *printed =
        shell_ok(FOOTFALL "characterize d && " FOOTFALL "env d && " FOOTFALL MEASURE " && " FOOTFALL
                          "export d --format petrack && " FOOTFALL LEARN_NATURAL
                          " --data d --name fitted && " FOOTFALL LEARN_SMALL
                          " --data d --name imitated --steps 256");
    for (size_t i = 0; i < COUNT_OF(MODELS); i++) {
        const char *summary = shell_ok(
            FOOTFALL "simulate d --model %s --name %s --seconds 12 --json", MODELS[i], MODELS[i]);
        ck_assert_double_eq(member(parse_json(summary), "agents"), (double)people);
    }
    const char *compared = shell_ok(FOOTFALL "evaluate d natural fitted imitated --no-baseline");
    const char *texts[] = {printed, compared};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        ck_assert_msg(!strstr(texts[i], "nan") && !strstr(texts[i], " inf"), "%.2000s", texts[i]);
    ck_assert_double_eq(
        query_number(
            "SELECT count(*) FROM trajectories WHERE dataset = 'd' AND w_comp BETWEEN 0 AND 1"),
        (double)people);
    ck_assert_double_lt(query_number("SELECT max(mean_speed) FROM trajectories"), 3);
}

START_TEST(a_dataset_without_walks_is_explained_at_every_stage) {
    write_text("empty.csv", "id,t,x,y\n");
    assert_refused("ingest empty.csv --unit m", "empty.csv: it has no samples");
    ingest("1,0,0,0\\n", "");
    // First one person seen once, and then nobody, as a user's own DELETE leaves it.
    for (int round = 0; round < 2; round++) {
        const json_t *scores = parse_json(shell_ok(FOOTFALL "characterize d --json"));
        ck_assert_double_eq(member(json_array_get(scores, 0), "scored"), 0);
        assert_refused(LEARN_NATURAL " --data d --name p", "nobody to train on");
        assert_refused(LEARN_SMALL " --data d --name p", "nobody to train on");
        assert_refused("simulate d --name s", "nobody to simulate");
        assert_refused("evaluate d d", "nobody is tracked for long enough");
        static const char *const READERS[] = {"env d --picture d.png",
                                              MEASURE,
                                              "export d",
                                              "export d --output d.sqlite",
                                              "export d --format petrack",
                                              "export d --format trajnet"};
        for (size_t i = 0; i < COUNT_OF(READERS); i++) {
            Ran ran = shell(FOOTFALL "%s", READERS[i]);
            ck_assert_msg(ran.status == 0 ||
                              (round == 1 && ran.status == 1 && strstr(ran.err, "footfall: d")),
                          "status %d from %s: %s", ran.status, READERS[i], ran.err);
        }
        shell_ok("sqlite3 footfall.db 'DELETE FROM tracks'");
    }
}
END_TEST

START_TEST(a_single_person_goes_through_every_stage) {
    ingest("1,0,0,0\\n1,4,5,0\\n", "");
    run_every_stage(1);
    ck_assert_double_eq(query_number("SELECT arrived FROM tracks JOIN datasets ON datasets.id = "
                                     "dataset_id WHERE name = 'natural'"),
                        1);
}
END_TEST

START_TEST(people_on_one_spot_go_through_every_stage_and_part) {
    ingest("1,0,1,1\\n1,4,1,1\\n2,0,1,1\\n2,4,1,1\\n3,0,1,1\\n3,4,1,1\\n", "");
    run_every_stage(3);
    ck_assert_double_eq(query_number("SELECT count(DISTINCT x) FROM points WHERE dataset = "
                                     "'natural' AND abs(t - 0.8) < 0.01"),
                        3);
}
END_TEST

START_TEST(an_unreachable_goal_is_reported_and_never_reached) {
    write_text("box.wkt", "POLYGON((3 -2, 7 -2, 7 2, 3 2, 3 -2), (4 -1, 6 -1, 6 1, 4 1, 4 -1))");
    ingest("1,0,0,0\\n1,4,5,0\\n", "--scene box.wkt");
    run_every_stage(1);
    Ran ran = shell(FOOTFALL "simulate d --name endless --json");
    ck_assert_double_eq(member(parse_json(ran.out), "arrived"), 0);
    assert_contains(ran.err, "no way led to the goal");
    assert_contains(ran.err, "had not arrived after 300 s");
    ck_assert_double_eq(query_number("SELECT count(*) FROM points WHERE dataset <> 'd' AND x "
                                     "BETWEEN 3 AND 7 AND y BETWEEN -2 AND 2"),
                        0);
}
END_TEST

Suite *degenerate_suite(void) {
    return SUITE_OF("degenerate", a_dataset_without_walks_is_explained_at_every_stage,
                    a_single_person_goes_through_every_stage,
                    people_on_one_spot_go_through_every_stage_and_part,
                    an_unreachable_goal_is_reported_and_never_reached);
}
