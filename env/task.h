// What a reinforcement learner sees of an environment: flat rows that the learner owns and the
// task fills. A task belongs to one thread.
#pragma once

#include "core/error.h"
#include "core/random.h"

#include <stddef.h>
#include <stdint.h>

// Numbers laid out as [height][width][channels]. A fan of rays is a picture one row high.
typedef struct {
    size_t height, width, channels;
} PictureShape;

// Numbers laid out as [count][width], for things whose order means nothing. An item's first number
// is 1 if it is there, and all of its numbers are 0 if not.
typedef struct {
    size_t count, width;
} SetShape;

// An observation is some numbers and, optionally, square grids of bits. Where there are no grids,
// the first of the numbers may form either a picture or a set.
typedef struct {
    size_t features; // all of the numbers
    size_t grid_channels;
    size_t grid_side; // at most 32
    PictureShape picture;
    SetShape set;
} ObservationShape;

// Observations of consecutive learners or steps.
typedef struct {
    float *features; // [rows][features]
    uint32_t *grids; // [rows][grid_channels][grid_side]; bit x of a word is the cell in column x
} Observations;

typedef enum {
    EPISODE_CONTINUES,
    EPISODE_SUCCEEDED, // a true ending, like the next: nothing more is to be earned
    EPISODE_FAILED,
    // Cut short, with more to earn. The next observation is still this episode's, so that a learner
    // can bootstrap on it, and at least one idle step follows.
    EPISODE_TIMED_OUT,
    // Between episodes: the action was ignored, and there is nothing to learn from this step.
    EPISODE_IDLE,
} EpisodeState;

typedef struct {
    float reward; // summed over the decision's ticks
    EpisodeState state;
} Feedback;

// A task embeds this as its first member. Functions act on all of its learners at once.
typedef struct Task Task;
struct Task {
    ObservationShape shape;
    size_t action_count;
    size_t learner_count;
    size_t briefing_size; // numbers per learner from `brief`; 0 if the task has none

    // Starts a new episode for every learner and writes first observations. What follows depends
    // only on these arguments and on the actions, so a checkpoint needs nothing from the task.
    // `streams` has one stream per learner; `progress` runs from 0 to 1 over the training.
    bool (*begin)(Task *task, const Random *streams, double progress, Observations first,
                  Error *error);

    // `actions` is [learner_count][action_count], each in [-1, 1]. A learner that succeeds or
    // fails either starts its next episode at once, with the first observation in `next`, or idles.
    // Likewise, the `next` of the last idle step is an episode's first observation.
    bool (*step)(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error);

    // What a critic, but no actor, may know as of the latest observations. PPO's critic is given it
    // in their place, and MADDPG's beside them. `briefings` is [learner_count][briefing_size].
    void (*brief)(const Task *task, float *briefings);

    void (*destroy)(Task *task);
};
