// Density, speed and flow, frame by frame, as pedestrian engineers measure them.
#pragma once

#include "core/recording.h"
#include "core/scene.h"
#include "evaluate/field/outline.h"

#include <stdint.h>

#define LARGEST_FRAME (INT64_C(1) << 52)

typedef enum { FIELD_CLASSIC, FIELD_VORONOI } FieldMethod;

// Indexed by FieldMethod; ends with NULL.
extern const char *const FIELD_METHOD_NAMES[];

// Frame f is at f / rate seconds.
typedef struct {
    const char *area, *line;          // WKT; either may be NULL
    const char *walkable, *obstacles; // WKT; either may be NULL
    FieldMethod method;
    double cutoff; // m, the radius that limits a Voronoi cell; 0 for none

    double rate;                     // frames per second
    int64_t frame_step;              // speed spans this many frames before and after
    int64_t flow_window;             // frames
    int64_t first_frame, last_frame; // only these are measured

    bool maps;
    double map_cell; // m; 0 chooses
    int threads;
} FieldSetup;

// What cannot be measured, such as the speed in an empty area, is NaN.
typedef struct {
    int64_t frame;
    size_t people;  // strictly inside the area
    double density; // 1/m^2
    double speed;   // m/s
    double covered; // the share of the area that Voronoi cells cover

    size_t crossed;    // N: those who have crossed the line so far
    double flow;       // 1/s, in the window that holds this frame
    double line_speed; // m/s, the mean of those who crossed in that window
} FieldRow;

// A person's first crossing of the line.
typedef struct {
    size_t track;
    int64_t frame;
    double speed;  // m/s
    bool leftward; // as seen along the line
} Crossing;

// Consecutive frames that a person spends outside the walkable area or in an obstacle.
typedef struct {
    size_t track;
    int64_t first_frame, last_frame;
} Stray;

// Averages over time on a grid of square cells.
typedef struct {
    double *density, *speed; // [rows][columns], the row of least y first; NaN if unvisited
    size_t columns, rows;
    Vec2 origin;        // m, the corner of least x and y
    double cell;        // m
    size_t frame_count; // of the frames that were averaged
} FieldMaps;

// Zero is empty, and may be freed.
typedef struct {
    Scene scene;
    Outline area, line;
    double area_size;     // m^2
    double walkable_size; // m^2, the part of the area that is free ground
    double line_length;   // m

    FieldRow *rows; // every frame in order, less those of long times with nobody present
    size_t row_count;
    Crossing *crossings; // in order of time
    size_t crossing_count;
    Stray *strays; // person by person
    size_t stray_count, stray_capacity;
    FieldMaps maps; // if asked for
} Field;

// Rate, frame step and flow window for a source of `rate` frames per second, or 0 if it has none.
FieldSetup field_defaults(double rate);

// On failure there is nothing to free.
bool field_measure(const Recording *recording, const FieldSetup *setup, Field *field, Error *error);
void field_free(Field *field);
