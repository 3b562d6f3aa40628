#include "characterize/place/quantiles.h"

#include "core/memory.h"
#include "core/vec2.h"

bool pool_add(Pool *pool, double value, double weight, Error *error) {
    if (!isfinite(value) || !(weight > 0))
        return true;
    if (!RESERVE(pool->items, pool->capacity, pool->count + 1, error))
        return false;
    pool->items[pool->count++] = (Weighted){value, weight};
    return true;
}

void pool_free(Pool *pool) {
    free(pool->items);
    *pool = (Pool){0};
}

static double total_weight(const Pool *pool) {
    double total = 0;
    for (size_t i = 0; i < pool->count; i++)
        total += pool->items[i].weight;
    return total;
}

double pool_mean(const Pool *pool) {
    double sum = 0;
    for (size_t i = 0; i < pool->count; i++)
        sum += pool->items[i].weight * pool->items[i].value;
    return pool->count ? sum / total_weight(pool) : 0;
}

static int compare_values(const void *left, const void *right) {
    const Weighted *a = left, *b = right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

// The mean of the sorted pool's values between two shares of its weight.
static double mean_between(const Pool *pool, double low, double high) {
    double total = total_weight(pool), below = 0, sum = 0;
    for (size_t i = 0; i < pool->count; i++) {
        double above = below + pool->items[i].weight / total;
        sum += pool->items[i].value * greater(lesser(above, high) - greater(below, low), 0);
        below = above;
    }
    return sum / (high - low);
}

double pool_quantile(Pool *pool, double share) {
    if (pool->count == 0)
        return 0;
    qsort(pool->items, pool->count, sizeof *pool->items, compare_values);
    return mean_between(pool, greater(share - 1e-3, 0), lesser(share + 1e-3, 1));
}

// A knot is the mean of the values that are nearer to it in rank than to any other. The trapezoid
// rule weighs the knots by just those shares, so the mean is kept.
Quantiles pool_quantiles(Pool *pool, size_t knots) {
    if (pool->count == 0)
        return (Quantiles){0};
    qsort(pool->items, pool->count, sizeof *pool->items, compare_values);
    Quantiles table = {.count = knots};
    double step = 1 / (double)(knots - 1);
    for (size_t i = 0; i < knots; i++) {
        double value = mean_between(pool, greater(((double)i - 0.5) * step, 0),
                                    lesser(((double)i + 0.5) * step, 1));
        table.knots[i] = i > 0 ? greater(value, table.knots[i - 1]) : value;
    }
    return table;
}

double quantiles_mean(const Quantiles *table) {
    double sum = 0;
    for (size_t i = 1; i < table->count; i++)
        sum += (table->knots[i - 1] + table->knots[i]) / 2;
    return table->count > 1 ? sum / (double)(table->count - 1) : 0;
}

void quantiles_scale(Quantiles *table, double factor) {
    for (size_t i = 0; i < table->count; i++)
        table->knots[i] *= factor;
}
