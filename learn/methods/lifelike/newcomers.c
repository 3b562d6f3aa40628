#include "learn/methods/lifelike/newcomers.h"

#include <stdlib.h>

static const double FEW = 12;          // newcomers, with whom the ranks count as much as the guess
static const double FEW_STEPS = 1.5;   // m
static const double GROUND_EDGE = 0.3; // m beyond the polygon

uint64_t newcomers_count(Newcomers *newcomers, uint32_t id, double w_comp) {
    if (id == 0)
        *newcomers = (Newcomers){0};
    size_t slot = newcomers->count % REMEMBERED_NEWCOMERS;
    newcomers->asked[slot] = newcomers->guessed[slot] = (float)w_comp;
    return newcomers->count++;
}

static int lower(const void *left, const void *right) {
    float a = *(const float *)left, b = *(const float *)right;
    return (a > b) - (a < b);
}

double newcomers_deal(Newcomers *newcomers, uint64_t number, double drawn, double guess) {
    size_t count =
        newcomers->count < REMEMBERED_NEWCOMERS ? newcomers->count : REMEMBERED_NEWCOMERS;
    newcomers->asked[number % REMEMBERED_NEWCOMERS] = (float)drawn;
    newcomers->guessed[number % REMEMBERED_NEWCOMERS] = (float)guess;
    float sorted[REMEMBERED_NEWCOMERS];
    size_t rank = 0;
    for (size_t i = 0; i < count; i++) {
        sorted[i] = newcomers->asked[i];
        rank += newcomers->guessed[i] < (float)guess;
    }
    qsort(sorted, count, sizeof *sorted, lower);
    double trust = count < REMEMBERED_NEWCOMERS ? (double)count / ((double)count + FEW) : 1;
    return guess + trust * ((rank < count ? sorted[rank] : drawn) - guess);
}

static Vec2 side_normal(int side) {
    return vec2_from_angle(2 * M_PI * side / GROUND_SIDES);
}

void newcomers_cover(Newcomers *newcomers, Vec2 point) {
    for (int side = 0; side < GROUND_SIDES; side++) {
        double reach = vec2_dot(point, side_normal(side));
        newcomers->reaches[side] =
            newcomers->covers ? greater(newcomers->reaches[side], reach) : reach;
    }
    newcomers->covers = true;
}

Vec2 newcomers_confine(const Newcomers *newcomers, Vec2 from, Vec2 offset) {
    double share = 1;
    for (int side = 0; side < GROUND_SIDES; side++) {
        Vec2 normal = side_normal(side);
        double room = newcomers->reaches[side] + GROUND_EDGE - vec2_dot(from, normal);
        if (vec2_dot(offset, normal) > 0)
            share = lesser(share, room / vec2_dot(offset, normal));
    }
    return vec2_limit(offset, greater(share * vec2_length(offset), FEW_STEPS));
}
