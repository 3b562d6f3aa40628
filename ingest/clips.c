#include "ingest/clips.h"

#include "core/file.h"
#include "core/text.h"
#include "ingest/folder.h"
#include "ingest/limits.h"
#include "ingest/text/text_file.h"

#include <jansson.h>

// A duration, a position, six quaternions and two angles.
enum { FRAME_NUMBERS = 30, LARGEST_FILE = 64 << 20, FARTHEST_METRES = 1000 };

static const double SHORTEST_INTERVAL = 1e-3, LONGEST_INTERVAL = 1; // s
// What rounding in the files can explain, as a share of an interval or of a unit quaternion.
static const double TOLERANCE = 0.01;

// The files have y up and the right leg at +z.
static Vec3 z_up(const double *xyz) {
    return (Vec3){xyz[0], -xyz[2], xyz[1]};
}

static bool read_numbers(const json_t *row, double numbers[FRAME_NUMBERS], Error *error) {
    if (json_array_size(row) != FRAME_NUMBERS)
        return FAIL(error, "it has %zu values, where the biped needs %d", json_array_size(row),
                    FRAME_NUMBERS);
    for (size_t i = 0; i < FRAME_NUMBERS; i++) {
        if (!json_is_number(json_array_get(row, i)))
            return FAIL(error, "value %zu is not a number", i + 1);
        numbers[i] = json_number_value(json_array_get(row, i));
    }
    return true;
}

static bool read_pose(const double *numbers, Pose *pose, Error *error) {
    pose->position = z_up(numbers);
    numbers += 3;
    if (vec3_length(pose->position) > FARTHEST_METRES)
        return FAIL(error, "the pelvis is more than %d m from the origin", FARTHEST_METRES);
    for (Link link = 0; link < LINK_COUNT; link++) {
        if (SKELETON[link].joint == JOINT_HINGE) {
            double angle = *numbers++;
            if (fabs(angle) > M_PI)
                return FAIL(error, "the angle of the %s is not in radians", SKELETON[link].name);
            pose->rotations[link] = quaternion_from_turn((Vec3){0, -angle, 0});
            continue;
        }
        Vec3 axis = z_up(numbers + 1);
        if (fabs(hypot(numbers[0], vec3_length(axis)) - 1) > TOLERANCE)
            return FAIL(error, "the quaternion of the %s is not of unit length",
                        SKELETON[link].name);
        pose->rotations[link] =
            quaternion_normalised((Quaternion){numbers[0], axis.x, axis.y, axis.z});
        numbers += 4;
    }
    return true;
}

// The last frame leads nowhere, so its duration means nothing.
static bool read_frame(const json_t *row, size_t index, Clip *clip, Error *error) {
    double numbers[FRAME_NUMBERS];
    if (!read_numbers(row, numbers, error))
        return false;
    double duration = numbers[0];
    if (index == 0)
        clip->interval = duration;
    if (clip->interval < SHORTEST_INTERVAL || clip->interval > LONGEST_INTERVAL)
        return FAIL(error, "it lasts %g s, not %g to %g s", duration, SHORTEST_INTERVAL,
                    LONGEST_INTERVAL);
    if (index + 1 < clip->count && fabs(duration / clip->interval - 1) > TOLERANCE)
        return FAIL(error, "it lasts %g s and the first %g s, but frames must be evenly spaced",
                    duration, clip->interval);
    return read_pose(numbers + 1, &clip->poses[index], error);
}

static bool read_frames(const char *path, const json_t *frames, ClipSet *set, Error *error) {
    size_t count = json_array_size(frames);
    if (count < 2)
        return FAIL(error, "%s: a clip needs \"Frames\", a list of two or more", path);
    Span stem = file_stem_of(path);
    char name[MAX_ID_BYTES + 1];
    snprintf(name, sizeof name, "%.*s", (int)stem.size, stem.at);
    Clip *clip = clip_set_add(set, name, count, 0, error);
    for (size_t i = 0; clip && i < count; i++)
        if (!read_frame(json_array_get(frames, i), i, clip, error))
            return FAIL_AT(error, "%s: frame %zu", path, i + 1);
    return clip != NULL;
}

bool clips_parse(const char *path, const char *text, size_t size, ClipSet *set, Error *error) {
    static const char BYTE_ORDER_MARK[] = {'\xef', '\xbb', '\xbf'};
    size_t mark = sizeof BYTE_ORDER_MARK;
    size_t skipped = size >= mark && memcmp(text, BYTE_ORDER_MARK, mark) == 0 ? mark : 0;
    json_error_t syntax;
    json_t *root = json_loadb(text + skipped, size - skipped, JSON_DECODE_INT_AS_REAL, &syntax);
    if (!root)
        return FAIL(error, "%s:%d: not a clip in JSON: %s", path, syntax.line, syntax.text);
    bool ok = read_frames(path, json_object_get(root, "Frames"), set, error);
    json_decref(root);
    return ok;
}

bool clips_read_folder(const char *folder, Ingested *ingested, Error *error) {
    FileList files;
    Checksum listing;
    checksum_begin(&listing);
    bool ok = folder_list(folder, CLIP_EXTENSION, &files, ingested, error);
    for (size_t i = 0; ok && i < files.count; i++) {
        Bytes file = {0};
        ok = file_read(files.paths[i], LARGEST_FILE, &file, error) &&
             clips_parse(files.paths[i], file.data, file.size, &ingested->clips, error);
        if (ok)
            checksum_add_file(&listing, files.paths[i], checksum_of(file.data, file.size));
        bytes_free(&file);
    }
    file_list_free(&files);
    return ok && text_copy(&ingested->dataset.checksum, checksum_end(&listing).hex, error);
}
