#include "env/simulation/queue_layout.h"

#include "core/memory.h"
#include "env/scenario/area.h"

enum { MOST_PLACES = 2000, DIRECTIONS = 16, PLACES_FORESEEN = 3 };

// In metres.
static const double SERVER_SPACING = 0.7;
static const double HEAD_ROOM = 1.2;  // from the counter to the head of the line
static const double LINE_ROOM = 0.95; // between one line and another, or another bend of it
static const double WALL_ROOM = 0.6, SERVER_WALL_ROOM = 0.28;
static const double LONGEST_LOOK = 8;

// An area of one piece per server has one in each. In any other they stand along its length.
static void place_servers(const Scene *area, size_t count, Vec2 *servers, Vec2 *along) {
    const Wall *longest = area->walls;
    for (const Wall *wall = area->walls; wall < area->walls + area->wall_count; wall++)
        if (vec2_distance(wall->from, wall->to) > vec2_distance(longest->from, longest->to))
            longest = wall;
    size_t pieces = 0;
    Vec2 middle;
    for (size_t wall = 0; area_next_piece(area, &wall, &middle); pieces++)
        if (pieces < count)
            servers[pieces] = middle;
    *along = longest->direction;
    if (pieces == count) {
        *along = vec2_direction(vec2_sub(servers[count - 1], servers[0]), *along);
        return;
    }
    Vec2 centre = area_centre(area);
    double half = 0;
    for (size_t i = 0; i < area->wall_count; i++)
        half = greater(half, vec2_dot(vec2_sub(area->walls[i].from, centre), *along));
    double spacing = greater(2 * half / (double)count, SERVER_SPACING);
    for (size_t i = 0; i < count; i++)
        servers[i] =
            vec2_add_scaled(centre, *along, spacing * ((double)i - (double)(count - 1) / 2));
}

// Where the first people who call at the stop come from.
static Vec2 origin_of_callers(const Scenario *scenario, size_t stop) {
    for (const Source *source = scenario->sources;
         source < scenario->sources + scenario->source_count; source++)
        for (size_t i = 0; i < source->step_count; i++)
            for (size_t k = 0; k < source->steps[i].stops.count; k++)
                if (source->steps[i].stops.items[k].index == stop && !source->is_errand)
                    return area_centre(&source->shape);
    return area_centre(&scenario->stops[stop].shape);
}

static double free_length(const Scene *walls, Vec2 from, Vec2 direction) {
    double length = HEAD_ROOM;
    while (length < LONGEST_LOOK) {
        Vec2 at = vec2_add_scaled(from, direction, length);
        if (scene_blocks(walls, from, at) || scene_wall_distance(walls, at, WALL_ROOM) < WALL_ROOM)
            break;
        length += PLACE_SPACING;
    }
    return lesser(length, LONGEST_LOOK);
}

// Into the open, square to the counter and to the wall behind it, on the side that callers come
// from.
static Vec2 choose_backward(const Scene *walls, Vec2 centre, Vec2 along, bool is_long,
                            Vec2 origin) {
    Vec2 to_origin = vec2_direction(vec2_sub(origin, centre), along), best = along;
    Vec2 to_wall = vec2_direction(scene_offset_to_wall(walls, centre, HEAD_ROOM), (Vec2){0, 0});
    along = is_long ? along : vec2_direction(to_wall, to_origin);
    double best_score = -INFINITY;
    for (int i = 0; i < DIRECTIONS; i++) {
        Vec2 turn = vec2_from_angle(2 * M_PI * i / DIRECTIONS);
        Vec2 direction = vec2_from_frame(turn, along);
        double squareness = is_long ? fabs(turn.y) : greater(fabs(turn.x), 0.9 * fabs(turn.y));
        double score = free_length(walls, centre, direction) / LONGEST_LOOK + 2 * squareness +
                       0.4 * vec2_dot(direction, to_origin);
        if (score > best_score) {
            best_score = score;
            best = direction;
        }
    }
    return best;
}

static bool add_place(QueueLayout *layout, Vec2 place, Error *error) {
    if (!RESERVE(layout->places, layout->place_capacity, layout->place_count + 1, error))
        return false;
    layout->places[layout->place_count++] = place;
    layout->is_full = layout->place_count == MOST_PLACES;
    return true;
}

static bool follow_line(const Stop *stop, QueueLayout *layout, Error *error) {
    double ahead = 0; // m from the segment's start to the next place
    for (size_t i = 0; i + 1 < stop->line_count; i++) {
        Vec2 from = stop->line[i], to = stop->line[i + 1];
        double length = vec2_distance(from, to);
        layout->backward = vec2_direction(vec2_sub(to, from), layout->backward);
        while (ahead <= length && !layout->is_full) {
            if (!add_place(layout, vec2_add_scaled(from, layout->backward, ahead), error))
                return false;
            ahead += PLACE_SPACING;
        }
        ahead -= length;
    }
    return true;
}

bool queue_layout_begin(const Scenario *scenario, const Scene *walls, size_t stop,
                        QueueLayout *layout, Error *error) {
    const Stop *counter = &scenario->stops[stop];
    if (!layout->servers && !ALLOCATE(layout->servers, counter->servers, error))
        return false;
    layout->server_count = counter->servers;
    layout->place_count = 0;
    layout->is_full = false;
    Vec2 along, centre = area_centre(&counter->shape);
    place_servers(&counter->shape, counter->servers, layout->servers, &along);
    for (size_t i = 0; i < counter->servers; i++)
        layout->servers[i] = scene_nearest_free(walls, layout->servers[i], SERVER_WALL_ROOM);
    centre = scene_nearest_free(walls, centre, SERVER_WALL_ROOM);
    bool is_long = counter->servers > 1 ||
                   vec2_distance(counter->shape.bounds.min, counter->shape.bounds.max) > 0.5;
    layout->origin = origin_of_callers(scenario, stop);
    layout->backward = choose_backward(walls, centre, along, is_long, layout->origin);
    if (counter->line_count > 0)
        return follow_line(counter, layout, error);
    Vec2 head = vec2_add_scaled(centre, layout->backward, HEAD_ROOM);
    return add_place(layout, scene_blocks(walls, centre, head) ? centre : head, error);
}

void queue_layout_free(QueueLayout *layout) {
    free(layout->servers);
    free(layout->places);
}

static bool is_clear(const QueueLayout *layouts, size_t count, const QueueLayout *own,
                     const Scene *walls, Vec2 at) {
    if (scene_wall_distance(walls, at, WALL_ROOM) < WALL_ROOM ||
        scene_blocks(walls, own->places[own->place_count - 1], at))
        return false;
    for (const QueueLayout *layout = layouts; layout < layouts + count; layout++) {
        for (size_t i = 0; i < layout->server_count; i++)
            if (vec2_distance(layout->servers[i], at) < LINE_ROOM)
                return false;
        for (size_t i = 0; i + (layout == own) < layout->place_count; i++)
            if (vec2_distance(layout->places[i], at) < LINE_ROOM)
                return false;
    }
    return true;
}

// Straight on where there is room for a few more, and otherwise by the least turn that has it.
static bool extend(QueueLayout *layouts, size_t count, QueueLayout *own, const Scene *walls,
                   Error *error) {
    Vec2 tail = own->places[own->place_count - 1], best = own->backward;
    int best_room = 0, side = vec2_cross(own->backward, vec2_sub(own->origin, tail)) < 0 ? -1 : 1;
    for (int i = 0; i <= DIRECTIONS / 2 && best_room < PLACES_FORESEEN; i++) {
        int turns = side * (i % 2 ? (i + 1) / 2 : -i / 2), room = 0;
        Vec2 direction =
            vec2_from_frame(vec2_from_angle(2 * M_PI * turns / DIRECTIONS), own->backward);
        while (room < PLACES_FORESEEN &&
               is_clear(layouts, count, own, walls,
                        vec2_add_scaled(tail, direction, PLACE_SPACING * (room + 1))))
            room++;
        if (room > best_room) {
            best_room = room;
            best = direction;
        }
    }
    own->backward = best;
    own->is_full = best_room == 0;
    return own->is_full || add_place(own, vec2_add_scaled(tail, best, PLACE_SPACING), error);
}

bool queue_layout_place(QueueLayout *layouts, size_t count, size_t stop, const Scene *walls,
                        size_t index, Vec2 *place, Error *error) {
    QueueLayout *own = &layouts[stop];
    while (index >= own->place_count && !own->is_full)
        if (!extend(layouts, count, own, walls, error))
            return false;
    *place = own->places[index < own->place_count ? index : own->place_count - 1];
    return true;
}

Vec2 queue_layout_facing(const QueueLayout *layout, size_t index) {
    index = index < layout->place_count ? index : layout->place_count - 1;
    Vec2 ahead = index > 0 ? layout->places[index - 1] : layout->servers[layout->server_count / 2];
    return vec2_direction(vec2_sub(ahead, layout->places[index]), (Vec2){0, 0});
}
