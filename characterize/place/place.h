// What a recording shows of its place: who comes when, which ways they take and where they stop.
// It holds rates, means and spreads, from which a new crowd can be drawn, and nobody's track.
#pragma once

#include "characterize/place/patches.h"
#include "characterize/place/quantiles.h"
#include "core/recording.h"
#include "core/ribbon.h"

enum { MOST_DOORS = 12, MOST_FITTED_STOPS = 10, LARGEST_PARTY = 6, MOST_FITTED_STEPS = 24 };

// Fewer people than this who walk are too few to learn from.
enum { FEWEST_WALKERS = 10 };

typedef struct {
    char text[24];
} PlaceName;

// How people turn up somewhere.
typedef struct {
    double rate; // people per second, on average; 0 if nobody does
    struct {
        double from;   // s after the recording's start
        double factor; // on the rate
    } steps[MOST_FITTED_STEPS];
    size_t step_count;
    double parties[LARGEST_PARTY]; // how many there were of 1, 2, ... people
} Arrivals;

// Somewhere that people enter or leave the view.
typedef struct {
    PlaceName name;
    Patch area;
    Arrivals arrivals;
} Door;

typedef struct {
    PlaceName name;
    Patch area;
    Quantiles wait;     // s, of those who stop on their way; empty if nobody does
    double company;     // a factor on the chance of stopping, for each companion
    Arrivals standers;  // those who are only ever seen standing here
    Quantiles standing; // s, for how long
} FittedStop;

// A stream of people who walk alike from one door to another.
typedef struct {
    size_t from, to; // doors
    double people;
    double pace; // a factor on the speed
    Ribbon ribbon;
    double stop_chances[MOST_FITTED_STOPS];
} FittedWay;

// How people walk here, whichever way they take. The scenario keys of these names explain them.
typedef struct {
    Quantiles speed, spacing, wander, unsteadiness;
    double party_pace, looseness, restlessness;
    double burst; // how many other parties come in a party's burst, on average
} Habits;

// Zero may be freed.
typedef struct {
    double seconds; // that the recording lasts
    size_t people;  // in it
    Door doors[MOST_DOORS];
    FittedStop stops[MOST_FITTED_STOPS];
    FittedWay *ways; // by the door that they start at, the busiest first
    size_t door_count, stop_count, way_count;
    Habits habits;
    double companion_reach; // m, see parties_reach
    double warm_up;         // s that an empty place takes to fill

    char *walkable, *obstacles; // WKT, as given; either may be NULL
    char **voids;               // [void_count] WKT polygons: the obstacles that were inferred
    size_t void_count;
} Place;

// The caller frees the place either way.
bool place_fit(const Recording *recording, const char *walkable, const char *obstacles,
               Place *place, Error *error);
void place_free(Place *place);
