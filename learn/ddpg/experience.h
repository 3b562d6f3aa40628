// The experience memory: a ring of steps for each learner, in the order they were made.
#pragma once

#include "learn/network/observations.h"

typedef struct {
    ObservationShape shape;
    size_t action_count, briefing_size, capacity;
    bool in_step;    // idle steps are all kept, so that one moment has one place in every ring
    uint64_t *added; // [learners]: how many steps each ring has been given

    // [learners][capacity]. An idle step only holds the observation after one that timed out.
    Observations observations;
    float *actions;   // [action_count] each
    float *briefings; // [briefing_size] each
    Feedback *feedback;
} Experience;

// `capacity` is per learner, and at least 2. Only rings that are in step keep briefings.
bool experience_create(const Task *task, size_t capacity, bool in_step, Experience *experience,
                       Error *error);
void experience_free(Experience *experience);

// Keeps what a learner saw, did and got. Drops an idle step that nothing needs.
void experience_add(Experience *experience, size_t learner, Observations seen, const float *action,
                    Feedback feedback);
// Adds the briefing to the step that was added last.
void experience_brief(Experience *experience, size_t learner, const float *briefing);
// Ends a learner's rollout, timing out an unfinished episode. `seen` is its last observation.
void experience_close(Experience *experience, size_t learner, Observations seen);

// The same moment of the learner who is `offset` places further round a team. Needs rings in step.
size_t experience_teammate(const Experience *experience, size_t place, size_t team_size,
                           size_t offset);

// The target of the critic at `place` is reward + weight * the value at `next`.
typedef struct {
    size_t place, next; // in the arrays above
    float reward;       // discounted and summed
    float weight;       // 0 after a true ending
} Transition;

// Draws one of a learner's decisions and follows it for up to `steps`. False if it finds none.
// Its rollouts must all be closed.
bool experience_draw(const Experience *experience, size_t learner, size_t steps, double discount,
                     Random *random, Transition *transition);
