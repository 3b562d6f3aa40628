// Pieces of the pages that Footfall writes.
#pragma once

#include "evaluate/figure/figure.h"

// Users' text, safe both between tags and inside a quoted attribute. NULL writes nothing.
void html_write_text(FILE *page, const char *text);

// As a data: URL.
void html_write_png(FILE *page, const Bytes *png);

// Saves the figure's files in the page's folder, and puts it on the page with links to them.
// The page also gets it in one column, for narrow screens. Without a folder nothing is saved.
bool html_write_figure(FILE *page, const Figure *figure, const char *folder, const char *name,
                       Error *error);
