// A few plain statistics of a crowd, taken in the same way of a recording and of its rehearsal.
#pragma once

#include "characterize/place/quantiles.h"
#include "core/recording.h"

typedef struct {
    double flow;      // m walked per second, by everyone together
    double walking;   // the mean number of people who walk
    double drift;     // m, the median of the visits'
    double halted;    // the mean number of people at a halt on their way
    double halts;     // how many equally long halts would tell as much as those behind `halted`
    double party;     // the mean size of a person's party
    double followers; // how many other parties start beside a party, on average
    double solitude;  // m to the nearest other person, on average over time
    double swerving;  // m/s, the median over people of their mean change of velocity in a second
    Quantiles speed, spacing, unsteadiness;
    Quantiles detour;    // m walked beyond the straight line
    Quantiles deviation; // m from that line, on average
} Signature;

// `seconds` is how long the recording watched, and `reach` is as for parties_find.
bool signature_take(const Recording *recording, double seconds, double reach, Signature *signature,
                    Error *error);
