#include "core/memory.h"
#include "core/scene.h"
#include "ingest/catalogue/catalogue.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <unistd.h>

static DownloadWatch watch = {.patience = USUAL_PATIENCE_SECONDS};

// A repository in the test's folder with two people, and beside them files that must not be
// fetched. Git may use no other kind of address than a local one.
static Manifest local_source(void) {
    setenv("GIT_ALLOW_PROTOCOL", "file", 1);
    setenv("FOOTFALL_OFFLINE", "0", 1);
    shell_ok(
        "mkdir -p 'a source; $(x)/deep/tracks' && cd a\\ source* && git init -q . && "
        "git config uploadpack.allowFilter true && git config uploadpack.allowAnySHA1InWant true "
        "&& "
        "printf '0;0;0\\n1;1;0\\n' >deep/tracks/agent_1.csv && "
        "printf '0;5;0\\n1;4;0\\n1;4;0\\n' >deep/tracks/agent_2.0.csv && "
        "echo no >deep/tracks/agent_1.csv.meta && echo unwanted >large && git add . && "
        "git -c user.name=t -c user.email=t@t.invalid -c commit.gpgsign=false commit -qm tracks");
    Manifest manifest = {.name = "tiny",
                         .folder = "deep/tracks",
                         .extension = ".csv",
                         .format = "cedrl",
                         .repository_count = 2};
    char here[MANIFEST_TEXT / 2];
    ck_assert(getcwd(here, sizeof here));
    snprintf(manifest.repositories[0], MANIFEST_TEXT, "file://%s/gone", here);
    snprintf(manifest.repositories[1], MANIFEST_TEXT, "file://%s/a source; $(x)", here);
    snprintf(manifest.commit, MANIFEST_TEXT, "%.40s",
             shell_ok("git -C a\\ source* rev-parse HEAD"));
    snprintf(manifest.sha256, MANIFEST_TEXT, "%.64s",
             shell_ok("cd a\\ source*/deep/tracks && sha256sum *.csv | sha256sum"));
    return manifest;
}

// The error's message, which is empty after success.
static Error try_ingest(const Manifest *manifest) {
    Error error = {0};
    Ingested ingested = {0};
    if (catalogue_ingest(manifest, &watch, &ingested, &error)) {
        ck_assert(ingested.summary.samples == 4 && ingested.dropped[DROP_REPEAT] == 1);
        ck_assert_str_eq(ingested.recording.tracks[1].person, "2");
        error = (Error){0};
    }
    ingested_free(&ingested);
    return error;
}

START_TEST(the_second_source_fills_the_cache_with_only_the_folder) {
    Manifest manifest = local_source();
    // Without this file's content, any attempt to fetch it would fail.
    shell_ok("cd a\\ source* && rm -f .git/objects/$(git rev-parse HEAD:large | sed 's|..|&/|')");
    ck_assert_str_eq(try_ingest(&manifest).message, "");
    ck_assert_str_eq(shell_ok("cd .cache/footfall && find . -type f | sort"),
                     "./tiny/agent_1.csv\n./tiny/agent_2.0.csv\n");
    setenv("FOOTFALL_OFFLINE", "1", 1);
    ck_assert_str_eq(try_ingest(&manifest).message, "");

    write_text(".cache/footfall/tiny/agent_1.csv", "0;0;0\n1;1;1\n");
    assert_contains(try_ingest(&manifest).message, "damage");
    setenv("FOOTFALL_OFFLINE", "0", 1);
    ck_assert_str_eq(try_ingest(&manifest).message, "");
}
END_TEST

START_TEST(other_content_is_never_accepted) {
    Manifest manifest = local_source();
    manifest.sha256[0] ^= 1;
    assert_contains(try_ingest(&manifest).message, "checksum");
    ck_assert_str_eq(shell_ok("ls .cache/footfall"), "");
    manifest.sha256[0] ^= 1;

    shell_ok("mkdir mirror && cp -r a\\ source*/deep/tracks mirror/tiny");
    setenv("FOOTFALL_MIRROR", "mirror", 1);
    ck_assert_str_eq(try_ingest(&manifest).message, "");
    ck_assert_str_eq(shell_ok("ls .cache/footfall"), "");
    shell_ok("rm mirror/tiny/agent_1.csv");
    assert_contains(try_ingest(&manifest).message, "mirror/tiny: the files have the SHA-256");
}
END_TEST

START_TEST(a_run_is_one_file_of_its_set_whatever_gits_own_hash) {
    Manifest source = local_source();
    shell_ok("cd a\\ source* && printf '1 0 0 0\\n1 10 130 0\\n1 20 9000 0\\n' >deep/run.txt && "
             "git add . && "
             "git -c user.name=t -c user.email=t@t.invalid -c commit.gpgsign=false commit -qm run");
    char text[1024];
    snprintf(text, sizeof text,
             "unit = cm\nfps = 10\nrepository = file:///gone\n[run first]\nuse = train\n"
             "[run second]\nuse = test\ncolumns = id,frame,x,y\nwithin = -5,-5,5,5\n"
             "file = deep/run.txt\ncommit = %.40s\nsha256 = %.64s\nrepository = file:///own\n",
             shell_ok("git -C a\\ source* rev-parse HEAD"),
             shell_ok("cat a\\ source*/deep/run.txt | sha256sum"));
    Error error;
    Catalogue catalogue = {0};
    assert_ok(catalogue_add(&catalogue, "runs", text, &error), error);
    ck_assert(catalogue.count == 2 && catalogue_has_set(&catalogue, "runs"));
    Manifest run = *catalogue_find(&catalogue, "second");
    ck_assert(run.use == USE_TEST && run.repository_count == 1);
    memcpy(run.repositories[0], source.repositories[1], MANIFEST_TEXT);

    setenv("GIT_DEFAULT_HASH", "sha256", 1);
    Ingested ingested = {0};
    assert_ok(catalogue_ingest(&run, &watch, &ingested, &error), error);
    ck_assert_double_eq_tol(ingested.summary.mean_speed, 1.3, 1e-9);
    ck_assert_uint_eq(ingested.dropped[DROP_OUTSIDE], 1);
    ck_assert_str_eq(shell_ok("cd .cache/footfall && find . -type f"), "./runs/run.txt\n");
    ck_assert(!catalogue_add(&catalogue, "runs", "[run a]\nuse = both\n", &error));
    assert_contains(error.message, "runs/manifest.ini:2");
    ingested_free(&ingested);
    catalogue_free(&catalogue);
}
END_TEST

static double most_shown;

static void note_progress(const char *dataset, double bytes) {
    (void)dataset;
    most_shown = greater(most_shown, bytes);
}

// In place of ssh, a script runs git's other end here and passes its output through `filter`.
static Manifest source_behind(const char *filter) {
    Manifest manifest = local_source();
    char here[MANIFEST_TEXT / 2], script[2 * MANIFEST_TEXT];
    ck_assert(getcwd(here, sizeof here));
    shell_ok("mv a\\ source* source");
    snprintf(script, sizeof script, "f() { eval \"git ${2#git-}\" | %s; }; f", filter);
    setenv("GIT_SSH_COMMAND", script, 1);
    setenv("GIT_SSH_VARIANT", "simple", 1);
    setenv("GIT_ALLOW_PROTOCOL", "ssh", 1);
    snprintf(manifest.repositories[0], MANIFEST_TEXT, "ssh://mock.invalid%s/source", here);
    manifest.repository_count = 1;
    return manifest;
}

START_TEST(a_slow_link_shows_its_progress) {
    Manifest manifest = source_behind("{ sleep 0.15; cat; }");
    watch.show_progress = note_progress;
    ck_assert_str_eq(try_ingest(&manifest).message, "");
    ck_assert(most_shown > 0);
}
END_TEST

START_TEST(a_silent_link_is_given_up) {
    Manifest manifest = source_behind("sleep 60");
    watch.patience = 2;
    assert_contains(try_ingest(&manifest).message, "no answer for");
    ck_assert_str_eq(shell_ok("ls .cache/footfall"), "");
}
END_TEST

START_TEST(a_sets_name_stands_for_its_runs) {
    const json_t *rows = parse_json(shell_ok("footfall list --catalogue --json"));
    size_t for_training = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *use = json_string_value(json_object_get(json_array_get(rows, i), "use"));
        for_training += use && strcmp(use, "train") == 0;
    }
    ck_assert(json_array_size(rows) == 70 && for_training == 47);
    ck_assert_str_eq(shell_ok("footfall list --runs mine lyon"), "mine\nlyon1\nlyon2\n");
    assert_contains(shell("footfall ingest lyon").err, "holds lyon/Topview_2D.txt");

    shell_ok("for name in lyon1 lyon2; do footfall ingest sample --name $name; done; "
             "footfall characterize lyon");
    const char learn[] = "footfall learn --recipe natural --steps 1 --threads 1 --json";
    Ran ran = shell("%s --name a --data lyon", learn);
    assert_contains(ran.out, "\"lyon1\"");
    assert_contains(ran.err, "lyon stands for its runs for training: 1 of 2");
    ck_assert(!strstr(ran.err, "held out"));
    shell_ok("%s --name a --data lyon --resume && footfall remove lyon", learn);
    ck_assert_double_eq(query_number("SELECT count(*) FROM datasets"), 0);

    // What users have called by a set's name stays theirs.
    shell_ok("cp \"$SOURCE/tests/ingest/files/plain.csv\" doors && footfall ingest doors && "
             "footfall characterize doors");
    ck_assert_str_eq(shell_ok("footfall list --runs doors"), "doors\n");
}
END_TEST

START_TEST(offline_there_is_a_remedy_and_no_substitute) {
    Ran ran = shell("footfall ingest sample ped1");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "FOOTFALL_MIRROR");
    ck_assert(access("footfall.db", F_OK) != 0);
    assert_contains(shell("footfall ingest ped9").err, "ped1, ped2, ped3, rings, sample");
}
END_TEST

START_TEST(the_sample_has_walkers_groups_stops_and_an_obstacle) {
    Error error;
    Manifest manifest;
    Ingested sample = {0};
    Scene scene;
    assert_ok(manifest_load("sample", &manifest, &error) &&
                  catalogue_ingest(&manifest, &watch, &sample, &error) &&
                  scene_create(NULL, sample.dataset.obstacles, &scene, &error),
              error);
    ck_assert(sample.dataset.synthetic && sample.dataset.kind == DATASET_SIMULATED);
    size_t stoppers = 0, companions = 0, in_fountain = 0;
    for (size_t i = 0; i < sample.recording.count; i++) {
        const Track *track = &sample.recording.tracks[i];
        size_t still = 0;
        for (size_t k = 1; k < track->count; k++) {
            still += vec2_distance(track->samples[k - 1].at, track->samples[k].at) < 0.004;
            in_fountain += scene_is_solid(&scene, track->samples[k].at);
        }
        stoppers += still > 50;
        companions += i > 0 && track[-1].samples[0].t == track->samples[0].t;
        ck_assert_uint_lt(track->count, 60 * 25);
    }
    ck_assert(stoppers >= 15 && companions >= 30 && in_fountain == 0);
    ck_assert_double_eq_tol(sample.summary.median_speed, 1.15, 0.15);
    scene_free(&scene);
    ingested_free(&sample);
}
END_TEST

START_TEST(the_real_catalogue) {
    const char *mirror = shared_path("mirror");
    if (!mirror)
        return;
    setenv("FOOTFALL_MIRROR", mirror, 1);
    const json_t *reports =
        parse_json(shell_ok("footfall ingest ped1 ped2 ped3 uc1 uc3 flock --dry-run --json"));
    const double people[] = {148, 203, 180, 415, 434, 24};
    for (size_t i = 0; i < COUNT_OF(people); i++)
        ck_assert_double_eq(member(json_array_get(reports, i), "people"), people[i]);
    shell_ok("footfall ingest flock && footfall characterize flock");
    assert_contains(shell("FOOTFALL_MIRROR= footfall ingest flock").err, "already");
    ck_assert_double_eq(query_number("SELECT count(w_comp) FROM trajectories"), 24);
    ck_assert_double_eq(member(parse_json(shell_ok("footfall ingest door-090 --json")), "people"),
                        170);
    const json_t *hall = parse_json(shell_ok("footfall ingest grand-central --dry-run --json"));
    ck_assert(member(hall, "y_max") <= 34);
    ck_assert_double_eq_tol(member(hall, "median_speed"), 1.25, 0.01);
}
END_TEST

Suite *catalogue_suite(void) {
    return SUITE_OF("catalogue", the_second_source_fills_the_cache_with_only_the_folder,
                    other_content_is_never_accepted,
                    a_run_is_one_file_of_its_set_whatever_gits_own_hash,
                    a_slow_link_shows_its_progress, a_silent_link_is_given_up,
                    a_sets_name_stands_for_its_runs, offline_there_is_a_remedy_and_no_substitute,
                    the_sample_has_walkers_groups_stops_and_an_obstacle, the_real_catalogue);
}
