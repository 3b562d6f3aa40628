// A tree of bounding boxes over line segments, so that a query touches only those close to it.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    Vec2 from, to;
    uint32_t label; // the owner's name for it
} Segment;

typedef struct {
    Box box;
    uint32_t first, count; // its segments; count is 0 above the leaves
    uint32_t after;        // the next node that is not below this one
} SegmentNode;

// Zero is the empty tree. Nodes are in depth-first order, so a walk needs no stack. Segments that
// were added to a copy have a second root, which follows the first one's nodes.
typedef struct {
    Segment *segments;
    size_t count, capacity;
    size_t built; // how many of the segments have nodes
    SegmentNode *nodes;
    uint32_t node_count;
} SegmentTree;

#define SEGMENT_GONE UINT32_MAX

// Add every segment, then build once.
bool segment_tree_add(SegmentTree *tree, Segment segment, Error *error);
bool segment_tree_build(SegmentTree *tree, Error *error);
void segment_tree_free(SegmentTree *tree);

// Gives each segment the label `labels[label]`, or drops it if that is SEGMENT_GONE. Add any more
// to the copy and build it, which keeps the first root's nodes. The caller frees it either way.
bool segment_tree_copy(const SegmentTree *tree, const uint32_t *labels, SegmentTree *copy,
                       Error *error);

// Goes through the segments whose boxes meet a box.
typedef struct {
    const SegmentTree *tree;
    Box box;
    uint32_t node, next, end;
} SegmentWalk;

static inline SegmentWalk segment_walk(const SegmentTree *tree, Box box) {
    return (SegmentWalk){tree, box, 0, 0, 0};
}
// NULL after the last.
const Segment *segment_walk_next(SegmentWalk *walk);

// A point exactly on a segment counts as lying to its right.
bool segment_tree_crosses(const SegmentTree *tree, Vec2 from, Vec2 to);

// Whether the closed outlines that the segments form go round the point an odd number of times.
bool segment_tree_surrounds(const SegmentTree *tree, Vec2 point);

// The distance to the nearest segment, or `range` if none is nearer.
double segment_tree_distance(const SegmentTree *tree, Vec2 point, double range);

// Fills `indices`, which point into `segments`, with the nearest `limit` within `range`, unsorted.
size_t segment_tree_near(const SegmentTree *tree, Vec2 point, double range, uint32_t *indices,
                         size_t limit);
