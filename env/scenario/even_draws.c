#include "env/scenario/even_draws.h"

#include "core/vec2.h"

enum { STRETCH = 8 };

EvenSequence even_sequence(size_t kind, Random *random) {
    // The metallic means, whose continued fractions are constant; those of the same field are left
    // out, since they would move in step.
    static const double ORDERS[EVEN_KINDS] = {1, 2, 3, 5, 6, 7, 8, 9};
    double order = ORDERS[kind];
    return (EvenSequence){random_uniform(random), (sqrt(order * order + 4) - order) / 2};
}

double even_next(EvenSequence *sequence) {
    sequence->at += sequence->step;
    sequence->at -= floor(sequence->at);
    return sequence->at;
}

double even_gap(EvenGaps *gaps, Random *random) {
    double gap = 0;
    if (gaps->moments == 0) {
        gap = gaps->left;
        *gaps = (EvenGaps){STRETCH, STRETCH};
    }
    // The earliest of so many uniform moments.
    double next = gaps->left * (1 - pow(1 - random_uniform(random), 1 / (double)gaps->moments--));
    gaps->left -= next;
    return gap + next;
}

size_t even_choice(const double *weights, double *owed, size_t count, double amount,
                   Random *random) {
    double total = 0, due = 0;
    size_t chosen = 0;
    for (size_t i = 0; i < count; i++) {
        total += weights[i];
        chosen = weights[i] > weights[chosen] ? i : chosen;
    }
    for (size_t i = 0; total > 0 && i < count; i++) {
        owed[i] += amount * weights[i] / total;
        double claim = weights[i] > 0 ? greater(owed[i], 0) : 0;
        due += claim;
        chosen = random_uniform(random) * due < claim ? i : chosen;
    }
    owed[chosen] -= amount;
    return chosen;
}

bool even_chance(double *credit, double chance) {
    *credit += chance;
    bool happens = *credit >= 1;
    *credit -= happens;
    return happens;
}
