// Makes the draws of a run's parties: each by itself, or evenly if the scenario asks for that.
#pragma once

#include "env/scenario/even_draws.h"
#include "env/scenario/forecasts.h"
#include "env/scenario/scenario.h"

// What is drawn, and what the index that goes with it counts.
typedef enum {
    DEAL_SIZE,  // sources
    DEAL_DELAY, // sources
    DEAL_WAIT,  // stops
    DEAL_SIDE,  // ways, by their `number`
    DEAL_SPEED, // from here on: twice the population, plus 1 for a party of several
    DEAL_WANDER,
    DEAL_UNSTEADINESS,
    DEAL_SPACING,
    DEAL_KINDS,
} Deal;

// Draws that wait to be played. A party that picks the one that suits it leaves the others to later
// parties, and so the shares are kept.
enum { HAND_SIZE = 6 };
typedef struct {
    LaneEnds cards[HAND_SIZE];
    size_t count;
} Hand;

// A source's latest party, which the next may follow.
typedef struct {
    double at;  // s
    size_t way; // among the source's
} Forerunner;

// Zero may be freed.
typedef struct {
    const Scenario *scenario;
    EvenSequence *sequences[DEAL_KINDS]; // all NULL unless draws are even
    double *credits;                     // [stop_count], see even_chance
    double *owed;                        // by a way's number, see even_choice
    double *weights;                     // likewise; room for those of one choice

    double now;              // s, when the party being planned is due; set by whoever plans it
    Hand *hands;             // by a way's number
    Forerunner *forerunners; // [source_count]
    Forecasts *forecasts;    // NULL if the scenario has no ways
} Dealer;

bool dealer_create(const Scenario *scenario, uint64_t seed, Dealer *dealer, Error *error);
void dealer_free(Dealer *dealer);

// In [0, 1). Each of these takes one number from `random` or more, whether draws are even or not.
double dealer_share(Dealer *dealer, Deal deal, size_t index, Random *random);
// Which of its source's ways a party takes: one to an open goal, if there is any.
size_t dealer_way(Dealer *dealer, const Source *source, size_t size, Random *random);
// Whether a party calls at a stop of its way.
bool dealer_calls(Dealer *dealer, Candidate stop, size_t size, Random *random);
