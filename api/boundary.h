// What every public function does with the host's arguments, and with failures.
#pragma once

#include "core/error.h"
#include "core/vec2.h"
#include "include/footfall/footfall.h"

// Hands the cause to a host that asked for it, and returns `status`.
footfall_status boundary_fail(footfall_status status, const Error *cause, footfall_error *error);

// The messages name the argument.
static inline bool boundary_check_given(const char *name, const void *pointer, Error *error) {
    return pointer || FAIL(error, "%s is NULL", name);
}
bool boundary_check_range(const char *name, double value, double least, double most, Error *error);
bool boundary_check_point(const char *name, footfall_vec2 point, Error *error);

// Options structs begin with their size as the host was compiled, which may be less or more than
// the library's `known_size`.
void boundary_write_defaults(const void *defaults, size_t known_size, void *options, size_t size);
// `known` holds the defaults, and receives whichever members the host has.
bool boundary_read_options(const void *options, void *known, size_t known_size, Error *error);

static inline Vec2 vec2_from_host(footfall_vec2 vector) {
    return (Vec2){vector.x, vector.y};
}

static inline footfall_vec2 vec2_for_host(Vec2 vector) {
    return (footfall_vec2){vector.x, vector.y};
}
