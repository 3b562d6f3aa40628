// The poses and mishaps of people who were simulated with bodies.
#pragma once

#include "core/clip_set.h"
#include "core/dataset.h"
#include "core/file.h"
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

// In the order of their tracks; none for a dataset of discs. Their clips have a count, but no poses
// yet. The caller frees them either way.
bool store_list_bodies(Store *store, const Dataset *dataset, BodyTracks *bodies, Error *error);
// Fills in the poses of a listed body.
bool store_load_poses(Store *store, BodyTrack *body, Error *error);

// Lists and loads the bodies from the time `from` on, for as long as `most_poses` in all last.
bool store_load_bodies(Store *store, const Dataset *dataset, double from, size_t most_poses,
                       BodyTracks *bodies, Error *error);
