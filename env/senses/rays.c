#include "env/senses/rays.h"

#include "core/machine.h"

RayFan ray_fan(size_t count, double spread, double range) {
    RayFan fan = {.count = count, .range = (float)range};
    for (size_t i = 0; i < count; i++) {
        double share = count > 1 ? (double)i / (double)(count - 1) - 0.5 : 0;
        fan.x[i] = (float)cos(share * spread);
        fan.y[i] = (float)sin(share * spread);
    }
    return fan;
}

// Both loops cover all MAX_RAYS lanes, which is whole vectors; unused rays have no direction and
// hit nothing.

ALWAYS_INLINE void shorten_at_person(const RayFan *fan, Spot centre, float *distances) {
    float clearance = centre.x * centre.x + centre.y * centre.y - BODY_RADIUS * BODY_RADIUS;
#pragma omp simd
    for (size_t i = 0; i < MAX_RAYS; i++) {
        float along = fan->x[i] * centre.x + fan->y[i] * centre.y;
        float half_chord_squared = along * along - clearance;
        float entry = along - sqrtf(half_chord_squared > 0 ? half_chord_squared : 0);
        bool hit = (along > 0) & (half_chord_squared > 0) & (entry < distances[i]);
        distances[i] = hit ? entry : distances[i];
    }
}

ALWAYS_INLINE void shorten_at_wall(const RayFan *fan, Edge wall, float *distances) {
    Spot along = {wall.to.x - wall.from.x, wall.to.y - wall.from.y};
    float moment = wall.from.x * along.y - wall.from.y * along.x;
#pragma omp simd
    for (size_t i = 0; i < MAX_RAYS; i++) {
        // The ray's line meets the wall if the wall's ends lie on different sides of it.
        float from_side = fan->x[i] * wall.from.y - fan->y[i] * wall.from.x;
        float to_side = fan->x[i] * wall.to.y - fan->y[i] * wall.to.x;
        bool crosses = (from_side > 0) != (to_side > 0);
        float distance = moment / (crosses ? to_side - from_side : 1);
        bool hit = crosses & (distance >= 0) & (distance < distances[i]);
        distances[i] = hit ? distance : distances[i];
    }
}

VECTORISED void rays_cast(const RayFan *fan, const View *view, float *features) {
    float to_person[MAX_RAYS], to_wall[MAX_RAYS];
    for (size_t i = 0; i < MAX_RAYS; i++)
        to_person[i] = to_wall[i] = fan->range;
    for (size_t i = 0; i < view->people_count; i++)
        shorten_at_person(fan, view->people[i], to_person);
    for (size_t i = 0; i < view->wall_count; i++)
        shorten_at_wall(fan, view->walls[i], to_wall);

    for (size_t i = 0; i < fan->count; i++, features += RAY_FEATURES) {
        bool person = to_person[i] < to_wall[i];
        float distance = person ? to_person[i] : to_wall[i];
        bool missed = distance >= fan->range;
        features[RAY_HIT_PERSON] = person;
        features[RAY_HIT_WALL] = !person && !missed;
        features[RAY_MISSED] = missed;
        features[RAY_DISTANCE] = distance > 0 ? distance / fan->range : 0;
    }
}

VECTORISED void rays_cast_by_kind(const RayFan *fan, const View *view, float *nearness) {
    float distances[SEEN_KINDS][MAX_RAYS];
    for (size_t kind = 0; kind < SEEN_KINDS; kind++)
        for (size_t i = 0; i < MAX_RAYS; i++)
            distances[kind][i] = fan->range;
    for (size_t i = 0; i < view->people_count; i++)
        shorten_at_person(fan, view->people[i], distances[SEEN_PERSON]);
    for (size_t i = 0; i < view->wall_count; i++)
        shorten_at_wall(fan, view->walls[i],
                        distances[view->of_object[i] ? SEEN_OBJECT : SEEN_WALL]);

    for (size_t i = 0; i < fan->count; i++, nearness += SEEN_KINDS) {
        size_t first = 0;
        for (size_t kind = 0; kind < SEEN_KINDS; kind++) {
            first = distances[kind][i] < distances[first][i] ? kind : first;
            nearness[kind] = 0;
        }
        nearness[first] = distances[first][i] > 0 ? 1 - distances[first][i] / fan->range : 1;
    }
}
