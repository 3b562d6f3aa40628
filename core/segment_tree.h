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

// Zero is the empty tree. Nodes are in depth-first order, so a walk needs no stack.
typedef struct {
    Segment *segments;
    size_t count, capacity;
    SegmentNode *nodes;
    uint32_t node_count;
} SegmentTree;

// Add every segment, then build once.
bool segment_tree_add(SegmentTree *tree, Segment segment, Error *error);
bool segment_tree_build(SegmentTree *tree, Error *error);
void segment_tree_free(SegmentTree *tree);

// A point exactly on a segment counts as lying to its right.
bool segment_tree_crosses(const SegmentTree *tree, Vec2 from, Vec2 to);

// Whether the closed outlines that the segments form go round the point an odd number of times.
bool segment_tree_surrounds(const SegmentTree *tree, Vec2 point);

// The distance to the nearest segment, or `range` if none is nearer.
double segment_tree_distance(const SegmentTree *tree, Vec2 point, double range);

// Fills `indices`, which point into `segments`, with the nearest `limit` within `range`, unsorted.
size_t segment_tree_near(const SegmentTree *tree, Vec2 point, double range, uint32_t *indices,
                         size_t limit);
