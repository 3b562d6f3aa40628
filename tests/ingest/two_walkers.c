#include "tests/ingest/two_walkers.h"

#include "tests/support/support.h"

Ingested ingest_ok(const char *path, IngestOptions options) {
    Error error = {0};
    Ingested ingested = {0};
    assert_ok(ingest_path(path, &options, &ingested, &error), error);
    return ingested;
}

Error ingest_error(const char *path, IngestOptions options) {
    Error error = {0};
    Ingested ingested = {0};
    ck_assert_msg(!ingest_path(path, &options, &ingested, &error), "%s was accepted", path);
    ingested_free(&ingested);
    return error;
}

void assert_two_walkers(const Recording *recording, Vec2 offset, const char *label) {
    ck_assert_msg(recording->count == 2, "%s: %zu people", label, recording->count);
    for (size_t person = 0; person < 2; person++) {
        const Track *track = &recording->tracks[person];
        ck_assert_msg(track->count == 4, "%s: %zu samples", label, track->count);
        for (int i = 0; i < 4; i++) {
            Sample got = track->samples[i];
            Vec2 at = person == 0 ? (Vec2){1 + 0.5 * i, 2} : (Vec2){6, 8 - 0.5 * i};
            ck_assert_msg(fabs(got.t - 0.4 * i) < 1e-12 &&
                              vec2_distance(got.at, vec2_add(at, offset)) < 1e-8,
                          "%s: sample %d of %s is (%.9g, %.9g) at %.15g s", label, i, track->person,
                          got.at.x, got.at.y, got.t);
        }
    }
}

bool has_remark(const Ingested *ingested, RemarkLevel level, const char *part) {
    for (size_t i = 0; i < ingested->remark_count; i++)
        if (ingested->remarks[i].level == level && strstr(ingested->remarks[i].text, part))
            return true;
    return false;
}
