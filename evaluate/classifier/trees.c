#include "evaluate/classifier/trees.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

static const double LEARNING_RATE = 0.15;
static const double ROW_SHARE = 0.5;       // of the examples, drawn anew for each tree
static const double SHRINKAGE = 5;         // added to each node's curvature
static const double LEAST_CURVATURE = 2.5; // of a leaf: ten examples that are still in doubt

// Of the logistic loss, summed over examples.
typedef struct {
    float slope, curvature;
} Derivatives;

typedef struct {
    size_t first, count; // its examples, within the growth's `drawn`
    Derivatives total;
} Branch;

typedef struct {
    const Examples *examples;
    Derivatives *derivatives; // [examples]
    float *scores;            // [examples], log-odds so far
    uint32_t *drawn;          // the rows that this tree grows on, ordered by branch
    Derivatives *histograms;  // [TREE_NODES / 2][features][VALUE_BINS]
    Branch branches[TREE_NODES];
} Growth;

static Derivatives plus(Derivatives a, Derivatives b) {
    return (Derivatives){a.slope + b.slope, a.curvature + b.curvature};
}

static Derivatives minus(Derivatives a, Derivatives b) {
    return (Derivatives){a.slope - b.slope, a.curvature - b.curvature};
}

// Twice the loss that the best value for one leaf saves.
static double saving(Derivatives sum) {
    return (double)sum.slope * sum.slope / (sum.curvature + SHRINKAGE);
}

static const uint8_t *bins_of(const Examples *examples, uint32_t row) {
    return examples->bins + row * examples->features;
}

static Derivatives *histogram_of(const Growth *growth, size_t node) {
    return growth->histograms + node * growth->examples->features * VALUE_BINS;
}

static void fill_histogram(const Growth *growth, size_t node) {
    size_t features = growth->examples->features;
    Derivatives *histogram = histogram_of(growth, node);
    memset(histogram, 0, features * VALUE_BINS * sizeof *histogram);
    const Branch *branch = &growth->branches[node];
    for (size_t i = branch->first; i < branch->first + branch->count; i++) {
        const uint8_t *bins = bins_of(growth->examples, growth->drawn[i]);
        Derivatives own = growth->derivatives[growth->drawn[i]];
        for (size_t feature = 0; feature < features; feature++) {
            Derivatives *cell = &histogram[feature * VALUE_BINS + bins[feature]];
            *cell = plus(*cell, own);
        }
    }
}

// Only the smaller child is counted: the larger is what that leaves of the parent.
static void fill_children(const Growth *growth, size_t node) {
    size_t small =
        2 * node + (growth->branches[2 * node + 1].count < growth->branches[2 * node].count);
    fill_histogram(growth, small);
    const Derivatives *parent = histogram_of(growth, node), *counted = histogram_of(growth, small);
    Derivatives *rest = histogram_of(growth, small ^ 1);
    for (size_t i = 0; i < growth->examples->features * VALUE_BINS; i++)
        rest[i] = minus(parent[i], counted[i]);
}

// Returns the sum over the examples that go left.
static Derivatives choose_split(const Growth *growth, size_t node, TreeNode *split) {
    Derivatives total = growth->branches[node].total, chosen = {0};
    double best = saving(total);
    for (size_t feature = 0; feature < growth->examples->features; feature++) {
        const Derivatives *histogram = histogram_of(growth, node) + feature * VALUE_BINS;
        Derivatives left = {0};
        for (size_t bin = 0; bin + 1 < VALUE_BINS; bin++) {
            left = plus(left, histogram[bin]);
            Derivatives right = minus(total, left);
            if (left.curvature < LEAST_CURVATURE || right.curvature < LEAST_CURVATURE ||
                saving(left) + saving(right) <= best)
                continue;
            best = saving(left) + saving(right);
            chosen = left;
            *split = (TreeNode){true, (uint8_t)feature, (uint8_t)bin, split->value};
        }
    }
    return chosen;
}

static size_t child_for(const TreeNode *tree, size_t node, const uint8_t *bins) {
    return 2 * node + (bins[tree[node].feature] > tree[node].last_left_bin);
}

static void divide(Growth *growth, const TreeNode *tree, size_t node, Derivatives left) {
    Branch parent = growth->branches[node];
    uint32_t *rows = growth->drawn + parent.first;
    size_t going_left = 0;
    for (size_t i = 0; i < parent.count; i++) {
        uint32_t row = rows[i];
        rows[i] = rows[going_left];
        rows[going_left] = row;
        going_left += child_for(tree, node, bins_of(growth->examples, row)) == 2 * node;
    }
    growth->branches[2 * node] = (Branch){parent.first, going_left, left};
    growth->branches[2 * node + 1] =
        (Branch){parent.first + going_left, parent.count - going_left, minus(parent.total, left)};
}

static void grow(Growth *growth, TreeNode *tree) {
    fill_histogram(growth, 1);
    for (size_t node = 1; node < TREE_NODES; node++) {
        if (node > 1 && !tree[node / 2].splits)
            continue;
        Derivatives total = growth->branches[node].total;
        tree[node].value = (float)(-LEARNING_RATE * total.slope / (total.curvature + SHRINKAGE));
        if (node >= TREE_NODES / 2)
            continue;
        Derivatives left = choose_split(growth, node, &tree[node]);
        if (tree[node].splits)
            divide(growth, tree, node, left);
        if (tree[node].splits && node < TREE_NODES / 4)
            fill_children(growth, node);
    }
}

static float leaf_value(const TreeNode *tree, const uint8_t *bins) {
    size_t node = 1;
    while (tree[node].splits)
        node = child_for(tree, node, bins);
    return tree[node].value;
}

static void draw_root(Growth *growth, const uint32_t *rows, size_t count, const float weights[2],
                      Random *random) {
    Branch root = {0};
    for (size_t i = 0; i < count; i++) {
        if (random_uniform(random) >= ROW_SHARE)
            continue;
        bool positive = growth->examples->positive[rows[i]];
        float chance = 1 / (1 + expf(-growth->scores[rows[i]]));
        Derivatives own = {weights[positive] * (chance - (float)positive),
                           weights[positive] * chance * (1 - chance)};
        growth->derivatives[rows[i]] = own;
        growth->drawn[root.count++] = rows[i];
        root.total = plus(root.total, own);
    }
    growth->branches[1] = root;
}

bool forest_fit(Forest *forest, const Examples *examples, const uint32_t *rows, size_t row_count,
                Random random, Error *error) {
    memset(forest, 0, sizeof *forest);
    size_t positives = 0;
    for (size_t i = 0; i < row_count; i++)
        positives += examples->positive[rows[i]];
    const float weights[2] = {(float)row_count / 2 / (float)(row_count - positives),
                              (float)row_count / 2 / (float)positives};
    Growth growth = {.examples = examples};
    bool ok = ALLOCATE(growth.derivatives, examples->count, error) &&
              ALLOCATE(growth.scores, examples->count, error) &&
              ALLOCATE(growth.drawn, row_count, error) &&
              ALLOCATE(growth.histograms, TREE_NODES / 2 * examples->features * VALUE_BINS, error);
    for (size_t tree = 0; ok && tree < TREE_COUNT; tree++) {
        draw_root(&growth, rows, row_count, weights, &random);
        grow(&growth, forest->trees[tree]);
        for (size_t i = 0; i < row_count; i++)
            growth.scores[rows[i]] += leaf_value(forest->trees[tree], bins_of(examples, rows[i]));
    }
    free(growth.derivatives);
    free(growth.scores);
    free(growth.drawn);
    free(growth.histograms);
    return ok;
}

double forest_score(const Forest *forest, const uint8_t *bins, double *shares) {
    double score = 0;
    for (size_t i = 0; i < TREE_COUNT; i++) {
        const TreeNode *tree = forest->trees[i];
        size_t node = 1;
        while (tree[node].splits) {
            size_t child = child_for(tree, node, bins);
            shares[tree[node].feature] += tree[child].value - tree[node].value;
            node = child;
        }
        score += tree[node].value;
    }
    return score;
}
