#include "tests/support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define CORNER                                                                                     \
    "footfall measure corner --json --frame-step 5 --area 'POLYGON((-3 0, 0 0, 0 2, -3 2, -3 "     \
    "0))' "                                                                                        \
    "--line 'LINESTRING(-3 0, 0 0)' --walkable 'POLYGON((0 0, 0 5, -3 5, -3 -3, 5 -3, 5 0, 0 0))'"
#define AREA "--area 'POLYGON((1 0, 3 0, 3 2, 1 2, 1 0))'"

// JPSreport's files have a frame and two values in each line, and 0 for no speed.
static void assert_matches(const json_t *rows, const char *reference, const char *first_key,
                           const char *second_key, double tolerance) {
    const char *keys[] = {first_key, second_key};
    size_t count = 0;
    for (const char *line = read_text(shared_path(reference));
         (line = strchr(line, '\n')) && *++line;) {
        char *next = NULL;
        if (*line < '0' || *line > '9')
            continue;
        const json_t *row = json_array_get(rows, count++);
        ck_assert_double_eq(member(row, "frame"), strtod(line, &next));
        for (size_t i = 0; i < 2; i++) {
            double expected = strtod(next, &next);
            double found = json_number_value(json_object_get(row, keys[i]));
            ck_assert_msg(fabs(found - expected) <= tolerance, "%s, frame %.0f: %s is %g, not %g",
                          reference, member(row, "frame"), keys[i], found, expected);
        }
    }
    ck_assert_uint_eq(count, 833);
    ck_assert_uint_eq(json_array_size(rows), count);
}

START_TEST(the_corner_experiment_matches_jpsreport) {
    if (!shared_path("samples/juelich/corner.txt"))
        return;
    shell_ok("footfall ingest \"$SHARED/samples/juelich/corner.txt\" --name corner --unit m");
    const json_t *classic = parse_json(shell_ok(CORNER));
    assert_matches(classic, "reference/corner-classic.dat", "density", "speed", 0.001);
    assert_matches(classic, "reference/corner-n-t.dat", "time", "crossed", 0.006);
    assert_matches(parse_json(shell_ok(CORNER " --method voronoi")), "reference/corner-voronoi.dat",
                   "density", "speed", 0.01);
    assert_matches(parse_json(shell_ok(CORNER " --method voronoi --cutoff 0.8")),
                   "reference/corner-voronoi-cutoff.dat", "density", "speed", 0.01);
}
END_TEST

// Every tenth frame of two people who walk along x at 1 m/s.
static void ingest_strided(const char *name) {
    shell_ok("(echo frame,id,x,y; for f in 0 1 2 3 4; do echo 10${f}0,a,$f,1; echo 10${f}0,b,$f,3; "
             "done) >walk.csv"
             " && footfall ingest walk.csv --name '%s' --fps 10 --unit m",
             name);
}

START_TEST(strided_samples_keep_their_frame_numbers_and_cross_the_line) {
    ingest_strided("walk");
    write_text("line.wkt", "LINESTRING(2.05 0, 2.05 4)\n");
    const char *csv = shell_ok("footfall measure walk " AREA " --line line.wkt --csv");
    assert_contains(csv, "frame,time,people,density,speed,specific_flow,crossed,flow,line_speed\n");
    assert_contains(csv, "\n1000,100,0,0,,0,0,,\n");
    assert_contains(csv, "\n1025,102.5,1,0.25,1,0.25,2,,\n");
    assert_contains(shell_ok("footfall measure walk " AREA), "density (1/m²)  speed (m/s)");
    const json_t *summary = parse_json(shell_ok(
        "footfall measure walk " AREA " --first-frame 1011 --last-frame 1029 --summary --json"));
    ck_assert_double_eq_tol(member(summary, "mean_density"), 0.25, 1e-9);
    ck_assert_double_eq_tol(member(summary, "mean_speed"), 1, 1e-9);
}
END_TEST

START_TEST(the_report_has_figures_tables_and_those_outside) {
    ingest_strided("<script>");
    Ran ran =
        shell("footfall measure '<script>' " AREA " --line 'LINESTRING(2 0, 2 4)' --method voronoi "
              "--walkable 'POLYGON((0 0, 4 0, 4 2, 2.5 2, 2.5 4, 0 4, 0 0))' --report out "
              "--map-cell 0.5");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.err, "person b, frames 1026 to 1040");
    assert_contains(read_text("out/outside.csv"), "\nb,1026,1040\n");
    assert_contains(read_text("out/crossings.csv"), "\na,1021,102.1,1,right\n");
    assert_contains(read_text("out/measurements.csv"), "density (1/m²),speed (m/s)");
    assert_contains(read_text("out/fundamental_diagram.csv"), "Weidmann (1993),,0,,1.34,");
    assert_contains(read_text("out/index.html"), "&#60;script&#62;");
    ck_assert(!strstr(read_text("out/index.html"), "<script"));
    ck_assert_str_eq(shell_ok("ls out/*.png out/*.svg | wc -l"), "12\n");
}
END_TEST

START_TEST(mistakes_name_their_cause) {
    static const struct {
        const char *arguments, *message;
        int status;
    } CASES[] = {
        {"walk", "--area, --line or both", 2},
        {"walk " AREA " --method classic --cutoff 1", "--cutoff limits", 2},
        {"wallk " AREA, "walk", 1},
        {"walk --area missing.wkt", "missing.wkt: cannot open", 1},
        {"walk --area 'POLYGON((0 0, 1 0'", "like 'POLYGON((", 1},
        {"walk --area 'POLYGON((0 0, 2 2, 2 0, 0 1, 0 0))'", "edges cross", 1},
        {"walk --area 'POLYGON EMPTY'", "empty", 1},
        {"walk --line 'POINT(1 1)'", "like 'LINESTRING(", 1},
        {"walk " AREA " --last-frame 5", "nobody is present", 1},
        {"walk --area 'POLYGON((50 0, 51 0, 51 1, 50 0))'", "nobody enters the area", 0},
    };
    ingest_strided("walk");
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Ran ran = shell("footfall measure %s", CASES[i].arguments);
        assert_contains(ran.err, CASES[i].message);
        ck_assert_int_eq(ran.status, CASES[i].status);
    }
}
END_TEST

Suite *measure_suite(void) {
    return SUITE_OF("measure", the_corner_experiment_matches_jpsreport,
                    strided_samples_keep_their_frame_numbers_and_cross_the_line,
                    the_report_has_figures_tables_and_those_outside, mistakes_name_their_cause);
}
