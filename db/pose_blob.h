// Private to db/: poses as they are stored. docs/physical-walkers.md states the format.
#pragma once

#include "core/skeleton.h"
#include "db/statement.h"

enum { POSE_BYTES = 3 * sizeof(float) + LINK_COUNT * 3 * sizeof(int16_t) };

// Positions count from `origin`, so that map coordinates keep their precision.
void pose_blob_encode(const Pose *pose, Vec2 origin, char bytes[POSE_BYTES]);

// The number of poses in a column of the current row. 0 fails the statement: the blob is damaged.
size_t column_pose_count(Statement *row, int column);
// `poses` has room for that number.
void column_poses(Statement *row, int column, Vec2 origin, Pose *poses);
// Fails the statement, unless it has failed already.
void poses_are_damaged(Statement *row);
