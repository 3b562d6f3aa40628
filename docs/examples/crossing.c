// Ten people cross a hall with a pillar in it, while a player walks the other way.
// cc crossing.c $(pkg-config --cflags --libs footfall) -o crossing && ./crossing natural
#include <footfall/footfall.h>
#include <stdio.h>

enum { PEOPLE = 10, FRAME_RATE = 60, FRAMES = 60 * FRAME_RATE };

int main(int argc, char **argv) {
    footfall_error error;
    footfall_model *model = NULL;
    footfall_world *world = NULL;
    footfall_world_options hall;
    footfall_world_defaults(&hall, sizeof hall);
    hall.walkable = "POLYGON((0 0, 20 0, 20 12, 0 12, 0 0), (9 5, 11 5, 11 7, 9 7, 9 5))";
    int failed = footfall_model_load(argc > 1 ? argv[1] : "natural", &model, &error) ||
                 footfall_world_create(model, &hall, &world, &error);

    footfall_agent_options person;
    footfall_agent_defaults(&person, sizeof person);
    for (int i = 0; !failed && i < PEOPLE; i++) {
        person.position = (footfall_vec2){1, 1.5 + i};
        person.goal = (footfall_vec2){19, 1.5 + i};
        failed = footfall_agent_add(world, &person, NULL, &error);
    }
    footfall_id player = 0;
    footfall_body_options body;
    footfall_body_defaults(&body, sizeof body);
    failed = failed || footfall_body_add(world, &body, &player, &error);

    for (int frame = 0; !failed && frame < FRAMES; frame++) {
        footfall_vec2 at = {19 - 0.3 * frame / FRAME_RATE, 3}, velocity = {-0.3, 0};
        failed = footfall_body_move(world, player, at, velocity, &error) ||
                 footfall_world_step(world, 1.0 / FRAME_RATE, &error);
    }
    footfall_vec2 positions[PEOPLE];
    for (size_t i = 0, count = footfall_read_positions(world, positions, PEOPLE); i < count; i++)
        printf("%.2f %.2f\n", positions[i].x, positions[i].y);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    footfall_world_free(world);
    footfall_model_free(model);
    return failed;
}
