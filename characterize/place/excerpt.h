// A span of a recording's time, as if the camera had run for only that long.
#pragma once

#include "core/recording.h"

// Drops the samples before `from` and after `to` seconds, and the tracks that are left empty.
void recording_keep_between(Recording *recording, double from, double to);
