#include "env/simulation/skirting.h"

#include "core/memory.h"

enum { MOST_TURNS = 32, MOST_SAMPLES = 400 };

static const double MARGIN = 0.7, SAMPLE_SPACING = 0.4; // m

bool skirting_create(const Scenario *scenario, Skirting *skirting, Error *error) {
    for (size_t k = 0; k < scenario->zone_count; k++) {
        const Scene *shape = &scenario->zones[k].shape;
        for (size_t i = 0; scenario->zones[k].cost > 1 && i < shape->wall_count; i++) {
            const Wall *wall = &shape->walls[i], *previous = &shape->walls[wall->previous];
            if (vec2_cross(previous->direction, wall->direction) <= 0)
                continue;
            if (!RESERVE(skirting->corners, skirting->capacity, skirting->count + 1, error))
                return false;
            Vec2 outward = vec2_direction(vec2_add(wall_normal(wall), wall_normal(previous)),
                                          previous->direction);
            skirting->corners[skirting->count++].at = vec2_add_scaled(wall->from, outward, MARGIN);
        }
    }
    return true;
}

void skirting_free(Skirting *skirting) {
    free(skirting->corners);
}

static double straight_cost(const World *world, Vec2 from, Vec2 to) {
    double length = vec2_distance(from, to), sum = 0;
    int samples = (int)lesser(length / SAMPLE_SPACING + 1, MOST_SAMPLES);
    for (int i = 0; i < samples; i++) {
        const Zone *zone =
            zone_at(world->zones, world->zone_count, vec2_lerp(from, to, (i + 0.5) / samples));
        sum += zone ? zone->cost : 1;
    }
    return length * sum / samples;
}

// Along the shortest route among the walls.
static double route_cost(const World *world, Vec2 from, Vec2 to, double *length) {
    Route route = roadmap_route(world->stage.roadmap, from, to);
    double cost = 0;
    *length = route.length;
    for (int turns = 0; route.reachable && route.ahead_count > 0 && turns < MOST_TURNS; turns++) {
        cost += straight_cost(world, from, route.waypoint);
        from = route.waypoint;
        route = roadmap_route(world->stage.roadmap, from, to);
    }
    return route.reachable ? cost + straight_cost(world, from, to) : INFINITY;
}

// Only ways that could still beat `limit` are worked out.
static void reach_corners(Skirting *skirting, const World *world, const SkirtingCorner *from,
                          Vec2 to, double limit) {
    for (size_t i = 0; i < skirting->count; i++) {
        SkirtingCorner *corner = &skirting->corners[i];
        double least = from->cost + vec2_distance(from->at, corner->at), length = 0;
        if (corner->is_settled || least >= corner->cost ||
            least + vec2_distance(corner->at, to) >= limit)
            continue;
        double cost = from->cost + route_cost(world, from->at, corner->at, &length);
        if (cost < corner->cost)
            *corner = (SkirtingCorner){corner->at, cost, from->length + length,
                                       .first = from->first < skirting->count ? from->first : i};
    }
}

// NULL once none could beat `limit`.
static SkirtingCorner *most_promising(Skirting *skirting, Vec2 to, double limit) {
    SkirtingCorner *best = NULL;
    for (SkirtingCorner *corner = skirting->corners; corner < skirting->corners + skirting->count;
         corner++) {
        double hope = corner->cost + vec2_distance(corner->at, to);
        if (!corner->is_settled && hope < limit) {
            limit = hope;
            best = corner;
        }
    }
    return best;
}

Bend skirting_find(Skirting *skirting, const World *world, Vec2 from, Vec2 to) {
    double length = 0, least = route_cost(world, from, to, &length) - SAMPLE_SPACING;
    Bend bend = {0};
    if (least <= length || isinf(least))
        return bend;
    for (SkirtingCorner *corner = skirting->corners; corner < skirting->corners + skirting->count;
         corner++) {
        corner->cost = INFINITY;
        corner->is_settled = vec2_distance(corner->at, from) <= SKIRTING_REACH ||
                             scene_is_solid(world->stage.scene, corner->at);
    }
    reach_corners(skirting, world, &(SkirtingCorner){from, .first = skirting->count}, to, least);
    for (SkirtingCorner *corner; (corner = most_promising(skirting, to, least));) {
        corner->is_settled = true;
        double cost = corner->cost + route_cost(world, corner->at, to, &length);
        if (cost < least) {
            const SkirtingCorner *first = &skirting->corners[corner->first];
            least = cost;
            bend = (Bend){true, first->at, corner->length + length - first->length};
        }
        reach_corners(skirting, world, corner, to, least);
    }
    return bend;
}
