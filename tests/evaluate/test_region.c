// Passage, flow and the diagram in a region, the view 'motion', and the studies built on them.
#include "core/memory.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#define REGION "--region 'POLYGON((2 -5, 10 -5, 10 5, 2 5, 2 -5))'"

// A file of people, `gap` metres apart, along a corridor that is 2 m wide.
static void store_file(char *name, double speed, double gap) {
    Recording recording = {0};
    for (int i = 0; i < 101; i++) {
        walk_start(&recording, i * gap / speed - 30, (Vec2){0, 1});
        walk_on(&recording, 12 / speed, (Vec2){12, 1});
    }
    store_walks((Dataset){.name = name, .walkable = "POLYGON((-1 0, 13 0, 13 2, -1 2, -1 0))"},
                recording);
}

static const json_t *evaluated(const char *arguments) {
    return json_array_get(
        parse_json(
            shell_ok("footfall evaluate --json --resamples 0 --no-classifier %s", arguments)),
        0);
}

START_TEST(a_steady_file_has_the_passage_flow_and_diagram_that_arithmetic_gives) {
    store_file("real", 1, 0.4);
    store_file("slow", 0.8, 0.4);
    write_text("area.wkt", "\uFEFFPOLYGON((4 -5, 8 -5, 8 5, 4 5, 4 -5))");
    const json_t *row = evaluated("real slow " REGION " --area area.wkt");
    ck_assert_double_eq_tol(member(row, "real_passage"), 8, 0.02);
    ck_assert_double_eq_tol(member(row, "real_flow"), 0.6 * 101 / (60 * 0.4), 0.01);
    ck_assert_double_eq_tol(member(row, "passage"), 0.25, 0.005);
    ck_assert_double_eq_tol(member(row, "flow"), 0.2, 0.005);
    ck_assert_double_eq_tol(member(row, "diagram"), 0.2, 0.001);
    // Only the 8 m^2 between the walls count.
    ck_assert_double_eq_tol(
        query_number("select max(density) from diagrams where dataset = 'slow'"), 1.25, 0.01);
    shell_ok("footfall evaluate real slow --no-baseline " REGION " | grep '^passage (s) .* 8.00 '");
    shell_ok("footfall remove slow");
    ck_assert_double_eq(query_number("select count(distinct dataset_id) from diagram_points"), 1);
}
END_TEST

START_TEST(a_density_that_the_other_never_reaches_counts_as_standing_still) {
    store_file("real", 1, 0.4);
    store_file("thin", 1, 2);
    const json_t *row =
        evaluated("real thin " REGION " --area 'POLYGON((4 0, 6 0, 6 2, 4 2, 4 0))'");
    ck_assert_double_eq_tol(member(row, "diagram"), 1, 0.001);
    ck_assert(json_is_null(json_object_get(evaluated("real thin"), "passage")));
}
END_TEST

START_TEST(a_region_that_cannot_be_used_is_refused_with_its_flag) {
    store_file("real", 1, 0.4);
    static const char *const CASES[][2] = {
        {"--region 'LINESTRING(0 0, 1 1)'", "--region: it is another kind"},
        {"--region 'POLYGON((0 5, 1 5, 1 6, 0 5))'", "--region: it holds no free ground"},
        {"--region 'POLYGON((0 0, 1 0, 1 0.5, 0 0))'", "--region: nobody in real enters"},
        {REGION " --area 'POLYGON((0 0, 1 0, 1 0.5, 0 0))'", "--area: nobody in real enters"},
        {"--region absent.wkt", "absent.wkt"},
        {"--area 'POLYGON((0 0, 1 0, 1 1, 0 0))'", "belongs to --region"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = shell("footfall evaluate real real %s", CASES[i][0]);
        ck_assert_int_ne(ran.status, 0);
        assert_contains(ran.err, CASES[i][1]);
    }
}
END_TEST

START_TEST(the_view_motion_agrees_with_the_math_library_in_every_direction) {
    enum { DIRECTIONS = 48 };
    Recording recording = {0};
    for (int i = 1; i <= DIRECTIONS; i++) {
        walk_start(&recording, 0, (Vec2){0, 0});
        walk_on(&recording, 2,
                vec2_scale(vec2_from_angle(2 * M_PI * (i - 0.001) / DIRECTIONS - M_PI), i * 0.1));
    }
    walk_start(&recording, 0, (Vec2){0, 0});
    walk_on(&recording, 1, (Vec2){0, 0});
    walk_on(&recording, 3, (Vec2){0, 8});
    walk_start(&recording, 0, (Vec2){0, 0});
    store_walks((Dataset){.name = "star"}, recording);
    ck_assert_double_lt(query_number("select max(abs(speed - person * 0.05)) from motion "
                                     "where person <= 48"),
                        1e-7);
    ck_assert_double_lt(query_number("select max(abs(heading - ((person - 0.001) * 7.5 - 180))) "
                                     "from motion where person <= 48"),
                        1e-3);
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'select person, round(vy, 2), round(speed, 2), "
                              "heading from motion where person > 48 order by person, t'"),
                     "49|0.0|0.0|\n49|2.0|2.0|90.0\n49|2.67|2.67|90.0\n50|||\n");
}
END_TEST

START_TEST(real_runs_have_the_passage_and_flow_that_were_computed_elsewhere) {
    const char *figures = shared_path("reference/lab-figures.csv");
    if (!figures)
        return;
    static const char *const RUNS[] = {"uo-050-180-180", "uo-180-180-070", "bot-300-075-075"};
    for (size_t i = 0; i < COUNT_OF(RUNS); i++) {
        const json_t *expected = parse_json(shell_ok(
            "awk -F, '$1 == \"%s\" { print \"[\" $2 \",\" $3 \"]\" }' '%s'", RUNS[i], figures));
        const json_t *row = json_array_get(
            parse_json(
                shell_ok("run=%s; FOOTFALL_MIRROR=\"$SHARED/mirror\" footfall ingest $run >&2 && "
                         "footfall evaluate $run $run --json --resamples 0 --no-classifier "
                         "--region 'POLYGON((-9 -4, 9 -4, 9 4, -9 4, -9 -4))'",
                         RUNS[i])),
            0);
        ck_assert_double_eq_tol(
            member(row, "real_passage") / json_number_value(json_array_get(expected, 0)), 1, 0.01);
        ck_assert_double_eq_tol(
            member(row, "real_flow") / json_number_value(json_array_get(expected, 1)), 1, 0.01);
    }
}
END_TEST

static Ran study(const char *name, const char *variables) {
    return shell("export REPORT=\"$PWD/it's here\" FOOTFALL=footfall && cd \"$SOURCE\" && "
                 "%s evaluate/studies/%s.sh",
                 variables, name);
}

START_TEST(the_open_air_study_gives_what_the_commands_give) {
    Ran ran = study("open-air", "MODELS='orca:paced orca' DATASETS=sample PROTOCOLS=blind SEEDS=1");
    ck_assert_msg(ran.status == 0, "%.2000s", ran.err);
    assert_contains(ran.out, "orca   paced");
    shell_ok("cp it*/open-air/open-air.db footfall.db && "
             "footfall simulate sample --model orca --w-comp sample --name again");
    ck_assert_double_eq_tol(
        query_number("select value from measured where protocol = 'blind' and measure = 'fd'"),
        member(evaluated("sample again"), "fd"), 1e-9);
    assert_contains(study("open-air", "PROTOCOLS=deaf").err, "told, blind and paced");
    assert_contains(study("laboratory", "ROWS=all").err, "train or test");
    assert_contains(study("laboratory", "SEEDS=0").err, "whole number");
}
END_TEST

START_TEST(the_laboratory_study_finds_that_natural_does_not_slow_in_a_crowd) {
    if (!shared_path("mirror/one-way"))
        return;
    Ran ran = study("laboratory",
                    "FOOTFALL_MIRROR=\"$SHARED/mirror\" MODELS=natural SETS=one-way SEEDS=1");
    ck_assert_msg(ran.status == 0, "%.2000s", ran.err);
    shell_ok("cp it*/laboratory/laboratory.db footfall.db && test -s it*/laboratory/diagram.png");
    ck_assert_double_eq_tol(query_number("select value from errors where measure = 'one_way'"),
                            0.34, 0.05);
    ck_assert_double_eq(query_number("select value from errors where measure = 'stuck'"), 0);
}
END_TEST

Suite *region_suite(void) {
    return SUITE_OF(
        "region", a_steady_file_has_the_passage_flow_and_diagram_that_arithmetic_gives,
        a_density_that_the_other_never_reaches_counts_as_standing_still,
        a_region_that_cannot_be_used_is_refused_with_its_flag,
        the_view_motion_agrees_with_the_math_library_in_every_direction,
        UNSANITIZED_FROM(real_runs_have_the_passage_and_flow_that_were_computed_elsewhere),
        the_open_air_study_gives_what_the_commands_give,
        the_laboratory_study_finds_that_natural_does_not_slow_in_a_crowd);
}
