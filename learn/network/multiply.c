#include "learn/network/multiply.h"

#include <cblas.h>
#include <math.h>

// OpenBLAS does a product of up to this many multiplications on the calling thread.
enum { UNTHREADED_WORK = 1 << 18, VECTOR_FLOATS = 16 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

void multiply_on_this_thread(const float *left, const float *right, size_t rows, size_t depth,
                             size_t columns, float *product) {
    size_t height = rows, width = columns;
    if (openblas_get_num_threads() > 1 && rows * depth * columns > UNTHREADED_WORK) {
        // Square tiles, whole vectors wide, read the least for their work.
        size_t cells = UNTHREADED_WORK / depth;
        width = smaller(columns, ((size_t)sqrt((double)cells) / VECTOR_FLOATS + 1) * VECTOR_FLOATS);
        height = cells > width ? cells / width : 1;
    }
    for (size_t row = 0; row < rows; row += height)
        for (size_t column = 0; column < columns; column += width)
            cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, smaller(height, rows - row),
                        smaller(width, columns - column), depth, 1, left + row * depth, depth,
                        right + column, columns, 0, product + row * columns + column, columns);
}
