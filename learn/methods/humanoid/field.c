#include "learn/methods/humanoid/navigation.h"

#include <string.h>

static const double CELL = FIELD_SIDE / FIELD_CELLS; // m
static const double SEEN_RADIUS = 0.25;              // m, of a person

// Most cells are empty, so the others must be large for the field to weigh as much as the features.
static const float MARK = 3;
static const double USUAL_CLOSING = 1.2; // m/s

enum { SEEN_WALLS = 128 };

// From metres in the walker's frame to cells.
static Vec2 in_cells(Vec2 point, Body self, Vec2 facing) {
    Vec2 local = vec2_to_frame(vec2_sub(point, self.position), facing);
    return vec2_scale(vec2_add(local, (Vec2){FIELD_BEHIND, FIELD_SIDE / 2}), 1 / CELL);
}

typedef enum { THING_WALL = -1, THING_PERSON = 1 } Thing;

static void mark(float *features, Vec2 cell, Vec2 velocity, Thing thing) {
    if (!(cell.x >= 0 && cell.y >= 0 && cell.x < FIELD_CELLS && cell.y < FIELD_CELLS))
        return;
    features += ((size_t)cell.x * FIELD_CELLS + (size_t)cell.y) * FIELD_CHANNELS;
    features[0] = MARK * (float)(velocity.x / USUAL_CLOSING);
    features[1] = MARK * (float)(velocity.y / USUAL_CLOSING);
    features[2] = MARK * (float)thing;
}

// Only the stretch that can lie in the field is walked, so a long wall costs no more than a short.
static void draw_wall(float *features, Vec2 from, Vec2 to, Vec2 velocity) {
    const double middle = FIELD_CELLS / 2.0, pace = 0.5; // cells
    Vec2 along = vec2_direction(vec2_sub(to, from), (Vec2){1, 0});
    double nearest = vec2_dot(vec2_sub((Vec2){middle, middle}, from), along);
    double first = greater(nearest - M_SQRT2 * middle, 0);
    double last = lesser(nearest + M_SQRT2 * middle, vec2_distance(from, to));
    for (int i = 0; first + i * pace <= last; i++)
        mark(features, vec2_add_scaled(from, along, first + i * pace), velocity, THING_WALL);
}

static void draw_person(float *features, Vec2 centre, Vec2 velocity) {
    int reach = (int)ceil(SEEN_RADIUS / CELL);
    for (int x = -reach; x <= reach; x++)
        for (int y = -reach; y <= reach; y++) {
            Vec2 cell = {floor(centre.x) + x + 0.5, floor(centre.y) + y + 0.5};
            if (vec2_distance(cell, centre) <= SEEN_RADIUS / CELL)
                mark(features, cell, velocity, THING_PERSON);
        }
}

void field_draw(Body self, Vec2 facing, Surroundings around, float *features) {
    memset(features, 0, FIELD_FEATURES * sizeof *features);
    uint32_t walls[SEEN_WALLS];
    size_t count = scene_walls_near(around.scene, self.position, FIELD_RANGE, walls, SEEN_WALLS);
    Vec2 standing = vec2_to_frame(vec2_scale(self.velocity, -1), facing);
    for (size_t i = 0; i < count; i++) {
        const Wall *wall = &around.scene->walls[walls[i]];
        draw_wall(features, in_cells(wall->from, self, facing), in_cells(wall->to, self, facing),
                  standing);
    }
    for (const Body *other = around.others; other < around.others + around.other_count; other++)
        draw_person(features, in_cells(other->position, self, facing),
                    vec2_to_frame(vec2_sub(other->velocity, self.velocity), facing));
}

void field_mirror(float *features) {
    for (size_t ahead = 0; ahead < FIELD_CELLS; ahead++, features += FIELD_FEATURES / FIELD_CELLS)
        for (size_t i = 0; i < FIELD_CELLS / 2; i++)
            for (size_t channel = 0; channel < FIELD_CHANNELS; channel++) {
                float *right = features + i * FIELD_CHANNELS + channel;
                float *left = features + (FIELD_CELLS - 1 - i) * FIELD_CHANNELS + channel;
                float sign = channel == 1 ? -1 : 1, kept = *right;
                *right = sign * *left;
                *left = sign * kept;
            }
}
