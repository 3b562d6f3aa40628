// What the built-in scenes are made with. Lengths are in metres, and scenes centre on the origin.
#pragma once

#include "core/random.h"
#include "env/scenario/scenario.h"

// Routes cost the square of the corners, so scenes of over a thousand people thin their obstacles.
enum { MOST_OBSTACLES = 400 };

typedef struct {
    Box box;
    bool round; // an octagon inside the box
} Obstacle;

// A scene in the making.
typedef struct {
    Scenario *scenario;
    Entrant *people; // [count]
    size_t count;
    double scale; // of lengths: 1 until the scene holds too many people
    Random random;
    Obstacle obstacles[MOST_OBSTACLES];
    size_t obstacle_count;
} Layout;

// Sets everyone's start and goal, and the walls.
typedef bool LayOut(Layout *layout, Error *error);

LayOut lay_out_infinite, lay_out_hallway, lay_out_crossing, lay_out_circular; // benchmarks.c
LayOut lay_out_corridor, lay_out_crossway, lay_out_double_crossway, lay_out_four_way; // corridors.c
LayOut lay_out_circle, lay_out_circle_wide, lay_out_circle_obstacles;                 // circles.c
LayOut lay_out_bottleneck, lay_out_bottleneck_small; // bottlenecks.c
LayOut lay_out_procedural;                           // procedural.c
LayOut lay_out_obstacle, lay_out_random, lay_out_rooms, lay_out_procedural_small,
    lay_out_pursuit; // scattered.c

static inline Box box_around(Vec2 centre, double half_x, double half_y) {
    return (Box){{centre.x - half_x, centre.y - half_y}, {centre.x + half_x, centre.y + half_y}};
}
static inline Box layout_scaled(const Layout *layout, Box box) {
    return (Box){vec2_scale(box.min, layout->scale), vec2_scale(box.max, layout->scale)};
}
static inline Vec2 quarter_turns(Vec2 point, size_t turns) {
    const Vec2 axes[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    return vec2_from_frame(point, axes[turns % 4]);
}

Vec2 layout_point_in(Layout *layout, Box area);
// Up to `most` off the spot along each axis.
Vec2 layout_near(Layout *layout, Vec2 spot, double most);
// A whole number from `least` to `most`, multiplied as the scene's area is.
size_t layout_some(Layout *layout, size_t least, size_t most);

// Makes the inside of an outline, or of a box, the walkable area.
bool layout_enclose(Layout *layout, const Vec2 *corners, size_t count, Error *error);
bool layout_enclose_box(Layout *layout, Box room, Error *error);

void layout_add_box(Layout *layout, Box box);
// Whether `box`, which may be a point, is at least `gap` from every obstacle.
bool layout_is_clear(const Layout *layout, Box box, double gap);

typedef struct {
    Box area; // holds them whole
    size_t count;
    Range size;
    bool round;
    double gap; // between obstacles; wider than a body, so that they shut nobody in
    double from_starts, from_goals;
} Scatter;

// Adds obstacles at random around people who are already placed; fewer if they do not fit.
void layout_scatter(Layout *layout, Scatter scatter);

// Writes the obstacles into the scenario.
bool layout_finish(Layout *layout, Error *error);
