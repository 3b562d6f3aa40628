// Weighted samples of one quantity, and the short tables that stand for them in a scenario.
#pragma once

#include "core/error.h"

#include <stddef.h>

enum { MOST_TABLE_KNOTS = 13 };

// Values at equal steps of chance, from the least to the most, joined by straight lines.
typedef struct {
    double knots[MOST_TABLE_KNOTS];
    size_t count; // 0 for no values
} Quantiles;

typedef struct {
    double value, weight;
} Weighted;

// Zero is empty.
typedef struct {
    Weighted *items;
    size_t count, capacity;
} Pool;

// Leaves out a value that is not finite or has no weight.
bool pool_add(Pool *pool, double value, double weight, Error *error);
void pool_free(Pool *pool);

// These give 0, or no knots, for an empty pool. The last two sort it.
double pool_mean(const Pool *pool);
double pool_quantile(Pool *pool, double share);
// The table has the pool's mean, however long its tail.
Quantiles pool_quantiles(Pool *pool, size_t knots);

double quantiles_mean(const Quantiles *table);
void quantiles_scale(Quantiles *table, double factor);
