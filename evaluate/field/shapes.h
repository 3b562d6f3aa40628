// The user's measuring area and line, from WKT.
#pragma once

#include "evaluate/field/field.h"

// Fills in the field's area, line and their sizes. Its scene must be there.
bool shapes_read(const FieldSetup *setup, Field *field, Error *error);

// One polygon, and the square metres of free ground in it. Errors begin with `flag`.
bool shape_read_area(const char *flag, const char *wkt, const Scene *scene, Outline *outline,
                     double *walkable_size, Error *error);
