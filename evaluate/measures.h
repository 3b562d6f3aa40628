// The names, units and meanings of everything that an evaluation reports.
#pragma once

#include <stdbool.h>

// What is known of each person five times a second.
typedef enum {
    STATISTIC_SPEED,
    STATISTIC_DENSITY,
    STATISTIC_DNN,
    STATISTIC_PD,
    STATISTIC_COUNT
} Statistic;

// How far one crowd is from another; lower is closer.
typedef enum {
    DISTANCE_KLD,
    DISTANCE_FD,
    DISTANCE_STATISTICS, // one per Statistic, in its order
    DISTANCE_ADE = DISTANCE_STATISTICS + STATISTIC_COUNT,
    DISTANCE_FDE,
    DISTANCE_GROUND,
    DISTANCE_TOLD_APART,
    DISTANCE_PASSAGE, // this and the next two need a region
    DISTANCE_FLOW,
    DISTANCE_DIAGRAM,
    DISTANCE_COUNT,
    // Those before this compare distributions, and have a noise floor.
    DISTANCES_WITH_FLOOR = DISTANCE_ADE
} Distance;

// What describes one crowd by itself.
typedef enum {
    INDICATOR_PEOPLE,
    INDICATOR_ARRIVED,
    INDICATOR_COLLISION_RATE,
    INDICATOR_W_COMP,
    INDICATOR_IN_VIEW,
    INDICATOR_COPIED,  // set by a comparison, so never for the real crowd
    INDICATOR_PASSAGE, // this and the next need a region
    INDICATOR_FLOW,
    INDICATOR_MEANS, // one per Statistic, in its order
    INDICATOR_DURATION = INDICATOR_MEANS + STATISTIC_COUNT,
    INDICATOR_SPEED_CHANGE,
    INDICATOR_HEADING_CHANGE,
    INDICATOR_ENERGY,
    INDICATOR_STEERING_ENERGY,
    INDICATOR_COUNT,
    // From this on they are sums per person, and are also given as ratios to the real crowd.
    FIRST_RATIO_INDICATOR = INDICATOR_DURATION
} Indicator;

typedef struct {
    const char *key; // in JSON, CSV and SQL; never renamed
    const char *title;
    const char *unit; // empty for a pure number
    int decimals;     // worth showing to a reader
    const char *meaning;
} Measure;

extern const Measure DISTANCES[DISTANCE_COUNT];
extern const Measure INDICATORS[INDICATOR_COUNT];
