// Where the latest parties on ways expect to be, so that the next can choose a lane that keeps out
// of their way. Real people have done that long before they come into view.
#pragma once

#include "core/grid.h"
#include "env/scenario/lane.h"

enum { REMEMBERED_PARTIES = 96, FORESEEN_MOMENTS = 48 };

// A party's middle, moving straight from point to point.
typedef struct {
    struct {
        Vec2 at;            // m
        double come, leave; // s
    } points[MOST_LANE_POINTS];
    size_t count;
    double width; // m from its middle to its outermost member
} Forecast;

// Zero is empty.
typedef struct {
    Forecast parties[REMEMBERED_PARTIES];
    size_t count;

    // Set by forecasts_look_ahead: where each is at the coming moments, with a NaN once gone.
    Body ahead[REMEMBERED_PARTIES][FORESEEN_MOMENTS];
} Forecasts;

// `waits` holds the seconds of each of the lane's stops, by their numbers.
void forecast_lane(const Lane *lane, const double *waits, double start, double speed, double width,
                   Forecast *forecast);

// Takes the place of the party that is done first, if need be.
void forecasts_add(Forecasts *forecasts, const Forecast *forecast);
void forecasts_look_ahead(Forecasts *forecasts, double now);
// For a party that starts at that time: about the metres that it would spend brushing past
// strangers.
double forecasts_trouble(const Forecasts *forecasts, const Forecast *forecast);
