#include "env/scenario/built_in.h"

#include "core/memory.h"
#include "core/random.h"
#include "core/text.h"
#include "env/models/orca_model.h"

#include <string.h>

// In metres. People start on a lattice, each a little off their spot, so that none overlap.
static const double LATTICE = 1, UNTIDINESS = 0.2;

// Sets everyone's start and goal. Scenes are centred on the origin and `scale` times the paper's.
typedef void Layout(Entrant *people, size_t count, double scale, Random *random);

static Vec2 untidy(Vec2 spot, Random *random) {
    spot.x += random_between(random, -UNTIDINESS, UNTIDINESS);
    spot.y += random_between(random, -UNTIDINESS, UNTIDINESS);
    return spot;
}

static Vec2 quarter_turns(Vec2 point, size_t turns) {
    const Vec2 axes[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    return vec2_from_frame(point, axes[turns % 4]);
}

// The index-th spot in square rings, from the outermost inwards.
static Vec2 ring_spot(size_t index, double side) {
    size_t spots = (size_t)(side / LATTICE);
    for (; index >= 4 * spots && spots > 2; spots -= 2)
        index -= 4 * spots;
    size_t along = index / 4;
    double half = (double)spots * LATTICE / 2;
    return quarter_turns((Vec2){-half, (double)along * LATTICE - half}, index);
}

// From the edge of a square to a point on one of its other three sides.
static void lay_out_infinite(Entrant *people, size_t count, double scale, Random *random) {
    double side = 20 * scale;
    size_t spots = (size_t)(80 * scale * scale);
    for (size_t spot = 0, placed = 0; placed < count; spot++) {
        if (random_below(random, spots - spot) >= count - placed)
            continue;
        Journey *journey = &people[placed++].journey;
        journey->start = untidy(ring_spot(spot, side), random);
        Vec2 goal = {-side / 2, random_between(random, -side / 2, side / 2)};
        journey->goal = quarter_turns(goal, spot + 1 + random_below(random, 3));
    }
}

// Blocks of people at the ends of some arms, each bound for the far end of the opposite arm.
static void lay_out_blocks(Entrant *people, size_t count, size_t arms, Vec2 size, Random *random) {
    size_t abreast = (size_t)(size.y / LATTICE);
    for (size_t i = 0; i < count; i++) {
        size_t row = i / arms / abreast, column = i / arms % abreast, turns = i % arms * (4 / arms);
        Vec2 spot = {(double)row * LATTICE - size.x / 2,
                     ((double)column - (double)(abreast - 1) / 2) * LATTICE};
        people[i].journey.start = quarter_turns(untidy(spot, random), turns);
        people[i].journey.goal = quarter_turns(untidy((Vec2){size.x / 2, spot.y}, random), turns);
    }
}

static void lay_out_hallway(Entrant *people, size_t count, double scale, Random *random) {
    lay_out_blocks(people, count, 2, vec2_scale((Vec2){28, 10}, scale), random);
}

static void lay_out_crossing(Entrant *people, size_t count, double scale, Random *random) {
    lay_out_blocks(people, count, 4, vec2_scale((Vec2){30, 5}, scale), random);
}

// Evenly round a circle, or round several when one cannot hold everyone, each bound for the
// opposite point.
static void lay_out_circular(Entrant *people, size_t count, double scale, Random *random) {
    for (size_t ring = 0, placed = 0; placed < count; ring++) {
        double radius = 10 * scale - (double)ring * LATTICE, phase = random_uniform(random);
        size_t on_ring = (size_t)lesser(2 * M_PI * radius / LATTICE, (double)(count - placed));
        for (size_t i = 0; i < on_ring; i++) {
            Journey *journey = &people[placed++].journey;
            double angle = 2 * M_PI * ((double)i + phase) / (double)on_ring;
            journey->start = vec2_scale(vec2_from_angle(angle), radius);
            journey->goal = vec2_scale(journey->start, -1);
        }
    }
}

typedef struct {
    const char *name;
    size_t agents;
    Layout *lay_out;
    Vec2 room; // m; zero for open ground
} BuiltIn;

static const BuiltIn BUILT_INS[] = {
    {"infinite", 50, lay_out_infinite, {0, 0}},
    {"hallway", 40, lay_out_hallway, {30, 15}},
    {"crossing", 60, lay_out_crossing, {0, 0}},
    {"circular", 40, lay_out_circular, {0, 0}},
};

const char *built_in_name(size_t index) {
    return index < COUNT_OF(BUILT_INS) ? BUILT_INS[index].name : NULL;
}

static const BuiltIn *find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(BUILT_INS); i++)
        if (strcmp(name, BUILT_INS[i].name) == 0)
            return &BUILT_INS[i];
    return NULL;
}

bool built_in_exists(const char *name) {
    return find(name) != NULL;
}

bool built_in_create(const char *name, size_t agents, uint64_t seed, Scenario *scenario,
                     Error *error) {
    const BuiltIn *scene = find(name);
    if (!scene)
        return FAIL(error, "no built-in scene is named '%s'", name);
    agents = agents ? agents : scene->agents;
    double scale = sqrt(greater((double)agents / (double)scene->agents, 1));
    Vec2 half = vec2_scale(scene->room, scale / 2);
    if (!scenario_create(NULL, NULL, scenario, error) ||
        !ALLOCATE(scenario->entrants, agents, error) ||
        (half.x > 0 &&
         !text_format(&scenario->walkable, error, "POLYGON((%g %g, %g %g, %g %g, %g %g, %g %g))",
                      -half.x, -half.y, half.x, -half.y, half.x, half.y, -half.x, half.y, -half.x,
                      -half.y)))
        return false;
    scenario->entrant_count = agents;
    scenario->patience *= scale;
    Random random = random_stream(seed, "built-in scene", 0);
    scene->lay_out(scenario->entrants, agents, scale, &random);
    for (size_t i = 0; i < agents; i++) {
        Journey *journey = &scenario->entrants[i].journey;
        Vec2 forward = vec2_direction(vec2_sub(journey->goal, journey->start), (Vec2){1, 0});
        journey->first_velocity = vec2_scale(forward, WALKING_SPEED);
        journey->w_comp = USUAL_W_COMP;
        scenario->bounds =
            box_including(box_including(scenario->bounds, journey->start), journey->goal);
    }
    return true;
}
