// Reading a user's recording, in any format, into seconds and metres.
#pragma once

#include "ingest/ingested.h"
#include "ingest/text/number.h"
#include "ingest/tracks/boxes.h"
#include "ingest/units.h"

#include <stdio.h>

typedef enum { SCENE_AS_FOUND, SCENE_AS_WALKABLE, SCENE_AS_OBSTACLES } SceneReading;

typedef enum { PIXELS_AS_FOUND, PIXELS_X_Y, PIXELS_Y_X } PixelOrder;

// How one image's pixels become metres. Zero leaves it to the tracks' scale or homography.
typedef struct {
    double scale;
    const char *homography;
} ImageScale;

// What the user says. Zero leaves everything to the file, and anything else overrides it.
typedef struct {
    const char *format;    // one of ingest_format_names
    const char *columns;   // "frame,id,x,y" in order, or "id=Ped,x=3" by heading or number
    const char *encoding;  // as iconv names it
    const char *extension; // of the files to read in a folder, such as ".csv"
    DecimalMark decimal;
    bool skip_bad_rows, simulated, synthetic;
    const char *credit;

    double fps;
    const Unit *unit, *time_unit;
    double scale;           // metres per pixel
    const char *homography; // 3 x 3 numbers from image to ground, or a file of them
    Vec2 image_size;        // pixels, for boxes that are fractions of it
    Vec2 origin;            // longitude and latitude
    PixelOrder pixel_order; // in which the homography takes them
    BoxPoint box_point;
    bool in_pixels;           // whatever the file says
    bool project, has_origin; // from degrees, about `origin`

    bool one_floor, cropped; // to `floor_height`, to `within`
    bool repair, smooth;
    bool as_published;    // so faults that only those two mend go unmentioned
    const char *classes;  // those to keep, divided by commas
    double floor_height;  // in the file's unit
    Box within;           // m
    double smooth_window; // s; 0 fits it to the noise
    double max_gap;       // s

    const char *scene;   // a file of WKT or GeoJSON, or a black-and-white image
    const char *picture; // a camera frame or a floor plan
    ImageScale scene_scale, picture_scale;
    SceneReading scene_reading;
} IngestOptions;

// Exactly `count` numbers, divided by commas or, as in 1920x1080, by x.
bool numbers_parse(const char *text, double *numbers, size_t count);
// From "1920x1080".
bool size_parse(const char *text, Vec2 *size);
// From "xmin,ymin,xmax,ymax".
bool box_parse(const char *text, Box *box);

enum { MAX_FORMATS = 32 };
// Fills in the names, and a NULL after them.
void ingest_format_names(const char *names[MAX_FORMATS]);

// A file, a folder, or "-" for standard input. `ingested` is zero; free it even after a failure.
bool ingest_path(const char *path, const IngestOptions *options, Ingested *ingested, Error *error);
// The same from an open stream, which messages call `name`.
bool ingest_stream(FILE *stream, const char *name, const IngestOptions *options, Ingested *ingested,
                   Error *error);
