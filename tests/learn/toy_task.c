#include "tests/learn/toy_task.h"

#include "core/memory.h"

#include <math.h>

enum { SIDE = 8, PATIENCE = 8, MOST_WALKERS = 16 };

typedef struct {
    Task task;
    struct {
        Random random;
        double at;
        int post, steps;
    } walkers[MOST_WALKERS];
    bool poisoned;
} Toy;

static void restart(Toy *toy, size_t i) {
    toy->walkers[i].at = (SIDE - 1) / 2.0;
    toy->walkers[i].post = random_below(&toy->walkers[i].random, 2) ? 0 : SIDE - 1;
    toy->walkers[i].steps = 0;
}

static void observe(const Toy *toy, size_t i, Observations rows) {
    rows.features[i] = toy->walkers[i].at / SIDE;
    for (size_t y = 0; y < SIDE; y++)
        rows.grids[i * SIDE + y] = 1U << toy->walkers[i].post;
}

static bool toy_begin(Task *task, const Random *streams, double progress, Observations first,
                      Error *error) {
    (void)error;
    Toy *toy = (Toy *)task;
    toy->poisoned = progress >= 1;
    for (size_t i = 0; i < task->learner_count; i++) {
        toy->walkers[i].random = streams[i];
        restart(toy, i);
        observe(toy, i, first);
    }
    return true;
}

static bool toy_step(Task *task, const float *actions, Feedback *feedback, Observations next,
                     Error *error) {
    Toy *toy = (Toy *)task;
    for (size_t i = 0; i < task->learner_count; i++) {
        if (fabsf(actions[2 * i]) > 1 || fabsf(actions[2 * i + 1]) > 1)
            return FAIL(error, "an action is out of range");
        toy->walkers[i].at += actions[2 * i] - actions[2 * i + 1];
        feedback[i] = (Feedback){toy->poisoned ? NAN : 0, EPISODE_CONTINUES};
        if (fabs(toy->walkers[i].at - toy->walkers[i].post) < 1)
            feedback[i] = (Feedback){1, EPISODE_SUCCEEDED};
        else if (++toy->walkers[i].steps == PATIENCE)
            feedback[i].state = EPISODE_FAILED;
        if (feedback[i].state != EPISODE_CONTINUES)
            restart(toy, i);
        observe(toy, i, next);
    }
    return true;
}

static void toy_destroy(Task *task) {
    free(task);
}

static bool toy_create(const TaskFactory *factory, size_t learner_count, Task **task,
                       Error *error) {
    (void)factory;
    Toy *toy = NULL;
    if (!ALLOCATE(toy, 1, error))
        return false;
    toy->task = (Task){.shape = {1, 1, .grid_side = SIDE},
                       .action_count = 2,
                       .learner_count = learner_count,
                       .begin = toy_begin,
                       .step = toy_step,
                       .destroy = toy_destroy};
    *task = &toy->task;
    return true;
}

const TaskFactory TOY_TASKS = {.create = toy_create};
