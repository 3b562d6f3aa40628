#include "env/scenario/built_in/layout.h"

#include "core/file.h"
#include "core/memory.h"

#include <string.h>

enum { TRIES_PER_OBSTACLE = 300, FRESH_STARTS = 8 };

Vec2 layout_point_in(Layout *layout, Box area) {
    double x = random_between(&layout->random, area.min.x, area.max.x);
    return (Vec2){x, random_between(&layout->random, area.min.y, area.max.y)};
}

Vec2 layout_near(Layout *layout, Vec2 spot, double most) {
    return vec2_add(spot, layout_point_in(layout, box_around((Vec2){0, 0}, most, most)));
}

size_t layout_some(Layout *layout, size_t least, size_t most) {
    size_t drawn = least + random_below(&layout->random, most - least + 1);
    return (size_t)lesser((double)drawn * layout->scale * layout->scale, MOST_OBSTACLES);
}

static bool append(Bytes *wkt, const char *text, Error *error) {
    return bytes_append(wkt, text, strlen(text), error);
}

static bool append_polygon(Bytes *wkt, const Vec2 *corners, size_t count, Error *error) {
    bool ok = append(wkt, "POLYGON((", error);
    for (size_t i = 0; ok && i <= count; i++) {
        char text[64];
        Vec2 corner = corners[i < count ? i : 0];
        snprintf(text, sizeof text, "%g %g%s", corner.x, corner.y, i < count ? ", " : "))");
        ok = append(wkt, text, error);
    }
    return ok;
}

bool layout_enclose(Layout *layout, const Vec2 *corners, size_t count, Error *error) {
    Bytes wkt = {0};
    bool ok = append_polygon(&wkt, corners, count, error);
    layout->scenario->walkable = wkt.data;
    return ok;
}

bool layout_enclose_box(Layout *layout, Box room, Error *error) {
    const Vec2 corners[] = {room.min, {room.max.x, room.min.y}, room.max, {room.min.x, room.max.y}};
    return layout_enclose(layout, corners, COUNT_OF(corners), error);
}

void layout_add_box(Layout *layout, Box box) {
    if (layout->obstacle_count < MOST_OBSTACLES)
        layout->obstacles[layout->obstacle_count++] = (Obstacle){box, false};
}

static bool are_apart(Box a, Box b, double gap) {
    Box shared = box_intersection(a, b);
    Vec2 between = {greater(shared.min.x - shared.max.x, 0),
                    greater(shared.min.y - shared.max.y, 0)};
    return vec2_dot(between, between) >= gap * gap;
}

bool layout_is_clear(const Layout *layout, Box box, double gap) {
    for (size_t i = 0; i < layout->obstacle_count; i++)
        if (!are_apart(layout->obstacles[i].box, box, gap))
            return false;
    return true;
}

static bool spares_people(const Layout *layout, const Scatter *scatter, Box box) {
    for (size_t i = 0; i < layout->count; i++) {
        const Journey *journey = &layout->people[i].journey;
        if (!are_apart(box, (Box){journey->start, journey->start}, scatter->from_starts) ||
            !are_apart(box, (Box){journey->goal, journey->goal}, scatter->from_goals))
            return false;
    }
    return true;
}

// Later tries are smaller, to fit what room is left.
static bool add_one(Layout *layout, const Scatter *scatter) {
    for (int tries = 0; tries < TRIES_PER_OBSTACLE; tries++) {
        Range size = scatter->size;
        size.most -= (size.most - size.least) * tries / TRIES_PER_OBSTACLE;
        double half_x = random_between(&layout->random, size.least, size.most) / 2;
        double half_y =
            scatter->round ? half_x : random_between(&layout->random, size.least, size.most) / 2;
        Vec2 centre = layout_point_in(layout, box_grown(scatter->area, -greater(half_x, half_y)));
        Box box = box_around(centre, half_x, half_y);
        if (layout_is_clear(layout, box, scatter->gap) && spares_people(layout, scatter, box)) {
            layout->obstacles[layout->obstacle_count++] = (Obstacle){box, scatter->round};
            return true;
        }
    }
    return false;
}

void layout_scatter(Layout *layout, Scatter scatter) {
    size_t before = layout->obstacle_count;
    size_t wanted = (size_t)lesser((double)(before + scatter.count), MOST_OBSTACLES);
    for (int starts = 0; starts < FRESH_STARTS && layout->obstacle_count < wanted; starts++) {
        layout->obstacle_count = before;
        for (bool fits = true; fits && layout->obstacle_count < wanted;)
            fits = add_one(layout, &scatter);
    }
}

static bool append_obstacle(Bytes *wkt, Obstacle obstacle, Error *error) {
    Vec2 centre = vec2_lerp(obstacle.box.min, obstacle.box.max, 0.5), corners[8];
    Vec2 half = vec2_sub(obstacle.box.max, centre);
    size_t count = 0;
    for (size_t turns = 0; turns < 4; turns++) {
        const Vec2 square[] = {{1, 1}}, octagon[] = {{1, M_SQRT2 - 1}, {M_SQRT2 - 1, 1}};
        for (size_t i = 0; i < (obstacle.round ? COUNT_OF(octagon) : COUNT_OF(square)); i++) {
            Vec2 unit = quarter_turns(obstacle.round ? octagon[i] : square[i], turns);
            corners[count++] = (Vec2){centre.x + unit.x * half.x, centre.y + unit.y * half.y};
        }
    }
    return append_polygon(wkt, corners, count, error);
}

bool layout_finish(Layout *layout, Error *error) {
    Bytes wkt = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < layout->obstacle_count; i++)
        ok = append(&wkt, i == 0 ? "GEOMETRYCOLLECTION(" : ", ", error) &&
             append_obstacle(&wkt, layout->obstacles[i], error) &&
             (i + 1 < layout->obstacle_count || append(&wkt, ")", error));
    layout->scenario->obstacles = wkt.data;
    return ok;
}
