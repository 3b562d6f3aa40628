// What the titles and comments above a table say: its rate, its unit, and an export's provenance.
#pragma once

#include "ingest/reader.h"
#include "ingest/text/lines.h"

// Reads the preview's lines before `first_data_line` into the reader's claims.
bool preamble_read(Reader *reader, Lines *lines, size_t first_data_line, Error *error);
