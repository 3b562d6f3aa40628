#include "tests/support/street.h"

#include "tests/support/support.h"

void street_record(Street *street, const Walk *walks, size_t count) {
    Error error;
    *street = (Street){0};
    ck_assert_uint_le(count, MAX_WALKS);
    for (size_t i = 0; i < count; i++) {
        assert_ok(recording_add_track(&street->recording, (char[]){(char)('a' + i), '\0'}, &error),
                  error);
        long ticks = lround(walks[i].seconds * TICKS_PER_SECOND);
        for (long k = 0; k <= ticks; k++) {
            Sample sample = {walks[i].start_time + (double)k * TICK_SECONDS,
                             vec2_lerp(walks[i].from, walks[i].to, (double)k / (double)ticks)};
            assert_ok(track_append(&street->recording.tracks[i], sample, &error), error);
        }
    }
}

void street_open(Street *street, const char *obstacles_wkt, double w_comp) {
    Error error;
    double scores[MAX_WALKS];
    for (size_t i = 0; i < MAX_WALKS; i++)
        scores[i] = w_comp;
    assert_ok(scene_create(NULL, obstacles_wkt, &street->scene, &error), error);
    assert_ok(replay_create(&street->recording, scores, &street->scene, &street->replay, &error),
              error);
}

void street_free(Street *street) {
    replay_free(&street->replay);
    scene_free(&street->scene);
    recording_free(&street->recording);
}
