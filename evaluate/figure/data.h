// The numbers behind a figure, as one long CSV table.
#pragma once

#include "evaluate/figure/figure.h"

void figure_write_data(const Figure *figure, FILE *stream);
