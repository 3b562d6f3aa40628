// Scenes in which starts, goals and obstacles all fall at random.
#include "core/memory.h"
#include "env/scenario/built_in/layout.h"

static const double WALL_CLEARANCE = 0.6, CHASE_SECONDS = 30;

// Sparse enough that drawing again and again soon finds everyone a place.
typedef struct {
    Box starts, goals;
    double apart;  // between starts
    double way;    // the least from a start to its goal
    double across; // if not 0, a goal is at most this far along each axis from opposite its start
} Trips;

// Cells so small that each holds at most one start.
typedef struct {
    Vec2 origin;
    double size;
    size_t columns;
    const Vec2 **starts;
} Taken;

enum { NEAR_CELLS = 2 };

static bool take(Taken *taken, const Vec2 *start, double apart) {
    Vec2 at = vec2_scale(vec2_sub(*start, taken->origin), 1 / taken->size);
    size_t column = (size_t)at.x + NEAR_CELLS, row = (size_t)at.y + NEAR_CELLS;
    for (size_t y = row - NEAR_CELLS; y <= row + NEAR_CELLS; y++)
        for (size_t x = column - NEAR_CELLS; x <= column + NEAR_CELLS; x++) {
            const Vec2 *other = taken->starts[y * taken->columns + x];
            if (other && vec2_distance(*other, *start) < apart)
                return false;
        }
    taken->starts[row * taken->columns + column] = start;
    return true;
}

static bool draw_trip(Layout *layout, const Trips *trips, Journey *journey) {
    journey->start = layout_point_in(layout, trips->starts);
    Box opposite = box_around(vec2_scale(journey->start, -1), trips->across, trips->across);
    journey->goal = layout_point_in(
        layout, trips->across > 0 ? box_intersection(trips->goals, opposite) : trips->goals);
    return vec2_distance(journey->start, journey->goal) >= trips->way &&
           layout_is_clear(layout, (Box){journey->start, journey->start}, WALL_CLEARANCE) &&
           layout_is_clear(layout, (Box){journey->goal, journey->goal}, WALL_CLEARANCE);
}

// With `chase`, everyone but the first is bound for the first.
static bool place_people(Layout *layout, Trips trips, bool chase, Error *error) {
    Taken taken = {trips.starts.min, .size = trips.apart * M_SQRT1_2};
    Vec2 cells = vec2_scale(vec2_sub(trips.starts.max, trips.starts.min), 1 / taken.size);
    size_t border = 2 * NEAR_CELLS + 1;
    taken.columns = (size_t)cells.x + border;
    if (!ALLOCATE(taken.starts, taken.columns * ((size_t)cells.y + border), error))
        return false;
    for (size_t placed = 0; placed < layout->count;) {
        Journey *journey = &layout->people[placed].journey;
        if (chase && placed == 1) {
            Vec2 quarry = layout->people[0].journey.start;
            trips = (Trips){trips.starts, {quarry, quarry}, trips.apart, .way = trips.way};
        }
        journey->quarry = chase && placed > 0 ? quarry_of(0) : NO_QUARRY;
        placed += draw_trip(layout, &trips, journey) && take(&taken, &journey->start, trips.apart);
    }
    free(taken.starts);
    return true;
}

static Box square(const Layout *layout, double side) {
    return layout_scaled(layout, box_around((Vec2){0, 0}, side / 2, side / 2));
}

bool lay_out_obstacle(Layout *layout, Error *error) {
    Trips trips = {layout_scaled(layout, (Box){{-11, -5}, {-9, 5}}),
                   layout_scaled(layout, (Box){{9, -5}, {11, 5}}), .apart = 0.8};
    if (!place_people(layout, trips, false, error))
        return false;
    layout_scatter(layout,
                   (Scatter){square(layout, 16), layout_some(layout, 20, 30), .size = {0.6, 1.2},
                             .round = true, .gap = 1, .from_starts = 1, .from_goals = 1});
    return true;
}

bool lay_out_random(Layout *layout, Error *error) {
    Box ground = square(layout, 20);
    if (!place_people(layout, (Trips){ground, ground, .apart = 0.8, .way = 2}, false, error))
        return false;
    layout_scatter(layout,
                   (Scatter){ground, layout_some(layout, 8, 12), .size = {0.4, 0.6}, .round = true,
                             .gap = 1, .from_starts = 0.8, .from_goals = 0.8});
    return true;
}

// Four rooms in a square, with a door between neighbours. The objects are free-standing boxes.
bool lay_out_rooms(Layout *layout, Error *error) {
    const Box partitions[] = {{{0, -0.1}, {3.5, 0.1}}, {{6.5, -0.1}, {10, 0.1}}};
    for (size_t i = 0; i < 4 * COUNT_OF(partitions); i++) {
        Box wall = layout_scaled(layout, partitions[i / 4]);
        Vec2 corner = quarter_turns(wall.min, i);
        layout_add_box(layout, box_including((Box){corner, corner}, quarter_turns(wall.max, i)));
    }
    Box building = square(layout, 20), floor = box_grown(building, -WALL_CLEARANCE);
    if (!place_people(layout, (Trips){floor, floor, .apart = 0.8, .way = 8}, false, error))
        return false;
    layout_scatter(layout,
                   (Scatter){box_grown(building, -2), layout_some(layout, 4, 6), .size = {0.6, 1},
                             .gap = 2, .from_starts = 0.6, .from_goals = 0.6});
    return layout_enclose_box(layout, building, error);
}

// Roomy enough for bodies that turn slowly.
static bool lay_out_small_room(Layout *layout, bool chase, Error *error) {
    const double gap = 1.2, from_goals = 1;
    Box room = square(layout, 10), floor = box_grown(room, -from_goals);
    if (!place_people(layout, (Trips){floor, floor, gap, .way = 4, .across = 1.5}, chase, error))
        return false;
    layout_scatter(layout,
                   (Scatter){box_grown(room, -gap), layout_some(layout, 0, 10), .size = {0.4, 1.2},
                             .gap = gap, .from_starts = 0.8, .from_goals = from_goals});
    return layout_enclose_box(layout, room, error);
}

bool lay_out_procedural_small(Layout *layout, Error *error) {
    return lay_out_small_room(layout, false, error);
}

bool lay_out_pursuit(Layout *layout, Error *error) {
    layout->scenario->patience = CHASE_SECONDS * layout->scale;
    return lay_out_small_room(layout, true, error);
}
