#include "core/memory.h"
#include "core/path.h"
#include "core/random.h"
#include "db/bodies.h"
#include "db/clips.h"
#include "db/datasets.h"
#include "tests/support/made_up_bodies.h"
#include "tests/support/support.h"

static const char *const PEOPLE[] = {"1", "2", "3", NULL};
static const Vec2 ON_A_MAP = {500000, 5600000};

static void assert_same_pose(const Pose *a, const Pose *b) {
    ck_assert_double_lt(vec3_length(vec3_sub(a->position, b->position)), 1e-5);
    for (Link link = 0; link < LINK_COUNT; link++)
        ck_assert_double_lt(
            vec3_length(quaternion_turn_between(a->rotations[link], b->rotations[link])), 1e-4);
}

static BodyTracks load(double from, size_t most_poses) {
    Error error;
    Store *store = NULL;
    Dataset dataset;
    BodyTracks bodies;
    assert_ok(store_open("footfall.db", STORE_EXISTING, &store, &error) &&
                  store_load_dataset(store, "run", &dataset, &error) &&
                  store_load_bodies(store, &dataset, from, most_poses, &bodies, &error),
              error);
    dataset_free(&dataset);
    store_close(store);
    return bodies;
}

// Returns how many there are.
static size_t check_poses(const BodyTracks *bodies) {
    size_t count = 0;
    for (const BodyTrack *body = bodies->items; body < bodies->items + bodies->count; body++) {
        double place = strtod(body->person, NULL) - 1;
        for (size_t i = 0; i < body->clip.count; i++, count++) {
            Pose expected = striding_pose((Vec2){ON_A_MAP.x, ON_A_MAP.y + place},
                                          body->start - place + (double)i * TICK_SECONDS);
            assert_same_pose(&body->clip.poses[i], &expected);
        }
    }
    return count;
}

START_TEST(poses_come_back_and_go_with_their_dataset) {
    const int lengths[] = {1, 64, 65, 200}; // about the end of a piece
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        store_striders("run", PEOPLE, ON_A_MAP, lengths[i]);
        BodyTracks bodies = load(-INFINITY, SIZE_MAX);
        ck_assert(!bodies.cut && !bodies.items[1].mishaps.fell && bodies.items[2].mishaps.fell);
        ck_assert_int_eq(check_poses(&bodies), 3 * lengths[i]);
        ck_assert_double_eq(query_number("select sum(length(poses)) from track_poses"),
                            60 * 3 * lengths[i]);
        body_tracks_free(&bodies);
    }
    ck_assert_str_eq(
        shell_ok("footfall sql --csv 'select * from bodies order by person'"),
        "dataset,person,arrived,fell,contacts\nrun,1,1,0,0\nrun,2,1,0,1\nrun,3,0,1,2\n");
    shell_ok("footfall remove run");
    ck_assert_double_eq(
        query_number("select count(*) + (select count(*) from track_bodies) from track_poses"), 0);
}
END_TEST

START_TEST(a_budget_keeps_the_earliest_poses_after_the_start) {
    store_striders("run", PEOPLE, ON_A_MAP, 100);
    for (size_t budget = 1; budget < 230; budget += 19) {
        BodyTracks bodies = load(1.6, budget);
        size_t count = check_poses(&bodies);
        ck_assert(bodies.cut && count <= budget && count + 3 > budget);
        ck_assert(count == 0 || fabs(bodies.items[0].start - 1.6) < 1e-9);
        body_tracks_free(&bodies);
    }
}
END_TEST

START_TEST(any_rotation_survives_storage) {
    Error error;
    ClipSet set = {0}, back = {0};
    Random random = random_stream(1, "rotations", 0);
    Clip *clip = clip_set_add(&set, "tumble", 200, 0.02, &error);
    for (size_t i = 0; i < clip->count; i++) {
        for (Link link = 0; link < LINK_COUNT; link++) {
            double parts[4];
            for (size_t k = 0; k < COUNT_OF(parts); k++)
                parts[k] = i < COUNT_OF(parts) ? -(double)(i == k) : random_between(&random, -1, 1);
            clip->poses[i].rotations[link] =
                quaternion_normalised((Quaternion){parts[0], parts[1], parts[2], parts[3]});
        }
    }
    Store *store = NULL;
    assert_ok(
        store_open("footfall.db", STORE_CREATE, &store, &error) &&
            store_begin(store, (Provenance){"test", "test", NULL}, &error) &&
            store_put_clips(store, &(Dataset){.name = "set", .checksum = "0"}, &set, &error) &&
            store_load_clips(store, "set", &back, &error),
        error);
    ck_assert(back.count == 1 && back.clips[0].count == clip->count &&
              back.clips[0].interval == 0.02);
    for (size_t i = 0; i < clip->count; i++)
        assert_same_pose(&clip->poses[i], &back.clips[0].poses[i]);
    store_close(store);
    clip_set_free(&set);
    clip_set_free(&back);
}
END_TEST

START_TEST(damaged_poses_are_refused) {
    const char *const damage[] = {"update track_poses set poses = substr(poses, 2)",
                                  "delete from track_poses where t between 2 and 3",
                                  "delete from track_poses", "update track_poses set x = 9e999"};
    for (size_t i = 0; i < COUNT_OF(damage); i++) {
        store_striders("run", PEOPLE, ON_A_MAP, 200);
        Ran ran = shell("sqlite3 footfall.db '%s' && footfall export run --person 1 --output a.bvh "
                        "|| test -e a.bvh",
                        damage[i]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, "poses are damaged");
    }
}
END_TEST

START_TEST(a_database_from_before_bodies_takes_them) {
    write_text("rows.sql", "pragma application_id = 0x466f6f74; pragma user_version = 2;"
                           "insert into runs (stage, command, version) values ('ingest', 'x', '0');"
                           "insert into datasets (name, kind, synthetic, paced, run_id) values "
                           "('walk', 'real', 0, 0, 1);"
                           "insert into tracks values (1, 1, 7, 2, 0, 4, 5, null, null);"
                           "insert into samples values (1, 0, 0, 0), (1, 4, 3, 4);");
    shell_ok("cat \"$SOURCE\"/db/migrations/00[12]_*.sql rows.sql | sqlite3 -bail footfall.db");
    store_striders("run", PEOPLE, ON_A_MAP, 5);
    ck_assert_double_eq(query_number("select count(*) from bodies"), 3);
    assert_contains(shell_ok("footfall export walk"), "7,4,3,4");
    assert_contains(shell("footfall export walk --format bvh").err, "no bodies");
}
END_TEST

Suite *stored_poses_suite(void) {
    return SUITE_OF("stored_poses", poses_come_back_and_go_with_their_dataset,
                    a_budget_keeps_the_earliest_poses_after_the_start,
                    any_rotation_survives_storage, damaged_poses_are_refused,
                    a_database_from_before_bodies_takes_them);
}
