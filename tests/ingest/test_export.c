#include "tests/support/support.h"

#include <string.h>

#define HEADER "id,t,x/m,y/m\n"

// Ingests the table as `a`, and each export of it, with no flags, under its format's name.
static void check_round_trips(const char *table, const char *flags) {
    write_text("a.csv", table);
    shell_ok("footfall ingest a.csv %s && for format in csv petrack jupedsim trajnet; do "
             "footfall export a --format $format | tee $format.out | footfall ingest - --name "
             "$format || exit; done",
             flags);
    double samples = query_number("SELECT count(*) FROM points WHERE dataset = 'a'");
    ck_assert_double_eq(query_number("SELECT count(*) FROM points"), 5 * samples);
    ck_assert_double_eq(
        query_number("SELECT count(*) FROM points a JOIN points b USING (person, x, "
                     "y) WHERE a.dataset = 'a' AND abs(a.t - b.t) < 1e-8"),
        5 * samples);
    ck_assert_double_eq(query_number("SELECT count(DISTINCT kind || synthetic) FROM datasets"), 1);
}

START_TEST(plain_tracks_give_plain_files) {
    write_text("posts.wkt", "POLYGON ((3 3, 4 3, 4 4, 3 3))");
    check_round_trips(HEADER "7,0.4,0.1,2\n7,0.8,0.6,2\n3,0.8,6,8.123456789012344\n3,1.2,6,7.5\n",
                      "--scene posts.wkt --credit 'Framerate 9 in cm'");
    const char *petrack = read_text("petrack.out");
    ck_assert(strncmp(petrack, "# framerate: 2.5 fps\n", 21) == 0);
    assert_contains(petrack, "\n# id frame x/m y/m z/m\n3\t2\t6\t8.123456789012344\t0\n3\t3\t6\t");
    assert_contains(read_text("trajnet.out"),
                    "{\"track\": {\"f\": 1, \"p\": 7, \"x\": 0.1, \"y\": 2}}");
    ck_assert_str_eq(
        shell_ok("sqlite3 jupedsim.out 'SELECT frame, id, ori_x FROM trajectory_data "
                 "LIMIT 2; SELECT count(*) FROM frame_data; SELECT value FROM metadata "
                 "WHERE key = '\\''version'\\'"),
        "1|7|1.0\n2|3|0.0\n4\n2\n");
    assert_contains(shell_ok("sqlite3 jupedsim.out 'SELECT wkt FROM geometry'"), "), (");
    ck_assert_double_eq(query_number("SELECT count(credit) FROM datasets"), 4);
}
END_TEST

// GEOS 3.12 and later write z unless they are told not to, and JuPedSim's geometry is flat.
START_TEST(a_scene_with_heights_is_exported_flat) {
    write_text("posts.wkt", "POLYGON Z ((3 3 77, 4 3 77, 4 4 77, 3 3 77))");
    check_round_trips(HEADER "7,0.4,0,2\n7,0.8,0.5,2\n", "--scene posts.wkt");
    const char *geometry = shell_ok("sqlite3 jupedsim.out 'SELECT wkt FROM geometry'");
    assert_contains(geometry, "4 4");
    ck_assert_msg(!strchr(geometry, 'Z') && !strstr(geometry, "77"), "%s", geometry);
}
END_TEST

START_TEST(awkward_ids_and_times_come_back) {
    check_round_trips(
        HEADER "=cmd(),-0.2,32500000.001,2\n=cmd(),0.2,32500000.501,2\n"
               "\"#a, \"\"b\"\"\",0,32500006,8\n\"#a, \"\"b\"\"\",0.4,32500006,7.5\n"
               "\"# c d\",0,32500001,1\n\"# c d\",0.4,32500001,1.5\n\"# c d\",40,32500001,2\n",
        "--synthetic --max-gap 100");
    assert_contains(read_text("csv.out"),
                    "\n'=cmd(),-0.2,32500000.001,2,m,a,simulated synthetic\n");
    assert_contains(read_text("petrack.out"), "# footfall kind: simulated synthetic\n");
}
END_TEST

START_TEST(one_sample_comes_back) {
    check_round_trips(HEADER "1,3.21,1,2\n", "");
}
END_TEST

START_TEST(uneven_samples_are_resampled_for_frames) {
    write_text("a.csv", HEADER "1,0,0,0\n1,0.3,0.3,0\n1,1,1,0\n1,1.52,1.52,0\n");
    assert_contains(shell("footfall ingest a.csv && footfall export a --output b.txt").err,
                    "25 Hz");
    shell_ok("footfall ingest b.txt");
    ck_assert_double_eq(
        query_number("SELECT count(*) FROM points WHERE dataset = 'b' AND abs(x - t) < 1e-9"), 39);
}
END_TEST

START_TEST(a_failed_export_harms_nothing) {
    write_text("kept.csv", "precious");
    shell_ok("footfall ingest \"$SOURCE/tests/ingest/files/plain.csv\"");
    assert_contains(shell("footfall export plane --output kept.csv").err, "did you mean 'plain'");
    assert_contains(shell("footfall export plain --output ./footfall.db").err, "database itself");
    ck_assert_str_eq(read_text("kept.csv"), "precious");
    ck_assert_double_eq(query_number("SELECT count(*) FROM points"), 8);
}
END_TEST

Suite *export_suite(void) {
    return SUITE_OF("export", plain_tracks_give_plain_files, a_scene_with_heights_is_exported_flat,
                    awkward_ids_and_times_come_back, one_sample_comes_back,
                    uneven_samples_are_resampled_for_frames, a_failed_export_harms_nothing);
}
