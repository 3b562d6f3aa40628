// Who crosses the measuring line when, and the flow that makes.
#pragma once

#include "evaluate/field/frames.h"

// Finds the field's crossings, and fills in the line's columns of its rows.
bool line_measure(const Frames *frames, Field *field, Error *error);
