// Learning to find a way among other walkers, one step at a time; or, for a flat controller, one
// control at a time.
#pragma once

#include "learn/methods/humanoid/party.h"
#include "learn/reinforcement.h"

typedef enum {
    LEARNER_SHARED,   // every walker is a learner
    LEARNER_SEPARATE, // one walker of each party is, and the team's navigators steer the others
    LEARNER_FLAT,     // every walker is, and drives its own joints
} NavigationLearner;

typedef struct {
    Syllabus syllabus; // every layout has `party_size` walkers
    size_t party_size;
    NavigationRewards rewards;
    double physical_from; // the training's progress at which physics takes over from the sketch

    NavigationLearner learner;
    size_t seat;        // the learning walker, if navigators are separate
    const Policy *team; // the gait, and the navigators as they are whenever a rollout begins
    TrainerKind trainer;

    // For a flat learner that imitates recorded steps; else there are no clips.
    const Clip *clips;
    size_t clip_count;
    double imitation_reward; // per second, times the gait's score
    double foot_sharpness;
} NavigationSettings;

bool navigation_task_create(const NavigationSettings *settings, size_t learner_count, Task **task,
                            Error *error);
