// What moves people who have nowhere to go: they come to a halt, and still make way for others.
#pragma once

#include "env/model.h"

// Keeps the size and caution of `walking`. Owns nothing.
Model standing_model(Motion walking);
