#include "core/memory.h"
#include "tests/ingest/two_walkers.h"
#include "tests/support/support.h"

static void copy_files(void) {
    shell_ok("cp \"$SOURCE\"/tests/ingest/files/* .");
}

START_TEST(each_format_is_recognised_and_gives_the_same_walk) {
    const struct {
        const char *file, *format;
        IngestOptions options;
        size_t dropped[DROP_CAUSE_COUNT];
        bool simulated;
    } cases[] = {
        {"european.csv", .format = "csv"},
        {"petrack.txt", .format = "petrack"},
        {"petrack-old.txt", .format = "petrack"},
        {"hermes.txt", "petrack", .options = {.fps = 2.5, .unit = length_unit(span_of("cm"))}},
        {"obsmat.txt", .format = "obsmat"},
        {"social-gan.txt", "social-gan", {.fps = 25}, .dropped = {[DROP_NO_POSITION] = 1}},
        {"stanford.txt",
         "stanford",
         {.scale = 0.1},
         .dropped = {[DROP_LOST] = 1, [DROP_NOT_PEDESTRIAN] = 1}},
        {"mot.txt",
         "mot",
         {.fps = 2.5, .scale = 0.1},
         .dropped = {[DROP_IGNORED] = 1, [DROP_NOT_PEDESTRIAN] = 1}},
        {"mot-world.txt", "mot", .options = {.fps = 2.5}},
        {"atc.csv", .format = "atc"},
        {"07_tracks.csv", "ind", .dropped = {[DROP_NOT_PEDESTRIAN] = 1}},
        {"dut.csv", "dut", .options = {.fps = 2.5}},
        {"dut-raw.csv", "dut", .options = {.fps = 2.5, .scale = 0.1}},
        {"citr.csv", "citr", {.fps = 2.5}, .dropped = {[DROP_NOT_PEDESTRIAN] = 1}},
        {"vadere.traj", "vadere", .simulated = true},
        {"viswalk.pp", "viswalk", .simulated = true},
        {"pathfinder.csv", "pathfinder", {.one_floor = true}, {[DROP_OTHER_FLOOR] = 1}, true},
        {"trajnet.ndjson", "trajnet", .dropped = {[DROP_FORECAST] = 1}},
    };
    copy_files();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ingested ingested = ingest_ok(cases[i].file, cases[i].options);
        ck_assert_str_eq(ingested.dataset.format, cases[i].format);
        assert_two_walkers(&ingested.recording, (Vec2){0}, cases[i].file);
        ck_assert_mem_eq(ingested.dropped, cases[i].dropped, sizeof ingested.dropped);
        ck_assert_int_eq(ingested.dataset.kind == DATASET_SIMULATED, cases[i].simulated);
        ingested_free(&ingested);
    }
}
END_TEST

START_TEST(padding_by_a_spreadsheet_does_not_hide_a_format) {
    shell_ok(
        "(echo 'Day one,,,,,,,,'; sed 's/$/,/' \"$SOURCE/tests/ingest/files/atc.csv\") >padded");
    Ingested ingested = ingest_ok("padded", (IngestOptions){0});
    assert_two_walkers(&ingested.recording, (Vec2){0}, "padded");
    ck_assert_double_eq_tol(ingested.dataset.time_origin, 1351036800.123, 1e-6);
    ingested_free(&ingested);
}
END_TEST

START_TEST(splines_are_joined_and_mapped_without_mirroring) {
    copy_files();
    assert_contains(ingest_error("splines.vsp", (IngestOptions){0}).message, "--homography");
    const char *matrices[] = {"1 0 0\n0 1 0\n0 0 10\n", "0,1,0\n1,0,0\n0,0,10\n"};
    for (size_t i = 0; i < COUNT_OF(matrices); i++) {
        write_text("splines-H.txt", matrices[i]);
        Ingested ingested = ingest_ok("splines.vsp", (IngestOptions){0});
        ck_assert_uint_eq(ingested.summary.samples, 2 * 31);
        Sample sample = ingested.recording.tracks[0].samples[10];
        ck_assert(sample.t == 0.4 && vec2_distance(sample.at, (Vec2){1.5, 2}) < 1e-12);
        ck_assert_int_eq(has_remark(&ingested, REMARK_WARNING, "--pixel-order"), i == 1);
        ingested_free(&ingested);
    }
}
END_TEST

START_TEST(jupedsim_versions_are_read_and_left_untouched) {
    const char *geometries[] = {
        "CREATE TABLE geometry (wkt); INSERT INTO geometry VALUES ('POLYGON ((0 0, 9 0, 9 9, 0 9, "
        "0 0))')",
        "CREATE TABLE geometry (hash, wkt); INSERT INTO geometry VALUES "
        "(-5, 'POLYGON ((0 0, 4 0, 4 9, 0 9, 0 0))'), (7, 'POLYGON ((3 0, 9 0, 9 9, 3 9, 3 0))')",
        "ALTER TABLE trajectory_data DROP ori_x; CREATE TABLE geometry (wkt, hash); INSERT INTO "
        "geometry VALUES ('POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))', 1)"};
    copy_files();
    for (int version = 1; version <= 3; version++) {
        shell_ok(
            "rm -f run; sqlite3 run '.import --csv plain.csv plain' \"CREATE TABLE metadata AS "
            "SELECT 'fps' AS key, '2.5' AS value UNION SELECT 'version', '%d'; CREATE TABLE "
            "trajectory_data AS SELECT round(t * 2.5) AS frame, id + 0 AS id, [x/m] + 0 AS "
            "pos_x, [y/m] + 0 AS pos_y, 0 AS ori_x FROM plain; %s\"; gzip <run >packed",
            version, geometries[version - 1]);
        for (int packed = 0; packed < 2; packed++) {
            Ingested ingested = ingest_ok(packed ? "packed" : "run", (IngestOptions){0});
            assert_two_walkers(&ingested.recording, (Vec2){0}, "jupedsim");
            ck_assert(ingested.dataset.kind == DATASET_SIMULATED && ingested.dataset.walkable);
            ck_assert_uint_eq(ingested.remark_count, 0);
            ingested_free(&ingested);
        }
        shell_ok("gzip -d <packed | cmp - run");
    }
}
END_TEST

START_TEST(folders) {
    copy_files();
    shell_ok(
        "mkdir people ind runs; mkdir -p mot/gt; cp 07_* ind; cp mot.txt mot/gt/gt.txt;"
        "printf '[Sequence]\\nframeRate=2.5\\n' >mot/seqinfo.ini; echo hello >people/README.txt;"
        "grep -v ^2 plain.csv | cut -d, -f2- >people/ann.csv;"
        "grep -v ^1 plain.csv | cut -d, -f2- | gzip >people/bob.csv.gz;"
        "cp plain.csv runs/a.csv; sed 's/,2.0$/,7.0/' plain.csv >runs/b.csv");
    const char *folders[] = {"people/", "ind", "mot"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        Ingested ingested = ingest_ok(folders[i], (IngestOptions){.scale = i == 2 ? 0.1 : 0});
        assert_two_walkers(&ingested.recording, (Vec2){0}, folders[i]);
        ck_assert_str_eq(ingested.recording.tracks[1].person, i == 0 ? "bob" : "2");
        ingested_free(&ingested);
    }
    Ingested alone = ingest_ok("people/ann.csv", (IngestOptions){0});
    ck_assert_str_eq(alone.recording.tracks[0].person, "ann");
    ingested_free(&alone);
    assert_contains(ingest_error("runs", (IngestOptions){0}).message, "separate recordings");
    shell_ok("cp petrack.txt runs/b.csv");
    assert_contains(ingest_error("runs", (IngestOptions){0}).message,
                    "unit or rate is not that of");
}
END_TEST

START_TEST(real_files) {
    const struct {
        const char *path;
        IngestOptions options;
        size_t people, samples;
        double mean_speed; // 0 where no outside figure is known
    } cases[] = {
        {"samples/eth/obsmat.txt", {0}, 360, 8908, 1.38},
        {"samples/social-gan/biwi_eth.txt", {.fps = 15}, 360, 5492, 1.38},
        {"samples/ucy/students03.vsp", {0}, 434, 175687, 0},
        {"samples/ucy/zara01.vsp", {0}, 148, 50172, 1.10},
        {"samples/stanford-drone/annotations.txt", {.scale = 0.0436}, 6, 2536, 0},
        {"samples/juelich/bottleneck-040.txt", {0}, 75, 63110, 0},
        {"samples/juelich/corner.txt", {0}, 137, 18704, 0},
        {"samples/juelich/uo-050-180-180.txt", {.fps = 16, .scale = 0.01}, 61, 9712, 0},
        {"samples/jupedsim/trajectories.sqlite", {0}, 30, 8083, 0},
        {"samples/vadere/postvis.traj", {0}, 20, 490, 0},
        {"samples/pathfinder/pathfinder.csv", {0}, 150, 12120, 0},
        {"samples/trajnet/crowds_zara01.ndjson", {0}, 148, 4965, 1.10},
        {"samples/dut/intersection_01.csv", {0}, 13, 1750, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = shared_path(cases[i].path);
        if (!path)
            return;
        Ingested ingested = ingest_ok(path, cases[i].options);
        ck_assert_uint_eq(ingested.summary.people, cases[i].people);
        ck_assert_uint_eq(ingested.summary.samples, cases[i].samples);
        if (cases[i].mean_speed > 0)
            ck_assert_double_eq_tol(ingested.summary.mean_speed, cases[i].mean_speed, 0.03);
        ingested_free(&ingested);
    }
}
END_TEST

Suite *formats_suite(void) {
    return SUITE_OF("formats", each_format_is_recognised_and_gives_the_same_walk,
                    splines_are_joined_and_mapped_without_mirroring,
                    jupedsim_versions_are_read_and_left_untouched, folders, real_files,
                    padding_by_a_spreadsheet_does_not_hide_a_format);
}
