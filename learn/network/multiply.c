#include "learn/network/multiply.h"

#include "core/machine.h"

#include <math.h>
#include <stdbool.h>

// The one place where the compiler may fuse a multiplication with an addition.
#ifdef __clang__
#pragma clang fp contract(fast)
#else
#pragma GCC optimize("fp-contract=fast")
#endif

#ifdef FP_FAST_FMAF
#define ALWAYS_FUSES true
#else
#define ALWAYS_FUSES false
#endif

// A tile of sums stays in registers while its terms are added.
enum { TILE_ROWS = 6, TILE_VECTORS = 2 };

typedef struct {
    const float *left, *right;
    size_t rows, depth, columns;
    const float *biases; // NULL, or added before what is negative becomes 0
    float *results;
} Product;

typedef void Kernel(Product product);

// Defines a product whose vectors hold LANES floats, for `columns` of at least a tile's width. The
// last tile of a row overlaps the one before it, and so does the last of a column. With too few
// rows for that, tiles are one row high.
// NOLINTBEGIN(bugprone-macro-parentheses): TARGET is an attribute
#define DEFINE_KERNEL(name, LANES, TARGET)                                                         \
    TARGET ALWAYS_INLINE void name##_tile(Product product, size_t row, size_t column,              \
                                          size_t height) {                                         \
        typedef float Lanes __attribute__((vector_size(4 * (LANES)), aligned(4), may_alias));      \
        typedef int32_t Mask __attribute__((vector_size(4 * (LANES))));                            \
        const float *left = product.left + row * product.depth, *right = product.right + column;   \
        Lanes sums[TILE_ROWS][TILE_VECTORS];                                                       \
        _Pragma("GCC unroll 6") for (size_t i = 0; i < height; i++) sums[i][0] = sums[i][1] =      \
            (Lanes){0};                                                                            \
        for (size_t term = 0; term < product.depth; term++, right += product.columns)              \
            _Pragma("GCC unroll 6") for (size_t i = 0; i < height; i++) {                          \
                sums[i][0] += left[i * product.depth + term] * ((const Lanes *)right)[0];          \
                sums[i][1] += left[i * product.depth + term] * ((const Lanes *)right)[1];          \
            }                                                                                      \
        _Pragma("GCC unroll 12") for (size_t i = 0; i < height * TILE_VECTORS; i++) {              \
            size_t down = i / TILE_VECTORS, across = i % TILE_VECTORS;                             \
            Lanes sum = sums[down][across];                                                        \
            if (product.biases) {                                                                  \
                sum += ((const Lanes *)(product.biases + column))[across];                         \
                sum = (Lanes)((Mask)sum & ~(sum < (Lanes){0}));                                    \
            }                                                                                      \
            ((Lanes *)(product.results + (row + down) * product.columns + column))[across] = sum;  \
        }                                                                                          \
    }                                                                                              \
    TARGET static void name(Product product) {                                                     \
        const size_t width = TILE_VECTORS * (LANES);                                               \
        const size_t height = product.rows < TILE_ROWS ? 1 : TILE_ROWS;                            \
        for (size_t down = 0; down < product.rows; down += height)                                 \
            for (size_t across = 0; across < product.columns; across += width) {                   \
                size_t row = down + height <= product.rows ? down : product.rows - height;         \
                size_t column =                                                                    \
                    across + width <= product.columns ? across : product.columns - width;          \
                if (height == 1)                                                                   \
                    name##_tile(product, row, column, 1);                                          \
                else                                                                               \
                    name##_tile(product, row, column, TILE_ROWS);                                  \
            }                                                                                      \
    }
// NOLINTEND(bugprone-macro-parentheses)

// GCC for Windows does not align its stack for wider vectors.
#if defined(__x86_64__) && (!defined(_WIN32) || defined(__clang__))
#define CHOOSES_INSTRUCTIONS
#define FUSING __attribute__((target("avx2,fma")))
DEFINE_KERNEL(multiply_by_16, 16, __attribute__((target("avx512f"))))
DEFINE_KERNEL(multiply_by_8, 8, FUSING)
DEFINE_KERNEL(multiply_fused_by_4, 4, FUSING)
#endif
DEFINE_KERNEL(multiply_by_4, 4, )

// Below the last row, a tile repeats its first. Left to itself, GCC would fuse only some rows.
ALWAYS_INLINE void multiply_narrow(Product product, bool fused) {
    for (size_t column = 0; column < product.columns; column++)
        for (size_t row = 0; row < product.rows; row += TILE_ROWS) {
            size_t at[TILE_ROWS];
            float sums[TILE_ROWS] = {0};
            for (size_t i = 0; i < TILE_ROWS; i++)
                at[i] = row + i < product.rows ? row + i : row;
            for (size_t term = 0; term < product.depth; term++)
#pragma GCC unroll 6
                for (size_t i = 0; i < TILE_ROWS; i++) {
                    float left = product.left[at[i] * product.depth + term];
                    float right = product.right[term * product.columns + column];
                    sums[i] = fused ? fmaf(left, right, sums[i]) : sums[i] + left * right;
                }
            for (size_t i = 0; i < TILE_ROWS; i++) {
                float sum = product.biases ? sums[i] + product.biases[column] : sums[i];
                product.results[at[i] * product.columns + column] =
                    product.biases && sum < 0 ? 0 : sum;
            }
        }
}

#ifdef CHOOSES_INSTRUCTIONS
FUSING static void multiply_fused_narrow(Product product) {
    multiply_narrow(product, true);
}

// NULL on a processor that cannot fuse.
static Kernel *fused_kernel(size_t lanes) {
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return NULL;
    if (lanes >= 16 && __builtin_cpu_supports("avx512f"))
        return multiply_by_16;
    return lanes >= 8 ? multiply_by_8 : lanes >= 4 ? multiply_fused_by_4 : multiply_fused_narrow;
}
#else
static Kernel *fused_kernel(size_t lanes) {
    (void)lanes;
    return NULL;
}
#endif

static void multiply(Product product) {
    size_t lanes = product.columns / TILE_VECTORS;
    Kernel *fused = fused_kernel(lanes);
    if (fused)
        fused(product);
    else if (lanes >= 4)
        multiply_by_4(product);
    else
        multiply_narrow(product, ALWAYS_FUSES);
}

void multiply_plainly(const float *left, const float *right, size_t rows, size_t depth,
                      size_t columns, float *product) {
    multiply((Product){left, right, rows, depth, columns, NULL, product});
}

void multiply_and_rectify(const float *left, const float *right, const float *biases, size_t rows,
                          size_t depth, size_t columns, float *results) {
    multiply((Product){left, right, rows, depth, columns, biases, results});
}
