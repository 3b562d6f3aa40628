// The poses and mishaps of people who were simulated with bodies.
#pragma once

#include "core/dataset.h"
#include "core/file.h"
#include "core/recording.h"
#include "core/skeleton.h"
#include "db/store.h"

// The poses of a track that are not stored yet. Zero is empty, and so is one that was closed.
typedef struct {
    Bytes piece;
    double first_time; // s
    Vec2 origin;
} OpenBody;

// These two need a transaction. Poses come one tick apart.
bool store_add_pose(Store *store, int64_t track_id, OpenBody *body, double t, const Pose *pose,
                    Error *error);
bool store_close_body(Store *store, int64_t track_id, OpenBody *body, Mishaps mishaps,
                      Error *error);

typedef struct {
    int64_t track_id;
    char *person;
    Mishaps mishaps;
    double start; // s, of the first pose
} StoredBody;

// Zero is empty.
typedef struct {
    StoredBody *items; // [count], in the order of their tracks
    size_t count, capacity;
} StoredBodies;

// A dataset without bodies gives none. The caller frees them either way.
bool store_list_bodies(Store *store, const Dataset *dataset, StoredBodies *bodies, Error *error);
void stored_bodies_free(StoredBodies *bodies);

// At least one pose. The caller frees `clip->poses` either way.
bool store_load_poses(Store *store, const StoredBody *body, Clip *clip, Error *error);
