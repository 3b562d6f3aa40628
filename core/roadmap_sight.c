// Which corners a point sees. The barriers are met from near to far, and each hides its directions
// from then on, so the work does not grow with the town.
#include "core/town.h"

#include <string.h>

enum { MOST_WAITING = 2048, MOST_SHADOWS = 96 };
static const double FULL_TURN = 4;
static const double FIRST_PIECE = 2, PIECE_GROWTH = 3; // m, and times: see cast_shadow
#define IS_NODE 0x80000000U

// Directions, anticlockwise from the first to the last. It may pass through 0.
typedef struct {
    double first, last;
} Arc;

typedef struct {
    const SegmentTree *tree;
    Vec2 eye;
    Arc shadows[MOST_SHADOWS]; // in order, apart, and none through 0
    size_t shadow_count;
    Link waiting[MOST_WAITING]; // a heap of nodes and segments, by distance
    size_t waiting_count;
} Sight;

// Rises with the angle from 0 to FULL_TURN, and needs no arc tangent.
static inline double direction_of(Vec2 offset) {
    double share = offset.y / (fabs(offset.x) + fabs(offset.y));
    return offset.x < 0 ? 2 - share : share < 0 ? FULL_TURN + share : share;
}

static inline bool is_hidden(const Sight *sight, Arc arc) {
    const Arc *shadows = sight->shadows;
    if (arc.first > arc.last)
        return sight->shadow_count > 0 && shadows[0].first == 0 && shadows[0].last >= arc.last &&
               shadows[sight->shadow_count - 1].last == FULL_TURN &&
               shadows[sight->shadow_count - 1].first <= arc.first;
    for (size_t i = 0; i < sight->shadow_count; i++)
        if (shadows[i].last >= arc.last)
            return shadows[i].first <= arc.first;
    return false;
}

// A shadow that finds no room is forgotten, which only costs time.
static void hide(Sight *sight, Arc arc) {
    if (arc.first > arc.last) {
        hide(sight, (Arc){0, arc.last});
        arc.last = FULL_TURN;
    }
    Arc *shadows = sight->shadows;
    size_t first = 0, count = sight->shadow_count;
    while (first < count && shadows[first].last < arc.first)
        first++;
    size_t end = first;
    for (; end < count && shadows[end].first <= arc.last; end++)
        arc = (Arc){lesser(arc.first, shadows[end].first), greater(arc.last, shadows[end].last)};
    if (end == first && count == MOST_SHADOWS)
        return;
    memmove(shadows + first + 1, shadows + end, (count - end) * sizeof *shadows);
    shadows[first] = arc;
    sight->shadow_count = count - (end - first) + 1;
}

static void wait_for(Sight *sight, double distance, uint32_t item) {
    if (sight->waiting_count < MOST_WAITING)
        heap_push(sight->waiting, &sight->waiting_count, (Link){(float)distance, item});
}

static inline bool is_box_hidden(const Sight *sight, Box box) {
    if (box_contains(box, sight->eye))
        return false;
    Vec2 low = vec2_sub(box.min, sight->eye), high = vec2_sub(box.max, sight->eye);
    bool east = low.x > 0, west = high.x<0, north = low.y> 0, south = high.y < 0;
    Vec2 first = {north || (west && !south) ? high.x : low.x,
                  west || (south && !east) ? high.y : low.y};
    Vec2 last = {south || (west && !north) ? high.x : low.x,
                 east || (south && !west) ? high.y : low.y};
    return is_hidden(sight, (Arc){direction_of(first), direction_of(last)});
}

static void wait_for_node(Sight *sight, uint32_t index) {
    Box box = sight->tree->nodes[index].box;
    Vec2 nearest = {clamp(sight->eye.x, box.min.x, box.max.x),
                    clamp(sight->eye.y, box.min.y, box.max.y)};
    wait_for(sight, vec2_distance(nearest, sight->eye), index | IS_NODE);
}

// False if it is seen end on, or so nearly that rounding might turn the arc inside out.
static inline bool arc_between(Vec2 a, Vec2 b, Arc *arc) {
    double turn = vec2_cross(a, b);
    if (turn * turn <= 1e-20 * vec2_dot(a, a) * vec2_dot(b, b))
        return false;
    *arc = (Arc){direction_of(turn > 0 ? a : b), direction_of(turn > 0 ? b : a)};
    return true;
}

static void open_node(Sight *sight, uint32_t index) {
    const SegmentNode *node = &sight->tree->nodes[index];
    if (is_box_hidden(sight, node->box))
        return;
    for (uint32_t child = index + 1; child < node->after; child = sight->tree->nodes[child].after)
        wait_for_node(sight, child);
    for (uint32_t i = node->first; i < node->first + node->count; i++) {
        const Segment *segment = &sight->tree->segments[i];
        Vec2 a = vec2_sub(segment->from, sight->eye), b = vec2_sub(segment->to, sight->eye);
        Arc arc;
        if (vec2_equal(a, b)) {
            wait_for(sight, vec2_length(a), i);
        } else if (arc_between(a, b, &arc) && !is_hidden(sight, arc)) {
            double near = vec2_length(segment_nearest(a, b, (Vec2){0, 0}));
            double far = sqrt(greater(vec2_dot(a, a), vec2_dot(b, b)));
            wait_for(sight, lesser(far, FIRST_PIECE + 2 * near), i);
        }
    }
}

// Only the part within `radius` is surely in front of all that still waits, so a long wall casts
// its shadow piece by piece.
static void cast_shadow(Sight *sight, uint32_t index, double radius) {
    const Segment *segment = &sight->tree->segments[index];
    Vec2 a = vec2_sub(segment->from, sight->eye), b = vec2_sub(segment->to, sight->eye);
    double far = sqrt(greater(vec2_dot(a, a), vec2_dot(b, b)));
    if ((float)far > radius) {
        Vec2 along = vec2_direction(vec2_sub(b, a), (Vec2){1, 0});
        double aside = vec2_cross(along, a);
        double half = sqrt(greater(radius * radius - aside * aside, 0));
        a = vec2_add_scaled(a, along, greater(-half - vec2_dot(a, along), 0));
        b = vec2_add_scaled(b, along, lesser(half - vec2_dot(b, along), 0));
        wait_for(sight, lesser(far, PIECE_GROWTH * radius), index);
    }
    Arc arc;
    if (arc_between(a, b, &arc))
        hide(sight, arc);
}

size_t corners_in_sight(const Roadmap *roadmap, Vec2 point, Link found[CONES]) {
    Sight sight;
    sight.tree = &roadmap->barriers;
    sight.eye = point;
    sight.shadow_count = sight.waiting_count = 0;
    for (uint32_t root = 0; root < sight.tree->node_count; root = sight.tree->nodes[root].after)
        wait_for_node(&sight, root);
    size_t count = 0;
    while (sight.waiting_count > 0 && count < CONES && !is_hidden(&sight, (Arc){0, FULL_TURN})) {
        Link next = heap_pop(sight.waiting, &sight.waiting_count);
        if (next.corner & IS_NODE) {
            open_node(&sight, next.corner & ~IS_NODE);
            continue;
        }
        const Segment *segment = &sight.tree->segments[next.corner];
        if (!vec2_equal(segment->from, segment->to)) {
            cast_shadow(&sight, next.corner, next.length);
            continue;
        }
        if (next.length < CORNER_REACHED)
            continue;
        double direction = direction_of(vec2_sub(segment->from, point)), cone = FULL_TURN / CONES;
        if (is_hidden(&sight, (Arc){direction, direction}) ||
            !roadmap_sees(roadmap, point, segment->from))
            continue;
        found[count++] = (Link){next.length, segment->label - 1};
        double first = lesser(floor(direction / cone), CONES - 1) * cone;
        hide(&sight, (Arc){first, first + cone});
    }
    return count;
}
