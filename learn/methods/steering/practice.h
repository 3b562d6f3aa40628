// The steering method's training environment: learners share worlds and see each other.
#pragma once

#include "learn/methods/steering/layouts.h"
#include "learn/methods/steering/reward.h"

typedef struct {
    SteeringParts parts;
    Syllabus syllabus;
    // So many consecutive learners fill worlds between them: a new world opens as soon as enough of
    // them are idle. No world has more.
    size_t group;
    double time_limit;    // s, for each episode
    double heading_noise; // rad, the most by which a learner starts off course
    bool respawn; // for a world's first time_limit, a newcomer replaces each learner that leaves
} PracticeSettings;

// The task takes the reward over, even if this fails.
bool practice_task_create(const PracticeSettings *settings, Reward *reward, size_t learner_count,
                          Task **task, Error *error);
