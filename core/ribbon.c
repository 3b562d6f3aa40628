#include "core/ribbon.h"

// The change of position per step between nodes, of the parabola through a node and the two
// nearest.
static Vec2 tangent(const Ribbon *ribbon, size_t node) {
    const RibbonNode *nodes = ribbon->nodes;
    if (ribbon->count == 2)
        return vec2_sub(nodes[1].at, nodes[0].at);
    size_t middle = node == 0 ? 1 : node + 1 == ribbon->count ? node - 1 : node;
    Vec2 before = vec2_sub(nodes[middle].at, nodes[middle - 1].at);
    Vec2 after = vec2_sub(nodes[middle + 1].at, nodes[middle].at);
    return vec2_lerp(before, after, 0.5 + (double)node - (double)middle);
}

RibbonNode ribbon_at(const Ribbon *ribbon, double share) {
    double steps = clamp(share, 0, 1) * (double)(ribbon->count - 1);
    size_t node = (size_t)lesser(steps, (double)(ribbon->count - 2));
    double t = steps - (double)node;
    RibbonNode from = ribbon->nodes[node], to = ribbon->nodes[node + 1];
    // A cubic Hermite spline.
    Vec2 at = vec2_lerp(from.at, to.at, t * t * (3 - 2 * t));
    at = vec2_add_scaled(at, tangent(ribbon, node), t * (1 - t) * (1 - t));
    at = vec2_add_scaled(at, tangent(ribbon, node + 1), -t * t * (1 - t));
    return (RibbonNode){at, from.spread + t * (to.spread - from.spread)};
}

Vec2 ribbon_heading(const Ribbon *ribbon, double share) {
    const double step = 0.02;
    Vec2 along = vec2_sub(ribbon_at(ribbon, share + step).at, ribbon_at(ribbon, share - step).at);
    return vec2_direction(along, (Vec2){1, 0});
}

double ribbon_length(const Ribbon *ribbon) {
    size_t pieces = 4 * (ribbon->count - 1);
    double length = 0;
    for (size_t i = 0; i < pieces; i++)
        length += vec2_distance(ribbon_at(ribbon, (double)i / (double)pieces).at,
                                ribbon_at(ribbon, (double)(i + 1) / (double)pieces).at);
    return length;
}
