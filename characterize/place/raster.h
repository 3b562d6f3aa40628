// Square cells over the ground, which count the lines that come near them.
#pragma once

#include "core/error.h"
#include "core/vec2.h"

#include <stddef.h>
#include <stdint.h>

// Zero may be freed.
typedef struct {
    Vec2 origin; // m, the corner of least x and y
    double cell; // m
    size_t columns, rows;
    uint32_t *counts; // [rows][columns]
    uint32_t *latest; // likewise: the last line that each cell counted, plus 1
} Raster;

// Cells are larger than `cell` where there would be too many.
bool raster_create(Box bounds, double cell, Raster *raster, Error *error);
void raster_free(Raster *raster);

// Counts a piece of a line in the cells whose middles are within `reach` of it. A line counts
// once in a cell, provided that all its pieces come before the next line's.
void raster_count(Raster *raster, size_t line, Vec2 from, Vec2 to, double reach);
void raster_count_points(Raster *raster, size_t line, const Vec2 *points, size_t count,
                         double reach);

// The cell nearest to a point, and a cell's middle.
size_t raster_cell(const Raster *raster, Vec2 point);
Vec2 raster_middle(const Raster *raster, size_t cell);
