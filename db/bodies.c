#include "db/bodies.h"

#include "core/memory.h"
#include "core/path.h"
#include "db/pose_blob.h"

// Four pieces fill a page of the database.
enum { PIECE_POSES = 64 };

static bool put_piece(Store *store, int64_t track_id, OpenBody *body, Error *error) {
    Statement insert =
        statement_begin(store, "INSERT INTO track_poses VALUES (?, ?, ?, ?, ?)", error);
    bind_integer(&insert, track_id);
    bind_number(&insert, body->first_time);
    bind_number(&insert, body->origin.x);
    bind_number(&insert, body->origin.y);
    bind_blob(&insert, body->piece.data, body->piece.size);
    statement_run(&insert);
    body->piece.size = 0;
    return statement_end(&insert);
}

bool store_add_pose(Store *store, int64_t track_id, OpenBody *body, double t, const Pose *pose,
                    Error *error) {
    if (body->piece.size == 0) {
        body->first_time = t;
        body->origin = vec3_ground(pose->position);
    }
    char bytes[POSE_BYTES];
    pose_blob_encode(pose, body->origin, bytes);
    return bytes_append(&body->piece, bytes, sizeof bytes, error) &&
           (body->piece.size < PIECE_POSES * sizeof bytes ||
            put_piece(store, track_id, body, error));
}

bool store_close_body(Store *store, int64_t track_id, OpenBody *body, Mishaps mishaps,
                      Error *error) {
    if (body->piece.size > 0 && !put_piece(store, track_id, body, error))
        return false;
    Statement insert = statement_begin(store, "INSERT INTO track_bodies VALUES (?, ?, ?)", error);
    bind_integer(&insert, track_id);
    bind_integer(&insert, mishaps.fell);
    bind_integer(&insert, mishaps.contacts);
    statement_run(&insert);
    return statement_end(&insert);
}

bool store_list_bodies(Store *store, const Dataset *dataset, StoredBodies *bodies, Error *error) {
    *bodies = (StoredBodies){0};
    Statement query = statement_begin(
        store,
        "SELECT id, person, fell, contacts, "
        "  (SELECT min(t) FROM track_poses WHERE track_poses.track_id = id) "
        "FROM tracks JOIN track_bodies ON track_id = id WHERE dataset_id = ? ORDER BY id",
        error);
    bind_integer(&query, dataset->id);
    while (statement_next(&query)) {
        query.failed = !RESERVE(bodies->items, bodies->capacity, bodies->count + 1, error);
        if (query.failed)
            break;
        StoredBody *body = &bodies->items[bodies->count++];
        *body = (StoredBody){
            .track_id = column_integer(&query, 0),
            .mishaps = {column_integer(&query, 2), (uint32_t)column_integer(&query, 3)},
            .start = column_number(&query, 4)};
        column_copy(&query, 1, &body->person);
        if (!isfinite(body->start))
            poses_are_damaged(&query);
    }
    return statement_end(&query);
}

void stored_bodies_free(StoredBodies *bodies) {
    for (size_t i = 0; i < bodies->count; i++)
        free(bodies->items[i].person);
    free(bodies->items);
    *bodies = (StoredBodies){0};
}

bool store_load_poses(Store *store, const StoredBody *body, Clip *clip, Error *error) {
    *clip = (Clip){.interval = TICK_SECONDS};
    size_t capacity = 0;
    Statement query = statement_begin(
        store, "SELECT t, x, y, poses FROM track_poses WHERE track_id = ? ORDER BY t", error);
    bind_integer(&query, body->track_id);
    while (statement_next(&query)) {
        size_t count = column_pose_count(&query, 3);
        if (round((column_number(&query, 0) - body->start) / TICK_SECONDS) != (double)clip->count)
            poses_are_damaged(&query);
        query.failed = query.failed || !RESERVE(clip->poses, capacity, clip->count + count, error);
        if (query.failed)
            break;
        column_poses(&query, 3, (Vec2){column_number(&query, 1), column_number(&query, 2)},
                     clip->poses + clip->count);
        clip->count += count;
    }
    if (clip->count == 0)
        poses_are_damaged(&query);
    return statement_end(&query);
}
