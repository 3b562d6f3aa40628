// Trials of a gait: one walker follows random footsteps that are laid out beforehand and never
// moved, whatever becomes of it.
#pragma once

#include "learn/policy.h"

typedef struct {
    size_t trials;
    double seconds;      // of each
    double push;         // N at the torso's centre, level, from a random side; 0 for none
    double push_seconds; // it comes at a random moment of the trial's middle third
    uint64_t seed;
} TrialSettings;

typedef struct {
    size_t stayed_up;
    size_t steps;
    double foot_error;     // m from the target, halfway through the foot's stance; the mean
    double speed;          // m/s, of the planned footsteps
    double turning;        // rad, the mean size of their turns
    double clearance;      // m that a swinging foot's centre rises, the mean of each step's most
    double double_support; // the share of the time with both feet on the floor
    double flight;         // and with neither
} TrialResults;

bool gait_trials(const Policy *policy, TrialSettings settings, TrialResults *results, Error *error);
