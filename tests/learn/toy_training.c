#include "tests/learn/toy_training.h"

#include "learn/reinforcement.h"
#include "tests/support/support.h"

#include <math.h>

CurvePoints train_until(Trainer *trainer, uint64_t iterations) {
    CurvePoints curves = {0};
    Error error;
    for (; trainer->tally.iterations < iterations; trainer->tally.iterations++)
        assert_ok(trainer->iterate(trainer, (double)trainer->tally.iterations / TOY_ITERATIONS,
                                   &curves, &error),
                  error);
    return curves;
}

double curve(CurvePoints curves, const char *name) {
    for (size_t i = 0; curves.points[i].name; i++)
        if (strcmp(curves.points[i].name, name) == 0)
            return curves.points[i].value;
    ck_abort_msg("no curve named %s", name);
}

Saved finish(Trainer *trainer) {
    Saved saved = {.policy.tally = trainer->tally};
    Error error;
    assert_ok(trainer->snapshot(trainer, &saved.policy, &saved.checkpoint, &error), error);
    trainer->destroy(trainer);
    return saved;
}

void saved_free(Saved *saved) {
    policy_free(&saved->policy);
    policy_free(&saved->checkpoint);
}

double actor_difference(Saved a, Saved b) {
    const PolicyPart *x = policy_find(&a.policy, PPO_ACTOR), *y = policy_find(&b.policy, PPO_ACTOR);
    double largest = 0;
    for (size_t i = 0; i < x->count; i++)
        largest = fmax(largest, fabsf(x->values[i] - y->values[i]));
    saved_free(&a);
    saved_free(&b);
    return largest;
}
