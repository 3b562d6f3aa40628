#include "learn/methods/lifelike/door_room.h"

#include "core/text.h"

#include <stdlib.h>

enum { COLUMNS = 11, ROWS = 12, PEOPLE = COLUMNS * ROWS };

static const double SPACING = 0.7; // m between people at the start
static const double LONGEST = 110; // s for the room to empty

bool door_room_create(double width, DoorRoom *room, Error *error) {
    *room = (DoorRoom){0};
    Recording recording = {0};
    char *walkable = NULL;
    double half = width / 2, w_comp[PEOPLE] = {0};
    bool ok =
        text_format(&walkable, error,
                    "POLYGON((-4 -9, 4 -9, 4 0, %g 0, %g 4, 4 4, 4 8, -4 8, -4 4, %g 4, %g 0, "
                    "-4 0, -4 -9))",
                    half, half, -half, -half) &&
        scene_create(walkable, NULL, &room->scene, error);
    for (int i = 0; ok && i < PEOPLE; i++) {
        int column = i % COLUMNS, row = i / COLUMNS;
        Vec2 start = {SPACING * (column - (COLUMNS - 1) / 2.0), -SPACING * (row + 1)};
        Vec2 goal = {0.2 * (7 * i % COLUMNS) - 1, 7};
        ok = recording_add_track(&recording, "", error) &&
             track_append(&recording.tracks[i], (Sample){0, start}, error) &&
             track_append(&recording.tracks[i], (Sample){LONGEST, goal}, error);
    }
    ok = ok && replay_create(&recording, w_comp, &room->scene, &room->replay, error);
    recording_free(&recording);
    free(walkable);
    return ok;
}

void door_room_free(DoorRoom *room) {
    replay_free(&room->replay);
    scene_free(&room->scene);
}
