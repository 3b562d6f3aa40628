#include "core/segment_tree.h"

#include "core/memory.h"
#include "core/random.h"

enum { LEAF_SEGMENTS = 4 };

bool segment_tree_add(SegmentTree *tree, Segment segment, Error *error) {
    if (!RESERVE(tree->segments, tree->capacity, tree->count + 1, error))
        return false;
    tree->segments[tree->count++] = segment;
    return true;
}

static inline bool comes_before(const Segment *a, const Segment *b, bool by_x) {
    double first = by_x ? a->from.x + a->to.x : a->from.y + a->to.y;
    double second = by_x ? b->from.x + b->to.x : b->from.y + b->to.y;
    return first < second || (first == second && a->label < b->label);
}

static void sort_few(Segment *segments, uint32_t count, bool by_x) {
    for (uint32_t i = 1; i < count; i++) {
        Segment moving = segments[i];
        uint32_t place = i;
        for (; place > 0 && comes_before(&moving, &segments[place - 1], by_x); place--)
            segments[place] = segments[place - 1];
        segments[place] = moving;
    }
}

// Hoare's selection, which leaves the lower half first. Outlines come in patterns that would
// defeat a fixed choice of pivot.
static void split_in_half(Segment *segments, uint32_t count, bool by_x) {
    Random random = {count};
    int64_t low = 0, high = (int64_t)count - 1, middle = count / 2;
    while (low < high) {
        Segment pivot = segments[low + (int64_t)random_below(&random, (size_t)(high - low + 1))];
        int64_t i = low, j = high;
        while (i <= j) {
            while (comes_before(&segments[i], &pivot, by_x))
                i++;
            while (comes_before(&pivot, &segments[j], by_x))
                j--;
            if (i <= j) {
                Segment kept = segments[i];
                segments[i++] = segments[j];
                segments[j--] = kept;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static void build_node(SegmentTree *tree, uint32_t first, uint32_t count) {
    SegmentNode *node = &tree->nodes[tree->node_count++];
    Segment *segments = tree->segments + first;
    *node = (SegmentNode){.box = box_empty(), .first = first};
    for (uint32_t i = 0; i < count; i++)
        node->box = box_including(box_including(node->box, segments[i].from), segments[i].to);
    if (count <= LEAF_SEGMENTS) {
        node->count = count;
    } else {
        Vec2 size = vec2_sub(node->box.max, node->box.min);
        // Leaves are sorted, so the order in which walls are met does not depend on the pivots.
        (count / 2 <= LEAF_SEGMENTS ? sort_few : split_in_half)(segments, count, size.x > size.y);
        build_node(tree, first, count / 2);
        build_node(tree, first + count / 2, count - count / 2);
    }
    node->after = tree->node_count;
}

bool segment_tree_build(SegmentTree *tree, Error *error) {
    // Every leaf but a lone root has two segments or more.
    size_t added = tree->count - tree->built, capacity = tree->node_count;
    if (!RESERVE(tree->nodes, capacity, tree->node_count + added, error))
        return false;
    if (added > 0)
        build_node(tree, (uint32_t)tree->built, (uint32_t)added);
    tree->built = tree->count;
    return true;
}

bool segment_tree_copy(const SegmentTree *tree, const uint32_t *labels, SegmentTree *copy,
                       Error *error) {
    *copy = (SegmentTree){.node_count = tree->node_count ? tree->nodes[0].after : 0};
    if (!ALLOCATE(copy->nodes, copy->node_count, error) ||
        !RESERVE(copy->segments, copy->capacity, tree->count + tree->count / 8, error))
        return false;
    for (uint32_t n = 0; n < tree->node_count; n++) {
        SegmentNode node = tree->nodes[n];
        uint32_t first = (uint32_t)copy->count;
        for (uint32_t i = node.first; i < node.first + node.count; i++) {
            Segment segment = tree->segments[i];
            segment.label = labels[segment.label];
            if (segment.label != SEGMENT_GONE)
                copy->segments[copy->count++] = segment;
        }
        if (n < copy->node_count) {
            copy->nodes[n] =
                (SegmentNode){node.box, first, (uint32_t)copy->count - first, node.after};
            copy->built = copy->count;
        }
    }
    return true;
}

const Segment *segment_walk_next(SegmentWalk *walk) {
    const SegmentTree *tree = walk->tree;
    for (;;) {
        while (walk->next < walk->end) {
            const Segment *segment = &tree->segments[walk->next++];
            if (boxes_meet(box_including((Box){segment->from, segment->from}, segment->to),
                           walk->box))
                return segment;
        }
        if (walk->node == tree->node_count)
            return NULL;
        const SegmentNode *node = &tree->nodes[walk->node];
        bool meets = boxes_meet(node->box, walk->box);
        walk->next = node->first;
        walk->end = node->first + (meets ? node->count : 0);
        walk->node = meets ? walk->node + 1 : node->after;
    }
}

void segment_tree_free(SegmentTree *tree) {
    free(tree->segments);
    free(tree->nodes);
    *tree = (SegmentTree){0};
}

static inline bool separates(Vec2 from, Vec2 to, Vec2 a, Vec2 b) {
    Vec2 along = vec2_sub(to, from);
    return (vec2_cross(along, vec2_sub(a, from)) > 0) != (vec2_cross(along, vec2_sub(b, from)) > 0);
}

static inline bool box_meets_line(Box box, Box extent, Vec2 from, Vec2 along) {
    if (box.min.x > extent.max.x || box.max.x < extent.min.x || box.min.y > extent.max.y ||
        box.max.y < extent.min.y)
        return false;
    Vec2 half = vec2_scale(vec2_sub(box.max, box.min), 0.5);
    double aside = vec2_cross(along, vec2_add(vec2_sub(box.min, from), half));
    return fabs(aside) <= (half.x * fabs(along.y) + half.y * fabs(along.x)) * (1 + 1e-9);
}

bool segment_tree_crosses(const SegmentTree *tree, Vec2 from, Vec2 to) {
    Box extent = box_including((Box){from, from}, to);
    for (uint32_t n = 0; n < tree->node_count;) {
        const SegmentNode *node = &tree->nodes[n];
        bool meets = box_meets_line(node->box, extent, from, vec2_sub(to, from));
        for (uint32_t i = 0; meets && i < node->count; i++) {
            const Segment *segment = &tree->segments[node->first + i];
            if (separates(segment->from, segment->to, from, to) &&
                separates(from, to, segment->from, segment->to))
                return true;
        }
        n = meets ? n + 1 : node->after;
    }
    return false;
}

// Counts the segments crossed by a ray towards +x.
bool segment_tree_surrounds(const SegmentTree *tree, Vec2 point) {
    bool odd = false;
    for (uint32_t n = 0; n < tree->node_count;) {
        const SegmentNode *node = &tree->nodes[n];
        bool meets =
            node->box.min.y <= point.y && point.y < node->box.max.y && point.x <= node->box.max.x;
        for (uint32_t i = 0; meets && i < node->count; i++) {
            Vec2 from = tree->segments[node->first + i].from;
            Vec2 to = tree->segments[node->first + i].to;
            if ((from.y > point.y) != (to.y > point.y))
                odd ^=
                    (vec2_cross(vec2_sub(to, from), vec2_sub(point, from)) > 0) == (to.y > from.y);
        }
        n = meets ? n + 1 : node->after;
    }
    return odd;
}

static inline double squared_to_box(Box box, Vec2 point) {
    Vec2 away = {point.x - clamp(point.x, box.min.x, box.max.x),
                 point.y - clamp(point.y, box.min.y, box.max.y)};
    return vec2_dot(away, away);
}

static inline double squared_to_segment(const Segment *segment, Vec2 point) {
    Vec2 away = vec2_sub(point, segment_nearest(segment->from, segment->to, point));
    return vec2_dot(away, away);
}

double segment_tree_distance(const SegmentTree *tree, Vec2 point, double range) {
    double nearest = range * range;
    for (uint32_t n = 0; n < tree->node_count;) {
        const SegmentNode *node = &tree->nodes[n];
        bool meets = squared_to_box(node->box, point) < nearest;
        for (uint32_t i = 0; meets && i < node->count; i++)
            nearest = lesser(nearest, squared_to_segment(&tree->segments[node->first + i], point));
        n = meets ? n + 1 : node->after;
    }
    return nearest < range * range ? sqrt(nearest) : range;
}

// Moves the farthest of the segments to the last place and returns its squared distance.
static double put_farthest_last(const SegmentTree *tree, Vec2 point, uint32_t *indices,
                                size_t count) {
    size_t place = 0;
    double farthest = 0;
    for (size_t i = 0; i < count; i++) {
        double squared = squared_to_segment(&tree->segments[indices[i]], point);
        place = squared > farthest ? i : place;
        farthest = greater(farthest, squared);
    }
    uint32_t index = indices[place];
    indices[place] = indices[count - 1];
    indices[count - 1] = index;
    return farthest;
}

size_t segment_tree_near(const SegmentTree *tree, Vec2 point, double range, uint32_t *indices,
                         size_t limit) {
    size_t count = 0;
    double reach = range * range;
    for (uint32_t n = 0; limit > 0 && n < tree->node_count;) {
        const SegmentNode *node = &tree->nodes[n];
        bool meets = squared_to_box(node->box, point) <= reach;
        for (uint32_t i = node->first; meets && i < node->first + node->count; i++) {
            if (!(squared_to_segment(&tree->segments[i], point) <= reach))
                continue;
            count += count < limit;
            indices[count - 1] = i;
            if (count == limit)
                reach = put_farthest_last(tree, point, indices, count);
        }
        n = meets ? n + 1 : node->after;
    }
    return count;
}
