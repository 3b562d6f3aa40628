#include "learn/network/multiply.h"

#include "core/machine.h"

// The one place where the compiler may fuse a multiplication with an addition.
#ifdef __clang__
#pragma clang fp contract(fast)
#else
#pragma GCC optimize("fp-contract=fast")
#endif

// A tile of sums stays in registers while its terms are added.
enum { TILE_ROWS = 6, TILE_VECTORS = 2 };

// Defines a product whose vectors hold LANES floats, for `columns` of at least a tile's width. The
// last tile of a row overlaps the one before it. Below the last row, a tile repeats its first.
#define DEFINE_PRODUCT(name, LANES)                                                                \
    static void name(const float *left, const float *right, size_t rows, size_t depth,             \
                     size_t columns, float *product) {                                             \
        typedef float Lanes __attribute__((vector_size(4 * (LANES)), aligned(4), may_alias));      \
        const size_t width = TILE_VECTORS * (LANES);                                               \
        for (size_t next = 0; next < columns; next += width)                                       \
            for (size_t row = 0; row < rows; row += TILE_ROWS) {                                   \
                size_t column = next + width <= columns ? next : columns - width, at[TILE_ROWS];   \
                Lanes sums[TILE_ROWS][TILE_VECTORS];                                               \
                _Pragma("GCC unroll 6") for (size_t i = 0; i < TILE_ROWS; i++) {                   \
                    at[i] = row + i < rows ? row + i : row;                                        \
                    sums[i][0] = sums[i][1] = (Lanes){0};                                          \
                }                                                                                  \
                for (size_t term = 0; term < depth; term++) {                                      \
                    const Lanes *factors = (const Lanes *)(right + term * columns + column);       \
                    _Pragma("GCC unroll 6") for (size_t i = 0; i < TILE_ROWS; i++) {               \
                        sums[i][0] += left[at[i] * depth + term] * factors[0];                     \
                        sums[i][1] += left[at[i] * depth + term] * factors[1];                     \
                    }                                                                              \
                }                                                                                  \
                _Pragma("GCC unroll 6") for (size_t i = 0; i < TILE_ROWS; i++) {                   \
                    Lanes *results = (Lanes *)(product + at[i] * columns + column);                \
                    results[0] = sums[i][0];                                                       \
                    results[1] = sums[i][1];                                                       \
                }                                                                                  \
            }                                                                                      \
    }

// GCC for Windows does not align its stack for wider vectors.
#if defined(__x86_64__) && (!defined(_WIN32) || defined(__clang__))
#define CHOOSES_INSTRUCTIONS
#define FUSING __attribute__((target("avx2,fma")))
__attribute__((target("avx512f"))) DEFINE_PRODUCT(multiply_by_16, 16) FUSING
    DEFINE_PRODUCT(multiply_by_8, 8) FUSING DEFINE_PRODUCT(multiply_fused_by_4, 4)
#endif
        DEFINE_PRODUCT(multiply_by_4, 4)

            ALWAYS_INLINE void multiply_narrow(const float *left, const float *right, size_t rows,
                                               size_t depth, size_t columns, float *product) {
    for (size_t column = 0; column < columns; column++)
        for (size_t row = 0; row < rows; row += TILE_ROWS) {
            size_t at[TILE_ROWS];
            float sums[TILE_ROWS] = {0};
            for (size_t i = 0; i < TILE_ROWS; i++)
                at[i] = row + i < rows ? row + i : row;
            for (size_t term = 0; term < depth; term++)
#pragma GCC unroll 6
                for (size_t i = 0; i < TILE_ROWS; i++)
                    sums[i] += left[at[i] * depth + term] * right[term * columns + column];
            for (size_t i = 0; i < TILE_ROWS; i++)
                product[at[i] * columns + column] = sums[i];
        }
}

#ifdef CHOOSES_INSTRUCTIONS
FUSING static void multiply_fused_narrow(const float *left, const float *right, size_t rows,
                                         size_t depth, size_t columns, float *product) {
    multiply_narrow(left, right, rows, depth, columns, product);
}

// NULL on a processor that cannot fuse.
static Multiply *fused_product(size_t lanes) {
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return NULL;
    if (lanes >= 16 && __builtin_cpu_supports("avx512f"))
        return multiply_by_16;
    return lanes >= 8 ? multiply_by_8 : lanes >= 4 ? multiply_fused_by_4 : multiply_fused_narrow;
}
#else
static Multiply *fused_product(size_t lanes) {
    (void)lanes;
    return NULL;
}
#endif

void multiply_plainly(const float *left, const float *right, size_t rows, size_t depth,
                      size_t columns, float *product) {
    size_t lanes = columns / TILE_VECTORS;
    Multiply *fused = fused_product(lanes);
    if (fused)
        fused(left, right, rows, depth, columns, product);
    else if (lanes >= 4)
        multiply_by_4(left, right, rows, depth, columns, product);
    else
        multiply_narrow(left, right, rows, depth, columns, product);
}
