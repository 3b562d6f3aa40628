// Private to learn/ddpg/: the trainer, and the part of it that each thread owns.
#pragma once

#include "learn/ddpg/ddpg.h"
#include "learn/ddpg/experience.h"
#include "learn/ddpg/settings.h"
#include "learn/network/adam.h"
#include "learn/network/workspace.h"

enum { EXPLORER_ROWS = 256 }; // the most in one pass

// Sums over an iteration, which add up across threads and ranks.
typedef enum {
    SUM_EPISODES, // those that ended
    SUM_SUCCESSES,
    SUM_EPISODE_REWARD,
    SUM_DECISIONS,
    SUM_REWARD,
    SUM_SAMPLED,
    SUM_VALUE,
    SUM_VALUE_LOSS,
    SUM_COUNT,
} DdpgSum;

// A network in training, with the slow copy that gives the critic its targets.
typedef struct {
    Network network;
    float *parameters, *target;
    Adam adam;
} Tracked;

typedef struct {
    Task *task;
    size_t first_learner; // its first one's index among those of all threads and ranks
    Workspace *actor, *critic;
    Experience experience;

    // [learners]
    Random *streams;
    Observations seen, next;
    float *actions; // [actions] each
    Feedback *feedback;
    double *episode_rewards; // so far

    // The transitions being learned from, and the networks' inputs for them.
    Transition transitions[EXPLORER_ROWS];
    Observations states;     // [EXPLORER_ROWS]
    float *critic_features;  // [EXPLORER_ROWS][features + actions]
    float *action_gradients; // [EXPLORER_ROWS][actions]
    float *gradients;        // the actor's, then the critic's

    double sums[SUM_COUNT];
    bool failed;
    Error error;
} Explorer;

typedef struct {
    Trainer trainer;
    DdpgSettings settings;
    uint64_t seed;
    Ranks ranks;

    Tracked actor;
    Tracked critic; // takes the actions after the observation's features

    Explorer *explorers;
    size_t explorer_count;
} Ddpg;

bool explorer_create(const Ddpg *ddpg, Explorer *explorer, Error *error);
void explorer_free(Explorer *explorer);
// Plays an iteration's decisions with the current actor and noise, into the experience memory.
bool explorer_play(const Ddpg *ddpg, Explorer *explorer, double progress, Error *error);

// One gradient step of both networks; `number` is 1 for the training's first.
void ddpg_update(Ddpg *ddpg, uint64_t number, double progress);
