#include "env/scenario/built_in.h"

#include "core/memory.h"
#include "env/models/orca_model.h"
#include "env/scenario/built_in/layout.h"

#include <string.h>

typedef struct {
    const char *name;
    size_t fewest, most; // people, when no number is asked for
    size_t holds;        // people; with more, the scene grows
    LayOut *lay_out;
} BuiltIn;

static const BuiltIn BUILT_INS[] = {
    {"infinite", 50, 50, 50, lay_out_infinite},
    {"hallway", 40, 40, 40, lay_out_hallway},
    {"crossing", 60, 60, 60, lay_out_crossing},
    {"circular", 40, 40, 40, lay_out_circular},
    {"obstacle", 1, 1, 10, lay_out_obstacle},
    {"crossway", 50, 50, 50, lay_out_crossway},
    {"double-crossway", 100, 100, 100, lay_out_double_crossway},
    {"circle", 12, 12, 12, lay_out_circle},
    {"circle-wide", 8, 24, 24, lay_out_circle_wide},
    {"circle-obstacles", 12, 12, 12, lay_out_circle_obstacles},
    {"procedural", 100, 100, 100, lay_out_procedural},
    {"bottleneck", 100, 100, 324, lay_out_bottleneck},
    {"four-way", 80, 80, 80, lay_out_four_way},
    {"corridor", 50, 50, 50, lay_out_corridor},
    {"random", 20, 20, 20, lay_out_random},
    {"rooms", 40, 40, 40, lay_out_rooms},
    {"procedural-small", 3, 5, 5, lay_out_procedural_small},
    {"bottleneck-small", 3, 5, 64, lay_out_bottleneck_small},
    {"pursuit", 3, 3, 5, lay_out_pursuit},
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
    Random sizing = random_stream(seed, "built-in scene's size", 0);
    if (agents == 0)
        agents = scene->fewest + random_below(&sizing, scene->most - scene->fewest + 1);
    if (!scenario_create(NULL, NULL, scenario, error) ||
        !ALLOCATE(scenario->entrants, agents, error))
        return false;
    scenario->entrant_count = agents;
    Layout layout = {scenario, scenario->entrants, agents,
                     .scale = sqrt(greater((double)agents / (double)scene->holds, 1)),
                     .random = random_stream(seed, "built-in scene", 0)};
    scenario->patience *= layout.scale;
    if (!scene->lay_out(&layout, error) || !layout_finish(&layout, error))
        return false;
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
