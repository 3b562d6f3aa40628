#include "db/pose_blob.h"

#include <endian.h>
#include <string.h>

static const double STEPS_PER_RADIAN = INT16_MAX / M_PI;

// Little-endian.
typedef struct {
    uint32_t position[3];          // floats
    uint16_t turns[LINK_COUNT][3]; // signed
} StoredPose;

_Static_assert(sizeof(StoredPose) == POSE_BYTES, "a stored pose has no padding");

typedef union {
    float number;
    uint32_t bits;
} FloatBits;

static uint32_t encode_length(double metres) {
    return htole32((FloatBits){.number = (float)metres}.bits);
}

static double decode_length(uint32_t stored) {
    return (FloatBits){.bits = le32toh(stored)}.number;
}

static uint16_t encode_angle(double radians) {
    return htole16((uint16_t)lround(radians * STEPS_PER_RADIAN));
}

static double decode_angle(uint16_t stored) {
    return (int16_t)le16toh(stored) / STEPS_PER_RADIAN;
}

void pose_blob_encode(const Pose *pose, Vec2 origin, char bytes[POSE_BYTES]) {
    Vec3 at = vec3_sub(pose->position, vec3_above(origin, 0));
    StoredPose stored = {
        .position = {encode_length(at.x), encode_length(at.y), encode_length(at.z)}};
    for (Link link = 0; link < LINK_COUNT; link++) {
        Vec3 turn = quaternion_to_turn(pose->rotations[link]);
        stored.turns[link][0] = encode_angle(turn.x);
        stored.turns[link][1] = encode_angle(turn.y);
        stored.turns[link][2] = encode_angle(turn.z);
    }
    memcpy(bytes, &stored, sizeof stored);
}

static Pose decode(const char *bytes, Vec2 origin) {
    StoredPose stored;
    memcpy(&stored, bytes, sizeof stored);
    Pose pose = {.position = {origin.x + decode_length(stored.position[0]),
                              origin.y + decode_length(stored.position[1]),
                              decode_length(stored.position[2])}};
    for (Link link = 0; link < LINK_COUNT; link++) {
        const uint16_t *turn = stored.turns[link];
        pose.rotations[link] = quaternion_from_turn(
            (Vec3){decode_angle(turn[0]), decode_angle(turn[1]), decode_angle(turn[2])});
    }
    return pose;
}

void poses_are_damaged(Statement *row) {
    if (!row->failed)
        error_set(row->error,
                  "%s: stored poses are damaged; ingest or simulate them again with --replace",
                  row->store->path);
    row->failed = true;
}

size_t column_pose_count(Statement *row, int column) {
    size_t size = (size_t)sqlite3_column_bytes(row->handle, column);
    if (size > 0 && size % POSE_BYTES == 0)
        return size / POSE_BYTES;
    poses_are_damaged(row);
    return 0;
}

void column_poses(Statement *row, int column, Vec2 origin, Pose *poses) {
    size_t count = column_pose_count(row, column);
    const char *bytes = sqlite3_column_blob(row->handle, column);
    for (size_t i = 0; i < count; i++) {
        poses[i] = decode(bytes + i * POSE_BYTES, origin);
        if (!isfinite(vec3_length(poses[i].position)))
            poses_are_damaged(row);
    }
}
