#include "learn/reinforcement.h"

#include "core/machine.h"

const char *seat_curve(size_t seat) {
    static const char *const NAMES[MOST_SEATS] = {"reward_1", "reward_2", "reward_3",
                                                  "reward_4", "reward_5", "reward_6"};
    return NAMES[seat];
}

bool share_learners(const TrainerSetup *setup, const TaskFactory *factory, size_t learners,
                    LearnerShare *shares, size_t *count, Error *error) {
    size_t ranks = (size_t)setup->ranks.count, rank = (size_t)setup->ranks.index;
    size_t group = factory->group ? factory->group : 1, groups = (learners + group - 1) / group;
    if (groups < ranks)
        return FAIL(error, "%zu ranks cannot share %zu learners%s; raise the recipe's learners",
                    ranks, learners, group > 1 ? " in whole groups" : "");
    size_t first = rank * groups / ranks, own = (rank + 1) * groups / ranks - first;
    *count = (size_t)setup->threads < own ? (size_t)setup->threads : own;
    for (size_t i = 0; i < *count; i++) {
        size_t from = (first + i * own / *count) * group;
        size_t end = (first + (i + 1) * own / *count) * group;
        shares[i] = (LearnerShare){from, (end < learners ? end : learners) - from};
    }
    return true;
}

VECTORISED void add_floats(float *totals, const float *values, size_t count) {
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        totals[i] += values[i];
}
