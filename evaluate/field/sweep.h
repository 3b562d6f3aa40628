// The pass over all frames, shared among threads: density and speed in the area, and the maps.
#pragma once

#include "evaluate/field/frames.h"

// Fills in the area's columns of the field's rows, and its maps if the setup asks for them.
bool sweep_frames(const Frames *frames, Field *field, Error *error);
