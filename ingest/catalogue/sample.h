// The synthetic dataset `sample`: three minutes in a square with a fountain. Always the same.
#pragma once

#include "core/recording.h"

bool sample_generate(Recording *recording, Error *error);
