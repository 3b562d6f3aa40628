// Figures as values, and their SVG, PNG and CSV. A figure borrows everything it points to. Zero is
// a sensible default for every field, any text may be NULL, and what is not finite is not drawn.
#pragma once

#include "core/file.h"
#include "core/picture.h"
#include "core/recording.h"
#include "core/scene.h"
#include "core/skeleton.h"

// Styles number the pairs of a colour and a dash pattern, and repeat after the last. Style 0 is
// black, which suits the real data or a reference curve.
enum { STYLE_COUNT = 8 };

typedef struct {
    const char *label, *unit; // shown as "label (unit)"
    double min, max;          // fixed limits if min < max; otherwise they fit the data
    bool from_zero;           // fitted limits include 0
} Axis;

typedef enum {
    SERIES_LINE,   // broken at NaN; `low` and `high` give a band
    SERIES_POINTS, // `low` and `high` give error bars
    SERIES_STEPS,  // a histogram's outline: x holds count + 1 bin edges
    SERIES_BARS,   // grouped with the chart's other bars; `low` and `high` give error bars
} SeriesKind;

typedef struct {
    const char *name; // in the legend, once per figure; NULL leaves it out
    SeriesKind kind;
    size_t style;
    const double *x;          // [count]; NULL means 0, 1, 2..., which is where categories stand
    const double *y;          // [count]
    const double *low, *high; // [count] or NULL, on the y axis
    size_t count;
    bool marked; // a line shows its points too
    bool faint;  // points are small and translucent, as they are anyway when there are many
} Series;

typedef struct {
    Axis x, y;
    const char *const *categories; // [category_count] names along the x axis, instead of numbers
    size_t category_count;
    const Series *series; // drawn in order
    size_t series_count;
} Chart;

typedef struct {
    const char *name; // in the legend; NULL leaves it out
    const Recording *recording;
    const double *values; // one per track, on the figure's colour scale; NULL draws in `style`
    size_t style;
    bool faint; // pale grey, as a background
} MapTracks;

typedef enum {
    SHAPE_OUTLINE,
    SHAPE_LINE,
    SHAPE_DOTS,
    SHAPE_RINGS,
    SHAPE_CROSSES,
    SHAPE_AREA
} ShapeKind;

typedef struct {
    const char *name; // in the legend; NULL leaves it out
    ShapeKind kind;
    size_t style;
    const Vec2 *points; // [count], m
    size_t count;
} MapShape;

// A curve with a head at its last point.
typedef struct {
    const Vec2 *points; // [count], m
    size_t count;
    size_t style;
    double weight; // 0 to 1, shown as its width
} MapArrow;

typedef struct {
    const char *text;
    Vec2 at; // m, its middle
    size_t style;
} MapLabel;

// Square cells, coloured by the figure's colour scale.
typedef struct {
    const double *values; // [rows][columns], the row of least y first; NULL for no heat map
    size_t columns, rows;
    Vec2 origin; // m, the corner of least x and y
    double cell; // m
} HeatMap;

// Ground seen from above, in metres, with both axes at the same scale.
typedef struct {
    const Scene *scene; // may be NULL
    HeatMap heat;
    const MapTracks *tracks;
    size_t tracks_count;
    const MapShape *shapes;
    size_t shape_count;
    Box view;                     // if it has no area, the view fits everything above
    const GroundPicture *picture; // behind everything; may be NULL or empty
    const MapArrow *arrows;       // these two are not in the CSV
    const MapLabel *labels;
    size_t arrow_count, label_count;
} Map;

// The styles of a body's legs.
enum { STYLE_LEFT = 1, STYLE_RIGHT = 2 };

typedef struct {
    Pose pose;
    double time;    // s
    Vec2 rightward; // unit: the direction on the ground that points right in the picture
} StripFrame;

// A body at several moments, in rows, each seen level and centred on the pelvis.
typedef struct {
    const StripFrame *frames;
    size_t count;
} Strip;

// Exactly one of `chart` and `map` is set.
typedef struct {
    const char *title;
    const Chart *chart;
    const Map *map;
} Panel;

typedef struct {
    const char *title, *subtitle;
    const Panel *panels; // row by row
    size_t panel_count;
    size_t columns;     // 0 chooses
    bool shared_limits; // all charts have the same axes, and all maps the same view
    Axis colour;        // the scale of heat maps and tracks' values, shown as a colour bar
    double width;       // CSS pixels; 0 chooses. The height follows, and a PNG has twice as many
    Strip strip;        // above the panels; not in the CSV
} Figure;

typedef enum { FIGURE_SVG, FIGURE_PNG, FIGURE_CSV } FigureFormat;

// Replaces the zero `bytes`. An SVG is a bare <svg> element whose ids are its own, so any number
// can stand in one HTML page.
bool figure_render(const Figure *figure, FigureFormat format, Bytes *bytes, Error *error);

// By the path's extension: .svg, .png or .csv.
bool figure_format_of(const char *path, FigureFormat *format, Error *error);
bool figure_save(const Figure *figure, const char *path, Error *error);
// Writes FOLDER/NAME.svg, .png and .csv into a folder that exists. If `svg` is not NULL it receives
// the SVG as well.
bool figure_save_all(const Figure *figure, const char *folder, const char *name, Bytes *svg,
                     Error *error);
