// The same seeded crowds on every platform. Checks what must hold anywhere, and prints where people
// end, for run.sh to compare with this machine's. It reads a fitted place from place.scenario.
#include <footfall/footfall.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_AGENTS = 400, PRINTED = 12, PILLARS = 120 };

static const char SCENARIO[] = "[scene]\n"
                               "walkable = POLYGON((0 0, 40.5 0, 40.5 30.5, 0 30.5, 0 0))\n"
                               "obstacles = LINESTRING(20.25 -1, 20.25 12.5, 24 16)\n"
                               "[goal east]\n"
                               "area = LINESTRING(39 1, 39 29)\n"
                               "[source]\n"
                               "area = POLYGON((1 1, 19 1, 19 29, 1 29, 1 1))\n"
                               "goals = east\n"
                               "count = 150\n";

static footfall_error error;

static void require(int holds, const char *what) {
    if (!holds) {
        printf("failed: %s (%s)\n", what, error.message);
        exit(1);
    }
}
#define CALL(call) require((call) == FOOTFALL_OK, #call)

static footfall_world *create(const char *name, const char *scenario, int threads) {
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.seed = 7;
    options.threads = threads;
    options.scenario = scenario;
    CALL(footfall_model_load(name, &model, &error));
    CALL(footfall_world_create(model, &options, &world, &error));
    footfall_model_free(model);
    return world;
}

static size_t walk_scenario(const char *name, int threads, footfall_vec2 *positions) {
    footfall_world *world = create(name, SCENARIO, threads);
    footfall_body_options player;
    footfall_body_defaults(&player, sizeof player);
    player.position = (footfall_vec2){19, 20};
    player.velocity = (footfall_vec2){-1, 0};
    CALL(footfall_body_add(world, &player, NULL, &error));
    CALL(footfall_world_step(world, 1.5, &error));
    size_t count = footfall_read_positions(world, positions, MOST_AGENTS);
    footfall_world_free(world);
    return count;
}

static void check_model(const char *name) {
    static footfall_vec2 alone[MOST_AGENTS], shared[MOST_AGENTS];
    size_t count = walk_scenario(name, 1, alone);
    require(count > 130, "the scenario's people enter");
    require(walk_scenario(name, 3, shared) == count, "threads change nothing");
    for (size_t i = 0; i < count; i++)
        require(alone[i].x == shared[i].x && alone[i].y == shared[i].y, "threads change nothing");
    for (size_t i = 0; i < PRINTED; i++)
        printf("%s %.6f %.6f\n", name, alone[i].x, alone[i].y);
}

// Enough pillars for the routes of a town, and then a fence across them.
static void check_town(void) {
    footfall_vec2 corners[PILLARS];
    uint32_t sizes[PILLARS];
    for (int i = 0; i < PILLARS; i++) {
        int row = i / 12, column = i % 12;
        corners[i] = (footfall_vec2){3.0 * column + 0.13 * row, 3.0 * row + 0.07 * column};
        sizes[i] = 1;
    }
    footfall_world *world = create("orca", NULL, 1);
    CALL(footfall_world_set_polygons(world, NULL, &(footfall_polygons){corners, sizes, PILLARS},
                                     &error));
    CALL(footfall_obstacle_add(world, (footfall_vec2[]){{17, -5}, {17.5, 20}}, 2, NULL, &error));
    footfall_agent_options person;
    footfall_agent_defaults(&person, sizeof person);
    person.position = (footfall_vec2){1.5, 10};
    person.goal = (footfall_vec2){32, 11};
    CALL(footfall_agent_add(world, &person, NULL, &error));
    CALL(footfall_world_step(world, 45, &error));
    footfall_state state = FOOTFALL_WALKING;
    footfall_read_states(world, &state, 1);
    require(state == FOOTFALL_ARRIVED, "the way round the fence is found");
    require(footfall_world_set_geometry(world, "POLYGON((0 0, 1", NULL, &error) ==
                    FOOTFALL_BAD_GEOMETRY &&
                strstr(error.message, "walkable area"),
            "bad geometry is explained");
    footfall_world_free(world);
}

// Its warm-up is long enough for rounding to part the platforms' paths, so none is printed.
static void check_place(void) {
    static char text[1 << 18];
    FILE *file = fopen("place.scenario", "rb");
    require(file && fread(text, 1, sizeof text - 1, file) > 0, "a place is given");
    fclose(file);
    footfall_world *world = create("lifelike", text, 1);
    CALL(footfall_world_step(world, 5, &error));
    require(footfall_agent_count(world) > 0, "the place has people");
    footfall_world_free(world);
}

int main(void) {
    const char *models[] = {"orca", "social-force", "lifelike", "natural", "cedrl", "perception"};
    for (size_t i = 0; i < sizeof models / sizeof *models; i++)
        check_model(models[i]);
    check_town();
    check_place();
    return 0;
}
