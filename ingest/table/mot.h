// MOT's bare rows "frame, id, left, top, width, height", and what trackers put after them.
#pragma once

#include "ingest/reader.h"
#include "ingest/table/columns.h"
#include "ingest/table/layout.h"

bool mot_has_boxes(const Layout *layout, const Reader *reader);
// Whether columns 8 and 9 are a position in metres, as in some of MOT15.
bool mot_has_ground(const Layout *layout, const Reader *reader);

// Finds the class among the columns after the box.
void mot_refine_columns(const Layout *layout, Columns *columns);
