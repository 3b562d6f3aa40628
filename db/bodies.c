#include "db/bodies.h"

#include "core/memory.h"
#include "core/path.h"
#include "db/pose_blob.h"

#include <string.h>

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

bool store_list_bodies(Store *store, const Dataset *dataset, BodyTracks *bodies, Error *error) {
    *bodies = (BodyTracks){0};
    Statement query =
        statement_begin(store,
                        "SELECT id, person, fell, contacts, min(t), sum(length(poses)) "
                        "FROM tracks JOIN track_bodies ON track_bodies.track_id = id "
                        "LEFT JOIN track_poses ON track_poses.track_id = id "
                        "WHERE dataset_id = ? GROUP BY id ORDER BY id",
                        error);
    bind_integer(&query, dataset->id);
    while (statement_next(&query)) {
        query.failed = !RESERVE(bodies->items, bodies->capacity, bodies->count + 1, error);
        if (query.failed)
            break;
        BodyTrack *body = &bodies->items[bodies->count++];
        *body = (BodyTrack){
            .id = column_integer(&query, 0),
            .mishaps = {column_integer(&query, 2), (uint32_t)column_integer(&query, 3)},
            .start = column_number(&query, 4),
            .clip = {.count = (size_t)column_integer(&query, 5) / POSE_BYTES,
                     .interval = TICK_SECONDS},
        };
        column_copy(&query, 1, &body->person);
        if (!isfinite(body->start) || body->clip.count == 0)
            poses_are_damaged(&query);
    }
    return statement_end(&query);
}

bool store_load_poses(Store *store, BodyTrack *body, Error *error) {
    Clip *clip = &body->clip;
    if (!ALLOCATE(clip->poses, clip->count, error))
        return false;
    Statement query = statement_begin(
        store, "SELECT t, x, y, poses FROM track_poses WHERE track_id = ? ORDER BY t", error);
    bind_integer(&query, body->id);
    size_t loaded = 0;
    while (statement_next(&query)) {
        size_t count = column_pose_count(&query, 3);
        bool follows =
            round((column_number(&query, 0) - body->start) / TICK_SECONDS) == (double)loaded;
        if (count == 0 || !follows || loaded + count > clip->count)
            break;
        column_poses(&query, 3, (Vec2){column_number(&query, 1), column_number(&query, 2)},
                     clip->poses + loaded);
        loaded += count;
    }
    if (loaded != clip->count)
        poses_are_damaged(&query);
    return statement_end(&query);
}

static size_t poses_before(const BodyTrack *body, double time) {
    return (size_t)clamp(round((time - body->start) / TICK_SECONDS), 0, (double)body->clip.count);
}

static size_t poses_between(const BodyTracks *bodies, double from, double to) {
    size_t count = 0;
    for (size_t i = 0; i < bodies->count; i++)
        count += poses_before(&bodies->items[i], to) - poses_before(&bodies->items[i], from);
    return count;
}

static double affordable_end(const BodyTracks *bodies, double from, size_t most_poses) {
    enum { HALVINGS = 48 };
    double low = INFINITY, high = from;
    for (size_t i = 0; i < bodies->count; i++) {
        low = lesser(low, bodies->items[i].start);
        high = greater(high, body_track_end(&bodies->items[i]) + TICK_SECONDS);
    }
    low = greater(low, from);
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        *(poses_between(bodies, from, middle) <= most_poses ? &low : &high) = middle;
    }
    return low;
}

static bool load_part(Store *store, BodyTrack *body, size_t first, size_t end, Error *error) {
    Pose *part = NULL;
    if (!store_load_poses(store, body, error) || !ALLOCATE(part, end - first, error))
        return false;
    memcpy(part, body->clip.poses + first, (end - first) * sizeof *part);
    free(body->clip.poses);
    body->mishaps.fell = body->mishaps.fell && end == body->clip.count;
    body->clip = (Clip){part, end - first, TICK_SECONDS};
    body->start += (double)first * TICK_SECONDS;
    return true;
}

bool store_load_bodies(Store *store, const Dataset *dataset, double from, size_t most_poses,
                       BodyTracks *bodies, Error *error) {
    if (!store_list_bodies(store, dataset, bodies, error))
        return false;
    bodies->cut = poses_between(bodies, from, INFINITY) > most_poses;
    double to = bodies->cut ? affordable_end(bodies, from, most_poses) : INFINITY;
    size_t kept = 0;
    bool ok = true;
    for (size_t i = 0; i < bodies->count; i++) {
        BodyTrack body = bodies->items[i];
        size_t first = poses_before(&body, from), end = poses_before(&body, to);
        if (end <= first) {
            free(body.person);
            continue;
        }
        ok = ok && load_part(store, &body, first, end, error);
        bodies->items[kept++] = body;
    }
    bodies->count = kept;
    return ok;
}
