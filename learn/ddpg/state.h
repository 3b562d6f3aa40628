// Private to learn/ddpg/: the trainer, and the part of it that each thread owns.
#pragma once

#include "learn/ddpg/ddpg.h"
#include "learn/ddpg/experience.h"
#include "learn/ddpg/seat.h"
#include "learn/ddpg/settings.h"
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
    SUM_SEAT_DECISIONS, // this and the next have one for each seat
    SUM_SEAT_REWARD = SUM_SEAT_DECISIONS + MOST_SEATS,
    SUM_COUNT = SUM_SEAT_REWARD + MOST_SEATS,
} DdpgSum;

typedef struct {
    Task *task;
    size_t first_learner; // its first one's index among those of all threads and ranks
    Workspace *actor, *critic;
    Experience experience;

    // [learners]
    Random *streams;
    Observations seen, next;
    float *actions;   // [actions] each
    float *briefings; // [briefing_size] each, from when `seen` was
    Feedback *feedback;
    double *episode_rewards; // so far

    // The transitions being learned from, and the networks' inputs for them.
    Transition transitions[EXPLORER_ROWS];
    Random blurs[EXPLORER_ROWS];
    Observations states;     // [EXPLORER_ROWS]
    float *critic_features;  // [EXPLORER_ROWS][the critic's features]
    float *action_gradients; // [EXPLORER_ROWS][actions]
    float *gradients;        // one seat's: the actor's, then the critics'

    double sums[SUM_COUNT];
    bool failed;
    Error error;
} Explorer;

typedef struct {
    Trainer trainer;
    DdpgSettings settings;
    uint64_t seed;
    Ranks ranks;

    DdpgForm form;
    Seat seats[MOST_SEATS]; // learner i uses seat i % seat_count
    size_t seat_count, critic_count;

    Explorer *explorers;
    size_t explorer_count;
} Ddpg;

bool explorer_create(const Ddpg *ddpg, Explorer *explorer, Error *error);
void explorer_free(Explorer *explorer);
// Plays an iteration's decisions with the current actor and noise, into the experience memory.
bool explorer_play(const Ddpg *ddpg, Explorer *explorer, double progress, Error *error);

size_t seat_parameter_count(const Ddpg *ddpg);
// One gradient step of every seat; `number` is 1 for the training's first.
void ddpg_update(Ddpg *ddpg, uint64_t number, double progress);
