#include "cli/training/data.h"

#include "cli/scored.h"
#include "core/memory.h"
#include "core/text.h"
#include "db/clips.h"

#include <string.h>

// The bytes are a count of datasets and then, for each: its name, walkable area and obstacles, a
// count of tracks, and each track's person, w_comp and samples. A set of clips is a count
// and then each clip's interval and poses. Only this program reads them.

static bool put_size(Bytes *packed, size_t size, Error *error) {
    return bytes_append(packed, (const char *)&size, sizeof size, error);
}

static bool put_text(Bytes *packed, const char *text, Error *error) {
    return bytes_append(packed, text ? text : "", text ? strlen(text) + 1 : 1, error);
}

static size_t take_size(const char **cursor) {
    size_t size = 0;
    memcpy(&size, *cursor, sizeof size);
    *cursor += sizeof size;
    return size;
}

static const char *take_text(const char **cursor) {
    const char *text = *cursor;
    *cursor += strlen(text) + 1;
    return text;
}

static bool pack_dataset(const ScoredDataset *scored, Bytes *packed, Error *error) {
    bool ok = put_text(packed, scored->dataset.name, error) &&
              put_text(packed, scored->dataset.walkable, error) &&
              put_text(packed, scored->dataset.obstacles, error) &&
              put_size(packed, scored->recording.count, error);
    for (size_t i = 0; ok && i < scored->recording.count; i++) {
        const Track *track = &scored->recording.tracks[i];
        ok = put_text(packed, track->person, error) &&
             bytes_append(packed, (const char *)&scored->w_comp[i], sizeof(double), error) &&
             put_size(packed, track->count, error) &&
             bytes_append(packed, (const char *)track->samples, track->count * sizeof(Sample),
                          error);
    }
    return ok;
}

static bool pack_clips(Cli *cli, const char *name, Bytes *packed, Error *error) {
    ClipSet set = {0};
    bool ok = store_load_clips(cli->store, name, &set, error) && put_size(packed, set.count, error);
    for (size_t i = 0; ok && i < set.count; i++) {
        const Clip *clip = &set.clips[i];
        ok = bytes_append(packed, (const char *)&clip->interval, sizeof(double), error) &&
             put_size(packed, clip->count, error) &&
             bytes_append(packed, (const char *)clip->poses, clip->count * sizeof(Pose), error);
    }
    clip_set_free(&set);
    return ok;
}

static bool pack_named(Cli *cli, Material material, char *name, Bytes *packed, bool *synthetic,
                       Error *error) {
    name += strspn(name, " ");
    for (size_t length = strlen(name); length && name[length - 1] == ' '; length--)
        name[length - 1] = '\0';
    if (material == LEARNS_FROM_CLIPS)
        return pack_clips(cli, name, packed, error);
    ScoredDataset scored = {0};
    if (!scored_load(cli, name, &scored, error))
        return false;
    if (scored.dataset.synthetic)
        cli_note(cli, "%s is synthetic: no real people stand behind it", name);
    *synthetic = *synthetic || scored.dataset.synthetic;
    bool ok = pack_dataset(&scored, packed, error);
    scored_free(&scored);
    return ok;
}

bool training_data_pack(Cli *cli, Material material, const char *names, Bytes *packed,
                        bool *synthetic, Error *error) {
    size_t count = 1;
    for (const char *at = names; *at; at++)
        count += *at == ',';
    char *list = NULL;
    bool ok = text_copy(&list, names, error) && put_size(packed, count, error);
    for (char *rest = list; ok && rest;)
        ok = pack_named(cli, material, strsep(&rest, ","), packed, synthetic, error);
    free(list);
    return ok;
}

static bool unpack_track(const char **cursor, Recording *recording, double *w_comp, Error *error) {
    if (!recording_add_track(recording, take_text(cursor), error))
        return false;
    Track *track = &recording->tracks[recording->count - 1];
    memcpy(w_comp, *cursor, sizeof *w_comp);
    *cursor += sizeof *w_comp;
    size_t count = take_size(cursor);
    if (!ALLOCATE(track->samples, count, error))
        return false;
    memcpy(track->samples, *cursor, count * sizeof(Sample));
    *cursor += count * sizeof(Sample);
    track->count = track->capacity = count;
    return true;
}

static bool unpack_dataset(const char **cursor, Scene *scene, Replay *replay, Error *error) {
    const char *name = take_text(cursor);
    const char *walkable = take_text(cursor);
    const char *obstacles = take_text(cursor);
    size_t count = take_size(cursor);
    Recording recording = {0};
    double *w_comp = NULL;
    bool ok = ALLOCATE(w_comp, count, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = unpack_track(cursor, &recording, &w_comp[i], error);
    ok = ok &&
         scene_create(walkable[0] ? walkable : NULL, obstacles[0] ? obstacles : NULL, scene,
                      error) &&
         replay_create(&recording, w_comp, scene, replay, error);
    recording_free(&recording);
    free(w_comp);
    return ok || FAIL_AT(error, "%s", name);
}

static bool unpack_clips(const char **cursor, ClipSet *set, Error *error) {
    for (size_t left = take_size(cursor); left > 0; left--) {
        double interval = 0;
        memcpy(&interval, *cursor, sizeof interval);
        *cursor += sizeof interval;
        Clip *clip = clip_set_add(set, "", take_size(cursor), interval, error);
        if (!clip)
            return false;
        memcpy(clip->poses, *cursor, clip->count * sizeof(Pose));
        *cursor += clip->count * sizeof(Pose);
    }
    return true;
}

bool training_data_unpack(Material material, const Bytes *packed, TrainingData *data,
                          Error *error) {
    if (material == LEARNS_FROM_NOTHING)
        return true;
    const char *cursor = packed->data;
    size_t count = take_size(&cursor);
    if (material == LEARNS_FROM_CLIPS) {
        bool ok = true;
        for (size_t i = 0; ok && i < count; i++)
            ok = unpack_clips(&cursor, &data->clips, error);
        return ok;
    }
    if (!ALLOCATE(data->scenes, count, error) || !ALLOCATE(data->replays, count, error))
        return false;
    data->count = count;
    for (size_t i = 0; i < count; i++)
        if (!unpack_dataset(&cursor, &data->scenes[i], &data->replays[i], error))
            return false;
    return true;
}

void training_data_free(TrainingData *data) {
    for (size_t i = 0; i < data->count; i++) {
        replay_free(&data->replays[i]);
        scene_free(&data->scenes[i]);
    }
    clip_set_free(&data->clips);
    free(data->replays);
    free(data->scenes);
    *data = (TrainingData){0};
}
