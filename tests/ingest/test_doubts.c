// What ingest refuses, warns of, or leaves out.
#include "core/memory.h"
#include "tests/ingest/two_walkers.h"
#include "tests/support/support.h"

#define HEADER "id,t,x/m,y/m\n"
#define START HEADER "1,0,0,0\n1,1,1,0\n"

START_TEST(errors_name_the_place_and_the_remedy) {
    const char *const cases[][3] = {
        {"", "table: it is empty", ""},
        {HEADER, "table: it has no samples", ""},
        {"Dear diary\n", "found no rows", "id,t,x,y"},
        {"1 43 79.0 774.0 183\n1 44 79.1 764.5 183\n", "--fps", "--unit"},
        {"id,frame,x/m,y/m\n1,0,0,0\n", "no frame rate", "--fps"},
        {"id,t,x,y\n1,0,0,0\n1,1,130,0\n", "states no unit", "--unit cm would give 1.30"},
        {"id,t,x/px,y/px\n1,0,0,0\n", "pixels", "--scale"},
        {"0.5,1,2,3\n0.6,1,2,3\n", "no header", "--columns"},
        {"1 0 0 0\n1 1 0.1 0\n2 0 5 5\n2 1 5.1 5\n", "does not behave", "--columns id,frame,x,y"},
        {"who,t,x/m,y/m\n1,0,0,0\n", "among who, t", "--columns id=HEADING"},
        {"id,t,x,x,y\n1,0,0,0,0\n", "columns 3 and 4", "--columns x=3"},
        {"id,t,lat,lon\n1,0,50.1,6.1\n", "latitude", "--project"},
        {"id,t,x/cm,y/m\n1,0,0,0\n", "table:1", "x is in cm but y in m"},
        {START "1,2,abc,0\n", "table:4: column 3 (x) is 'abc'", "--skip-bad-rows"},
        {HEADER "1,0,nan,0\n1,1,1,0\n", "table:2: column 3", "--skip-bad-rows"},
        {"t,id,x/m,y/m\n0,1,0,0\n#REF!,1,1,0\n", "table:3: column 1 (t) is '#REF!'", ""},
        {START "1,2,3\n", "table:4: column 4 (y) is missing", ""},
        {START ",2,3,4\n", "table:4: column 1 (id) is empty", ""},
        {START "1,2,2,5,0,5\n", "table:4: the row ends at column 6", ""},
        {START "1,01/02/2024 10:00:00,2,0\n", "column 2 (t)", "2024-05-17T"},
        {START "1,2,\"2,0\n1,3,3,0\n", "table:4: column 3 opens a quote", ""},
        {START "Total,1,1,0\n", "table:4: column 1 (id) is 'Total'", "--skip-bad-rows"},
        {HEADER "1,0,0,0\n1,400,0.5,0\n", "usually 400 s apart", "--time-unit"},
        {"[{\"id\": 1, \"t\": 0}]", "it is JSON", "CSV"},
        {START "2,1e9,0,0\n", "limit of 31 days", "stray"},
        {START "2,0,1e7,0\n", "100 km", "stray"},
        {"1,-1,5,5,4,9,0.9,-1,-1,-1\n", "detections", "gt.txt"},
        {"\x89HDF\r\n\x1a\n", "HDF5", "convert"},
        {"PK\3\4....xl/workbook.xml", "xlsx", "CSV"},
        {"\x1f\x8b\x08", "gzip", "cut short"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("table", cases[i][0]);
        Error error = ingest_error("table", (IngestOptions){0});
        assert_contains(error.message, cases[i][1]);
        assert_contains(error.message, cases[i][2]);
    }
}
END_TEST

START_TEST(endless_input_is_refused_at_once) {
    assert_contains(shell("yes 1, | tr -d '\\n' | footfall ingest - --name x").err,
                    "standard input:1: the line is longer than the limit");
    assert_contains(shell("yes \"$(seq -s, 2000)\" | footfall ingest - --name x").err,
                    "limit of 1024 columns");
    assert_contains(shell("(printf '" START "1,2,\"'; yes) | footfall ingest - --name x").err,
                    "standard input:4: column 3 opens a quote");
}
END_TEST

START_TEST(warnings_name_the_flag) {
    const struct {
        const char *table;
        IngestOptions options;
        const char *warning;
    } cases[] = {
        {"id,t,x,y\n1,0,0,0\n1,1,1,0\n", {0}, "states no unit"},
        {HEADER "1,0,0,0\n1,1,1300,0\n", {0}, "--unit mm would give 1.30"},
        {HEADER "1,0,0,0\n1,40,0.05,0\n", {0}, "--time-unit ms would give 1.25"},
        {"id,frame,x/m,y/m\n1,0,0,0\n1,1,0.52,0\n", {.fps = 25}, "--fps near 2.5"},
        {"# framerate: 16\nid,frame,x/m,y/m\n1,0,0,0\n1,1,0.05,0\n",
         {.fps = 25},
         "--fps 25 overrides"},
        {START, {.unit = length_unit(span_of("ft"))}, "--unit overrides the file"},
        {START, {.columns = "id,t,y,x"}, "--columns overrides the file"},
        {START, {.fps = 25}, "--fps has no effect"},
        {"0 1\n1 1 0 0\n2 1 0.05 0\n", {.fps = 25}, "table:1 was passed over"},
        {START "1,1,9,9\n", {0}, "two places at once"},
        {START "1,x,2,0\n", {.skip_bad_rows = true}, "table:4: column 2"},
        {"id,t,x/m,y/m,z/m\n1,0,0,1,0\n1,2,2,1,3\n", {0}, "--columns y=5"},
        {"id\tt\tx/m\ty/m\n1\t0\t1,000\t1,000\n1\t1\t2,000\t1,000\n", {0}, "--decimal point"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("table", cases[i].table);
        Ingested ingested = ingest_ok("table", cases[i].options);
        ck_assert_msg(has_remark(&ingested, REMARK_WARNING, cases[i].warning), "no \"%s\" in: %s",
                      cases[i].warning, ingested.remarks[0].text);
        ingested_free(&ingested);
    }
}
END_TEST

START_TEST(columns_by_order_heading_and_number) {
    shell_ok("sed '1c Wer,Wann,Ost [m],Nord [m]' \"$SOURCE/tests/ingest/files/plain.csv\" >table");
    const char *lists[] = {"id,t,x,y", "id=Wer,t=wann,x=Ost [m],y=4"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        Ingested ingested = ingest_ok("table", (IngestOptions){.columns = lists[i]});
        assert_two_walkers(&ingested.recording, (Vec2){0}, lists[i]);
        ck_assert_uint_eq(ingested.remark_count, 0);
        ingested_free(&ingested);
    }
}
END_TEST

START_TEST(repeats_go_and_gaps_cut) {
    write_text("table", START "1,1.0005,1.2,0\n1,2,2,0\n1,100,9,9\n1,101,10,9\n1~2,0,5,5\n");
    Ingested ingested = ingest_ok("table", (IngestOptions){0});
    const Track *tracks = ingested.recording.tracks;
    ck_assert(ingested.dropped[DROP_REPEAT] == 1 && ingested.splits == 1);
    ck_assert(tracks[0].count == 3 && tracks[0].samples[1].at.x == 1);
    ck_assert_str_eq(tracks[2].person, "1~3");
    ck_assert(tracks[2].count == 2 && tracks[2].samples[0].t == 100);
    ingested_free(&ingested);

    ingested = ingest_ok("table", (IngestOptions){.max_gap = 200});
    ck_assert_uint_eq(ingested.recording.tracks[0].count, 5);
    ingested_free(&ingested);
}
END_TEST

START_TEST(a_lost_row_cuts_however_short_the_gap) {
    write_text("table", "1 0 0 2 2 0 0 0 0 \"Pedestrian\"\n1 1 0 3 2 1 1 0 0 \"Pedestrian\"\n"
                        "1 2 0 4 2 2 0 0 0 \"Pedestrian\"\n");
    Ingested ingested = ingest_ok("table", (IngestOptions){.scale = 0.04});
    ck_assert(ingested.summary.people == 2 && ingested.summary.samples == 2);
    ingested_free(&ingested);
}
END_TEST

START_TEST(a_scene_is_read_by_where_the_samples_lie) {
    const char *plain = source_path("tests/ingest/files/plain.csv");
    IngestOptions options = {.scene = "scene.wkt"};
    write_text("scene.wkt", "\ufeffPOLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 4 3, 4 4, 3 3))\r\n");
    Ingested ingested = ingest_ok(plain, options);
    ck_assert(ingested.dataset.walkable && !ingested.dataset.obstacles);
    ingested_free(&ingested);

    write_text("scene.wkt",
               "# two posts\nPOLYGON ((3 3, 4 3, 4 4, 3 3))\nPOLYGON ((0 5, 1 5, 1 6, 0 5))");
    ingested = ingest_ok(plain, options);
    ck_assert(!ingested.dataset.walkable && has_remark(&ingested, REMARK_NOTE, "as obstacles"));
    assert_contains(ingested.dataset.obstacles, "3 3)), POLYGON ((0 5");
    ingested_free(&ingested);

    write_text("scene.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))");
    assert_contains(ingest_error(plain, options).message, "--scene-is");
    options.scene_reading = SCENE_AS_WALKABLE;
    ingested = ingest_ok(plain, options);
    ck_assert(has_remark(&ingested, REMARK_WARNING, "50% of the samples lie inside walls"));
    ingested_free(&ingested);

    write_text("scene.wkt", "POLYGON ((0 0, 4 0");
    assert_contains(ingest_error(plain, options).message, "scene.wkt: ");
}
END_TEST

Suite *doubts_suite(void) {
    return SUITE_OF(
        "doubts", errors_name_the_place_and_the_remedy, endless_input_is_refused_at_once,
        warnings_name_the_flag, columns_by_order_heading_and_number, repeats_go_and_gaps_cut,
        a_lost_row_cuts_however_short_the_gap, a_scene_is_read_by_where_the_samples_lie);
}
