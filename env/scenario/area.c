#include "env/scenario/area.h"

enum { SAMPLING_TRIES = 400 };

Vec2 area_draw(const Scene *area, const Scene *walls, Random *random) {
    for (int tries = 0; tries < SAMPLING_TRIES; tries++) {
        Vec2 point;
        point.x = random_between(random, area->bounds.min.x, area->bounds.max.x);
        point.y = random_between(random, area->bounds.min.y, area->bounds.max.y);
        if (scene_is_solid(area, point) && !scene_is_solid(walls, point))
            return point;
    }
    const Wall *edge = &area->walls[random_below(random, area->wall_count)];
    return vec2_lerp(edge->from, edge->to, random_uniform(random));
}

bool area_next_piece(const Scene *area, size_t *wall, Vec2 *middle) {
    Box piece = box_empty();
    for (; *wall < area->wall_count; ++*wall) {
        piece = box_including(piece, area->walls[*wall].from);
        if (area->walls[*wall].next <= *wall) {
            ++*wall;
            *middle = vec2_lerp(piece.min, piece.max, 0.5);
            return true;
        }
    }
    return false;
}
