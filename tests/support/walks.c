#include "tests/support/walks.h"

#include "core/random.h"
#include "db/datasets.h"
#include "db/tracks.h"
#include "tests/support/support.h"

#include <stdio.h>

void walk_start(Recording *recording, double t, Vec2 at) {
    Error error;
    char id[32];
    snprintf(id, sizeof id, "%zu", recording->count + 1);
    assert_ok(recording_add_track(recording, id, &error) &&
                  track_append(&recording->tracks[recording->count - 1], (Sample){t, at}, &error),
              error);
}

void walk_on(Recording *recording, double seconds, Vec2 to) {
    Error error;
    Track *track = &recording->tracks[recording->count - 1];
    Sample sample = {track->samples[track->count - 1].t + seconds, to};
    assert_ok(track_append(track, sample, &error), error);
}

static Vec2 random_place(Random *random) {
    double x = random_between(random, -6, 6);
    return (Vec2){x, random_between(random, -6, 6)};
}

Recording random_walks(uint64_t seed, size_t people) {
    Recording recording = {0};
    Random random = random_stream(seed, "walks", 0);
    for (size_t i = 0; i < people; i++) {
        double t = random_between(&random, 0, (double)people);
        walk_start(&recording, t, random_place(&random));
        for (int leg = 0; leg < 2; leg++) {
            double seconds = random_between(&random, 4, 9);
            walk_on(&recording, seconds, random_place(&random));
        }
    }
    return recording;
}

void store_walks(Dataset dataset, Recording recording) {
    Error error;
    Store *store = NULL;
    assert_ok(store_open("footfall.db", STORE_CREATE, &store, &error) &&
                  store_begin(store, (Provenance){"test", "test", NULL}, &error) &&
                  store_put_dataset(store, &dataset, &error) &&
                  store_put_recording(store, &dataset, &recording, &error) &&
                  store_commit(store, &error),
              error);
    store_close(store);
    recording_free(&recording);
}
