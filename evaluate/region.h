// How a crowd gets through a region that the user names, such as a corridor: how long that takes,
// how many pass in a second, and how speed falls with density.
#pragma once

#include "core/diagram.h"
#include "core/moments.h"
#include "core/scene.h"
#include "evaluate/crowd.h"
#include "evaluate/field/outline.h"

// Zero is no region.
typedef struct {
    Outline outline; // for passage and flow
    Outline area;    // for the diagram
    double size;     // m^2, of the free ground within `area`
} Region;

// `area_wkt` may be NULL for the region itself. The caller frees the result either way.
bool region_read(const char *wkt, const char *area_wkt, const Scene *scene, Region *region,
                 Error *error);
void region_free(Region *region);

static inline bool region_is_set(const Region *region) {
    return region->outline.count > 0;
}

// Sets the crowd's passage and flow, and replaces the zero `diagram`.
bool region_measure(const Region *region, Crowd *crowd, Diagram *diagram, Error *error);

enum { DIAGRAM_BINS = 24 };   // the last also takes everything denser
#define DIAGRAM_BIN_WIDTH 0.5 // 1/m^2

// Zero is no points.
typedef struct {
    Moments density[DIAGRAM_BINS], speed[DIAGRAM_BINS];
} DiagramBins;

// Adding several runs pools them.
void diagram_bins_add(DiagramBins *bins, const Diagram *diagram);
// The mean gap in m/s over the bins with five real points or more, or NaN without any. A bin that
// the other crowd never reached counts as standing still.
double diagram_gap(const Diagram *real, const Diagram *other);
