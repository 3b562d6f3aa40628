// The user's measuring area and line, from WKT.
#pragma once

#include "evaluate/field/field.h"

// Fills in the field's area, line and their sizes. Its scene must be there.
bool shapes_read(const FieldSetup *setup, Field *field, Error *error);
