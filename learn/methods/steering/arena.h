// Private to learn/methods/steering: one training world and the learners in it.
#pragma once

#include "learn/methods/steering/practice.h"

// What is kept about each agent of an arena.
typedef struct {
    size_t learner;
    Stride stride;    // of the present decision, so far
    double least_way; // m, the least way left so far
    size_t touching;  // people, after the last tick
} Seat;

// Zero is unused. One without agents can be opened again.
typedef struct {
    World world;
    const TrainingLayout *layout;
    Seat *seats; // one per agent, in the world's order
    size_t seat_capacity;
    size_t vacancies; // left by learners, and not filled again yet
} Arena;

bool arena_open(Arena *arena, const TrainingLayout *layout, uint64_t seed, Error *error);
void arena_free(Arena *arena);

// The learner takes up the journey, with traits, a heading and a first speed drawn for it.
bool arena_admit(Arena *arena, const PracticeSettings *settings, Model *model, Journey journey,
                 size_t learner, Random *random, Error *error);
// The last agent takes the index of the dismissed one.
void arena_dismiss(Arena *arena, uint32_t agent);

// Holds each agent's action for one decision, and completes the strides. `actions` has a row for
// every learner of the task.
bool arena_advance(Arena *arena, const SteeringParts *parts, const float *actions, Error *error);
