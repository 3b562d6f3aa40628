#include "learn/ddpg/experience.h"

#include "core/memory.h"

#include <string.h>

bool experience_create(const Task *task, size_t capacity, Experience *experience, Error *error) {
    *experience = (Experience){
        .shape = task->shape, .action_count = task->action_count, .capacity = capacity};
    size_t places = task->learner_count * capacity;
    return ALLOCATE(experience->added, task->learner_count, error) &&
           observations_create(task->shape, places, &experience->observations, error) &&
           ALLOCATE(experience->actions, places * task->action_count, error) &&
           ALLOCATE(experience->feedback, places, error);
}

void experience_free(Experience *experience) {
    free(experience->added);
    observations_free(&experience->observations);
    free(experience->actions);
    free(experience->feedback);
    *experience = (Experience){0};
}

static size_t place_of(const Experience *experience, size_t learner, uint64_t step) {
    return learner * experience->capacity + step % experience->capacity;
}

// NULL if there is none.
static Feedback *latest(const Experience *experience, size_t learner) {
    uint64_t added = experience->added[learner];
    return added ? &experience->feedback[place_of(experience, learner, added - 1)] : NULL;
}

void experience_add(Experience *experience, size_t learner, Observations seen, const float *action,
                    Feedback feedback) {
    Feedback *before = latest(experience, learner);
    bool idle = feedback.state == EPISODE_IDLE;
    if (idle && before && before->state == EPISODE_CONTINUES)
        before->state = EPISODE_TIMED_OUT;
    if (idle && (!before || before->state != EPISODE_TIMED_OUT))
        return;
    size_t place = place_of(experience, learner, experience->added[learner]++);
    observations_copy(observations_from(experience->observations, experience->shape, place), seen,
                      experience->shape, 1);
    if (!idle)
        memcpy(experience->actions + place * experience->action_count, action,
               experience->action_count * sizeof *action);
    experience->feedback[place] = feedback;
}

void experience_close(Experience *experience, size_t learner, Observations seen) {
    experience_add(experience, learner, seen, NULL, (Feedback){0, EPISODE_IDLE});
}

bool experience_draw(const Experience *experience, size_t learner, size_t steps, double discount,
                     Random *random, Transition *transition) {
    uint64_t added = experience->added[learner], step = 0;
    if (!added)
        return false;
    // No two idle steps are adjacent, so at least a third of the draws succeed.
    do
        step = random_below(random, added < experience->capacity ? added : experience->capacity);
    while (experience->feedback[place_of(experience, learner, step)].state == EPISODE_IDLE);

    *transition = (Transition){.place = place_of(experience, learner, step), .weight = 1};
    Feedback feedback = {0, EPISODE_CONTINUES};
    for (size_t i = 0; i < steps && feedback.state == EPISODE_CONTINUES; i++) {
        feedback = experience->feedback[place_of(experience, learner, step++)];
        transition->reward += transition->weight * feedback.reward;
        transition->weight *= (float)discount;
    }
    if (feedback.state == EPISODE_SUCCEEDED || feedback.state == EPISODE_FAILED)
        transition->weight = 0;
    transition->next =
        transition->weight > 0 ? place_of(experience, learner, step) : transition->place;
    return true;
}
