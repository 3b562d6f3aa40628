#include "learn/ddpg/experience.h"

#include "core/memory.h"

#include <string.h>

enum { MOST_DRAWS = 200 };

bool experience_create(const Task *task, size_t capacity, bool in_step, Experience *experience,
                       Error *error) {
    *experience = (Experience){.shape = task->shape,
                               .action_count = task->action_count,
                               .briefing_size = in_step ? task->briefing_size : 0,
                               .capacity = capacity,
                               .in_step = in_step};
    size_t places = task->learner_count * capacity;
    return ALLOCATE(experience->added, task->learner_count, error) &&
           observations_create(task->shape, places, &experience->observations, error) &&
           ALLOCATE(experience->actions, places * task->action_count, error) &&
           ALLOCATE(experience->briefings, places * experience->briefing_size, error) &&
           ALLOCATE(experience->feedback, places, error);
}

void experience_free(Experience *experience) {
    free(experience->added);
    observations_free(&experience->observations);
    free(experience->actions);
    free(experience->briefings);
    free(experience->feedback);
    *experience = (Experience){0};
}

static size_t place_of(const Experience *experience, size_t learner, uint64_t step) {
    return learner * experience->capacity + step % experience->capacity;
}

void experience_add(Experience *experience, size_t learner, Observations seen, const float *action,
                    Feedback feedback) {
    uint64_t added = experience->added[learner];
    Feedback *before = &experience->feedback[place_of(experience, learner, added - 1)]; // if any
    bool idle = feedback.state == EPISODE_IDLE;
    if (idle && added && before->state == EPISODE_CONTINUES)
        before->state = EPISODE_TIMED_OUT;
    if (idle && !experience->in_step && (!added || before->state != EPISODE_TIMED_OUT))
        return;
    size_t place = place_of(experience, learner, experience->added[learner]++);
    observations_copy(observations_from(experience->observations, experience->shape, place), seen,
                      experience->shape, 1);
    for (size_t i = 0; i < experience->action_count; i++)
        experience->actions[place * experience->action_count + i] = idle ? 0 : action[i];
    experience->feedback[place] = feedback;
}

void experience_brief(Experience *experience, size_t learner, const float *briefing) {
    size_t size = experience->briefing_size;
    if (size)
        memcpy(experience->briefings +
                   place_of(experience, learner, experience->added[learner] - 1) * size,
               briefing, size * sizeof *briefing);
}

size_t experience_teammate(const Experience *experience, size_t place, size_t team_size,
                           size_t offset) {
    size_t learner = place / experience->capacity, first = learner - learner % team_size;
    return place_of(experience, first + (learner + offset) % team_size, place);
}

void experience_close(Experience *experience, size_t learner, Observations seen) {
    experience_add(experience, learner, seen, NULL, (Feedback){0, EPISODE_IDLE});
}

bool experience_draw(const Experience *experience, size_t learner, size_t steps, double discount,
                     Random *random, Transition *transition) {
    uint64_t added = experience->added[learner], step = 0;
    if (!added)
        return false;
    // Unless the rings are in step no two idle steps are adjacent, and a third of the draws
    // succeed.
    int draws = 0;
    do {
        if (draws++ == MOST_DRAWS)
            return false;
        step = random_below(random, added < experience->capacity ? added : experience->capacity);
    } while (experience->feedback[place_of(experience, learner, step)].state == EPISODE_IDLE);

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
