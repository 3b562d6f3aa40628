// Cells that a program printed as an object, rather than as one number.
#pragma once

#include "ingest/text/span.h"

// The first numbers in a cell such as "1.5 2.0 0", "(1.5, 2)", "POINT (1.5 2)" or "{'x1': 1.5,
// 'y1': 2}". False if it has fewer than `count`.
bool packed_numbers(Span cell, double *values, size_t count);

// The 7 in "tensor(7., device='cuda:0')", "np.int64(7)" or "[7]". Any other cell stays as it is.
Span unwrapped(Span cell);

// Empty, or a word by which a program says that it has no value, such as NaN or None.
bool cell_is_missing(Span cell);
