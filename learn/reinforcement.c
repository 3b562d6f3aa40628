#include "learn/reinforcement.h"

#include "core/machine.h"

bool share_learners(const TrainerSetup *setup, const TaskFactory *factory, size_t learners,
                    LearnerShare *shares, size_t *count, Error *error) {
    (void)factory;
    size_t ranks = (size_t)setup->ranks.count, rank = (size_t)setup->ranks.index;
    if (learners < ranks)
        return FAIL(error, "%zu ranks cannot share %zu learners; raise the recipe's learners",
                    ranks, learners);
    size_t first = rank * learners / ranks, own = (rank + 1) * learners / ranks - first;
    *count = (size_t)setup->threads < own ? (size_t)setup->threads : own;
    for (size_t i = 0; i < *count; i++) {
        size_t before = i * own / *count;
        shares[i] = (LearnerShare){first + before, (i + 1) * own / *count - before};
    }
    return true;
}

VECTORISED void add_floats(float *totals, const float *values, size_t count) {
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        totals[i] += values[i];
}
