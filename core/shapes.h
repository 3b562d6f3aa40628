// Areas as they were drawn, before overlaps are resolved: polygons, and thickened lines and points.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t first, count; // its corners, with the inside on their left; the first is not repeated
    uint32_t polygon;    // from 1, shared with its holes; 0 round a line, which may cross itself
} Ring;

// Zero is empty. Add corners one by one, and then say what they were.
typedef struct {
    Vec2 *corners;
    Ring *rings;
    size_t corner_count, ring_count, corner_capacity, ring_capacity;
    size_t finished; // corners that belong to rings
    uint32_t polygon_count;
} Shapes;

bool shapes_add_corner(Shapes *shapes, Vec2 corner, Error *error);
// The corners may run either way round. A hole belongs to the latest polygon.
bool shapes_end_ring(Shapes *shapes, bool is_hole, Error *error);
// A line, or a single point, which is given a thickness of 0.1 m.
bool shapes_end_line(Shapes *shapes, Error *error);

// For outlines that were computed: nothing is checked, dropped or turned round.
bool shapes_add_any_corner(Shapes *shapes, Vec2 corner, Error *error);
bool shapes_end_outline(Shapes *shapes, Error *error);

// Appends all of `more`.
bool shapes_add_all(Shapes *shapes, const Shapes *more, Error *error);

Box shapes_ring_box(const Shapes *shapes, size_t ring);
void shapes_free(Shapes *shapes);

// Adds one geometry in WKT. Heights and measures are ignored.
bool shapes_add_wkt(Shapes *shapes, const char *wkt, bool lines_allowed, Error *error);

// Refuses WKT that GEOS would misread: nested too deeply, or followed by more text.
bool wkt_check_brackets(const char *wkt, Error *error);

// In m^2; negative if the corners run clockwise.
double ring_area(const Vec2 *corners, size_t count);
