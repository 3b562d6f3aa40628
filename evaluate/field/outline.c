#include "evaluate/field/outline.h"

#include "core/memory.h"

static bool append(Outline *outline, Vec2 point, Error *error) {
    if (!RESERVE(outline->points, outline->capacity, outline->count + 1, error))
        return false;
    outline->points[outline->count++] = point;
    return true;
}

bool outline_begin_part(Outline *outline, Error *error) {
    return outline->count == 0 || append(outline, (Vec2){NAN, NAN}, error);
}

bool outline_add(Outline *outline, Vec2 point, Error *error) {
    outline->bounds = box_including(outline->count ? outline->bounds : box_empty(), point);
    return append(outline, point, error);
}

void outline_free(Outline *outline) {
    free(outline->points);
    *outline = (Outline){0};
}

static bool is_edge(Vec2 from, Vec2 to) {
    return !isnan(from.x) && !isnan(to.x);
}

// Positive when the point is to the left of the line through `from` and `to`.
static double side_of(Vec2 from, Vec2 to, Vec2 point) {
    return vec2_cross(vec2_sub(to, from), vec2_sub(point, from));
}

bool outline_encloses(const Outline *outline, Vec2 point) {
    if (!box_contains(outline->bounds, point))
        return false;
    bool inside = false;
    for (size_t i = 1; i < outline->count; i++) {
        Vec2 from = outline->points[i - 1], to = outline->points[i];
        if (!is_edge(from, to))
            continue;
        double side = side_of(from, to, point);
        if (side == 0 && vec2_dot(vec2_sub(from, point), vec2_sub(to, point)) <= 0)
            return false;
        if ((from.y > point.y) != (to.y > point.y) && (side > 0) == (to.y > from.y))
            inside = !inside;
    }
    return inside;
}

double outline_distance(const Outline *outline, Vec2 point) {
    double least = INFINITY;
    for (size_t i = 1; i < outline->count; i++) {
        Vec2 from = outline->points[i - 1], to = outline->points[i];
        if (is_edge(from, to))
            least = lesser(least, vec2_distance(segment_nearest(from, to, point), point));
    }
    return least;
}

int outline_crossing(const Outline *outline, Vec2 from, Vec2 to) {
    for (size_t i = 1; i < outline->count; i++) {
        Vec2 start = outline->points[i - 1], end = outline->points[i];
        double before = side_of(start, end, from), after = side_of(start, end, to);
        if (is_edge(start, end) && before != after && before * after <= 0 &&
            side_of(from, to, start) * side_of(from, to, end) <= 0)
            return after > before ? 1 : -1;
    }
    return 0;
}
