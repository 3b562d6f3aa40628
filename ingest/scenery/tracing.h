// The outlines of one colour of a black-and-white image.
#pragma once

#include "ingest/scenery/placement.h"

// The walls, which are dark or light, or else the ground between them, as WKT in pixels and true to
// about one. Only what lands within `reach` on the ground is traced, since a camera's image runs to
// the horizon. Leaves *wkt NULL without any walls.
bool mask_trace(const Mask *mask, bool dark, bool as_ground, const Projector *projector, Box reach,
                char **wkt, Error *error);
