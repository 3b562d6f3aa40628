// A crowd that leaves a room by one passage. The recorded doors show only the front of their jams,
// so a re-enactment of one never feels the whole crowd pressing.
#pragma once

#include "env/replay.h"

// Must stay where it was made. Zero may be freed.
typedef struct {
    Scene scene;
    Replay replay; // its paths say only where people start and end
} DoorRoom;

// `width` is the passage's, in metres. The caller frees the room either way.
bool door_room_create(double width, DoorRoom *room, Error *error);
void door_room_free(DoorRoom *room);
