#include "tests/support/made_up_bodies.h"

#include "core/path.h"
#include "db/bodies.h"
#include "db/datasets.h"
#include "db/tracks.h"
#include "tests/support/support.h"

Pose striding_pose(Vec2 start, double seconds) {
    double swing = 0.5 * sin(2 * M_PI * seconds);
    const Vec3 turns[LINK_COUNT] = {[LINK_PELVIS] = {0, 0, swing / 5},
                                    [LINK_RIGHT_THIGH] = {0, swing, 0},
                                    [LINK_RIGHT_SHIN] = {0, greater(swing, 0), 0},
                                    [LINK_LEFT_THIGH] = {0, -swing, 0},
                                    [LINK_LEFT_FOOT] = {swing / 2, swing / 3, 0}};
    Pose pose = {.position = {start.x + seconds, start.y, 0.8785}};
    for (Link link = 0; link < LINK_COUNT; link++)
        pose.rotations[link] = quaternion_from_turn(turns[link]);
    return pose;
}

void store_striders(const char *name, const char *const *people, Vec2 origin, int ticks) {
    Error error;
    Store *store = NULL;
    TrackWriter *writer = NULL;
    Dataset dataset = {.name = (char *)name,
                       .kind = DATASET_SIMULATED,
                       .model = "m",
                       .obstacles = "POLYGON((1 -2, 3 -2, 3 -1, 1 -2))"};
    bool ok = store_open("footfall.db", STORE_CREATE, &store, &error) &&
              store_begin(store, (Provenance){"test", "test", NULL}, &error) &&
              store_put_dataset(store, &dataset, &error) &&
              track_writer_create(store, &dataset, &writer, &error);
    for (uint32_t i = 0; ok && people[i]; i++) {
        OpenTrack track;
        OpenBody body = {0};
        ok = track_writer_open(writer, people[i], &track);
        for (int tick = 0; ok && tick <= ticks; tick++) {
            Pose pose = striding_pose((Vec2){origin.x, origin.y + i}, tick * TICK_SECONDS);
            Sample sample = {i + tick * TICK_SECONDS, vec3_ground(pose.position)};
            ok = track_writer_append(writer, &track, &sample, 1) &&
                 (tick == 0 || store_add_pose(store, track.id, &body, sample.t, &pose, &error));
        }
        bool fell = !people[i + 1];
        ok = ok && store_close_body(store, track.id, &body, (Mishaps){fell, i}, &error) &&
             track_writer_close(writer, &track, fell ? OUTCOME_NOT_ARRIVED : OUTCOME_ARRIVED, 0);
        bytes_free(&body.piece);
    }
    track_writer_free(writer);
    assert_ok(ok && store_commit(store, &error), error);
    store_close(store);
}
