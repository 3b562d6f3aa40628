#include "core/memory.h"
#include "ingest/catalogue/catalogue.h"
#include "ingest/clips.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <unistd.h>

static DownloadWatch watch = {.patience = USUAL_PATIENCE_SECONDS};

#define STILL "1,0,0,0,"
#define LEG STILL "0," STILL
#define UPRIGHT(duration) "[" duration ",0,0.9,0," STILL STILL LEG STILL "0,1,0,0,0]"
// At (1, 0.9, 2), turned a quarter about the file's y, with the right knee bent square.
#define KNEELING                                                                                   \
    "[0,1,0.9,2,0.707107,0,0.707107,0," STILL STILL "-1.570796," STILL STILL "0,1,0,0,0]"
#define CLIP(frames) "{\"Loop\": false, \"Frames\": [" frames "]}"

static void assert_near(Vec3 a, Vec3 b) {
    ck_assert_msg(vec3_length(vec3_sub(a, b)) < 1e-5, "at %g %g %g", a.x, a.y, a.z);
}

START_TEST(axes_and_knees_are_converted) {
    static const char TEXT[] = "\xef\xbb\xbf" CLIP(UPRIGHT("0.04") "," KNEELING);
    Error error;
    ClipSet set = {0};
    assert_ok(clips_parse("a/step.txt", TEXT, strlen(TEXT), &set, &error), error);
    ck_assert_str_eq(set.names[0], "step");
    ck_assert(set.clips[0].count == 2 && set.clips[0].interval == 0.04);
    Placement links[LINK_COUNT];
    pose_place_links(&set.clips[0].poses[1], links);
    // It faces +y, so its right is +x, and the bent leg's foot trails towards -y.
    assert_near(links[LINK_PELVIS].position, (Vec3){1, -2, 0.9});
    assert_near(links[LINK_LEFT_FOOT].position, (Vec3){1 - 0.085, -2, 0.9 - 0.4215 - 0.41});
    assert_near(links[LINK_RIGHT_FOOT].position, (Vec3){1 + 0.085, -2 - 0.41, 0.9 - 0.4215});
    clip_set_free(&set);
}
END_TEST

START_TEST(faults_are_located) {
    const char *const cases[][2] = {
        {"{\n\"Frames\": [,", "bad.txt:2: not a clip"},
        {"[]", "needs \"Frames\""},
        {CLIP(UPRIGHT("0.04")), "two or more"},
        {CLIP(UPRIGHT("0.04") ",[0,1]"), "frame 2: it has 2 values"},
        {CLIP(UPRIGHT("null") "," KNEELING), "frame 1: value 1 is not"},
        {CLIP(UPRIGHT("0") "," KNEELING), "frame 1: it lasts 0 s"},
        {CLIP(UPRIGHT("0.04") "," UPRIGHT("0.05") "," KNEELING), "evenly"},
        {CLIP("[0.04,0,1,0," STILL "2,0,0,0," LEG STILL "0,1,0,0,0]," KNEELING),
         "quaternion of the torso"},
        {CLIP("[0.04,0,1,0," STILL STILL LEG STILL "-45,1,0,0,0]," KNEELING),
         "left_shin is not in radians"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        ClipSet set = {0};
        ck_assert(!clips_parse("bad.txt", cases[i][0], strlen(cases[i][0]), &set, &error));
        assert_contains(error.message, cases[i][1]);
        clip_set_free(&set);
    }
}
END_TEST

START_TEST(clips_are_downloaded_checked_and_cached) {
    setenv("GIT_ALLOW_PROTOCOL", "file", 1);
    shell_ok("mkdir -p source/clips && echo no >source/clips/other.csv");
    write_text("source/clips/take_retargeted.txt",
               CLIP(UPRIGHT("0.04") "," UPRIGHT("0.04") "," KNEELING));
    write_text("source/clips/take_00001_retargeted.txt", CLIP(UPRIGHT("0.04") "," KNEELING));
    Manifest manifest = {.name = "steps",
                         .clips = true,
                         .extension = ".txt",
                         .folder = "clips",
                         .repository_count = 1};
    snprintf(manifest.commit, MANIFEST_TEXT, "%.40s",
             shell_ok("cd source && git init -q . && git add . && git -c user.name=t "
                      "-c user.email=t@t.invalid -c commit.gpgsign=false commit -qm clips && git "
                      "rev-parse HEAD"));
    snprintf(manifest.repositories[0], MANIFEST_TEXT, "%s",
             shell_ok("printf file://%%s/source \"$PWD\""));
    snprintf(manifest.sha256, MANIFEST_TEXT, "%.64s",
             shell_ok("cd source/clips && export LC_ALL=C && sha256sum *.txt | sha256sum"));
    Error error;
    Ingested got = {0};
    ck_assert(!catalogue_ingest(&manifest, &watch, &got, &error));
    assert_contains(error.message, "FOOTFALL_OFFLINE forbids");
    for (int offline = 0; offline < 2; offline++) {
        setenv("FOOTFALL_OFFLINE", offline ? "1" : "0", 1);
        assert_ok(catalogue_ingest(&manifest, &watch, &got, &error), error);
        ck_assert(got.clips.count == 2 && got.clips.clips[0].count == 2 &&
                  got.clips.clips[1].count == 3);
        ingested_free(&got);
    }
    ck_assert_str_eq(shell_ok("ls .cache/footfall/steps | wc -l"), "2\n");
    shell_ok("sed -i s/0.9/0.8/ .cache/footfall/steps/take_retargeted.txt");
    ck_assert(!catalogue_ingest(&manifest, &watch, &got, &error));
    assert_contains(error.message, "damage");
    ingested_free(&got);
}
END_TEST

START_TEST(the_real_clips_are_stored_listed_and_removed) {
    assert_contains(shell("footfall ingest walk").err, "holds walk/");
    const char *mirror = shared_path("mirror");
    if (!mirror)
        return;
    setenv("FOOTFALL_MIRROR", mirror, 1);
    ck_assert_double_eq(member(parse_json(shell_ok("footfall ingest walk --json")), "clips"), 51);
    assert_contains(shell("FOOTFALL_MIRROR= footfall ingest walk").err, "already");
    assert_contains(shell_ok("footfall ingest walk sample --replace --csv"), "median_speed");
    ck_assert_double_eq(query_number("select count(*) from clips"), 51);
    ck_assert_double_eq(query_number("select frames from clips where number = 51"), 984);
    assert_contains(shell_ok("footfall list"), "51 motion clips; Peng");
    assert_contains(shell("footfall characterize walk").err, "motion clips");
    assert_contains(shell("footfall learn --recipe natural --name x --data walk").err,
                    "motion clips");
    assert_contains(shell_ok("footfall export walk --format bvh --person 51"), "Frames: 984");
    shell_ok("footfall remove walk");
    ck_assert_double_eq(query_number("select count(*) from clips"), 0);
}
END_TEST

Suite *clip_files_suite(void) {
    return SUITE_OF("clip_files", axes_and_knees_are_converted, faults_are_located,
                    clips_are_downloaded_checked_and_cached,
                    the_real_clips_are_stored_listed_and_removed);
}
