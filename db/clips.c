#include "db/clips.h"

#include "core/memory.h"
#include "db/pose_blob.h"

#include <stdio.h>

bool store_find_clips(Store *store, const char *name, Digest *checksum, Error *error) {
    *checksum = (Digest){0};
    Statement query =
        statement_begin(store, "SELECT checksum FROM clip_sets WHERE name = ?", error);
    bind_text(&query, name);
    if (statement_next(&query))
        snprintf(checksum->hex, sizeof checksum->hex, "%s", column_text(&query, 0));
    return statement_end(&query);
}

bool store_load_clips(Store *store, const char *name, ClipSet *set, Error *error) {
    size_t before = set->count;
    Statement query =
        statement_begin(store,
                        "SELECT clips.name, interval, poses FROM clip_sets "
                        "JOIN clips ON set_id = id WHERE clip_sets.name = ? ORDER BY number",
                        error);
    bind_text(&query, name);
    while (statement_next(&query)) {
        size_t frames = column_pose_count(&query, 2);
        double interval = column_number(&query, 1);
        if (frames < 2 || !(interval > 0 && interval <= 1)) {
            poses_are_damaged(&query);
            break;
        }
        Clip *clip = clip_set_add(set, column_text(&query, 0), frames, interval, error);
        query.failed = !clip;
        if (clip)
            column_poses(&query, 2, (Vec2){0}, clip->poses);
    }
    return statement_end(&query) &&
           (set->count > before ||
            FAIL(error,
                 "%s: no motion clips named '%s'; 'footfall ingest walk' adds the catalogue's",
                 store->path, name));
}

static bool put_clip(Store *store, int64_t set_id, const ClipSet *set, size_t index, Error *error) {
    const Clip *clip = &set->clips[index];
    char *blob = NULL;
    if (!ALLOCATE(blob, clip->count * POSE_BYTES, error))
        return false;
    for (size_t i = 0; i < clip->count; i++)
        pose_blob_encode(&clip->poses[i], (Vec2){0}, blob + i * POSE_BYTES);
    Statement insert = statement_begin(store, "INSERT INTO clips VALUES (?, ?, ?, ?, ?, ?)", error);
    bind_integer(&insert, set_id);
    bind_integer(&insert, (int64_t)index + 1);
    bind_text(&insert, set->names[index]);
    bind_integer(&insert, (int64_t)clip->count);
    bind_number(&insert, clip->interval);
    bind_blob(&insert, blob, clip->count * POSE_BYTES);
    statement_run(&insert);
    bool ok = statement_end(&insert);
    free(blob);
    return ok;
}

bool store_put_clips(Store *store, const Dataset *about, const ClipSet *set, Error *error) {
    // Replacing deletes the old row, and its clips with it.
    Statement insert =
        statement_begin(store,
                        "INSERT OR REPLACE INTO clip_sets (name, source, checksum, credit, run_id) "
                        "VALUES (?, ?, ?, ?, ?)",
                        error);
    bind_text(&insert, about->name);
    bind_text(&insert, about->source);
    bind_text(&insert, about->checksum);
    bind_text(&insert, about->credit);
    bind_integer(&insert, store->run_id);
    statement_run(&insert);
    int64_t id = sqlite3_last_insert_rowid(store->connection);
    bool ok = statement_end(&insert);
    for (size_t i = 0; ok && i < set->count; i++)
        ok = put_clip(store, id, set, i, error);
    return ok;
}
