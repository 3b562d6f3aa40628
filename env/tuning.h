// Settings of the classical models that a scenario may change for one population.
#pragma once

#include <stdint.h>

typedef enum {
    TUNE_RELAXATION,      // s in which the velocity nears the preferred one
    TUNE_HORIZON,         // s of looking ahead for people
    TUNE_WALL_HORIZON,    // s, and for walls
    TUNE_TIME_GAP,        // s kept to the person ahead
    TUNE_REPULSION,       // the strength of a person's push, in the model's own unit
    TUNE_REPULSION_RANGE, // m over which it falls by a factor e
    TUNE_WALL_REPULSION,
    TUNE_WALL_REPULSION_RANGE,
    TUNE_COUNT,
} Tune;

#define TUNE_BIT(tune) (1U << (tune))
#define REPULSION_TUNES                                                                            \
    (TUNE_BIT(TUNE_REPULSION) | TUNE_BIT(TUNE_REPULSION_RANGE) | TUNE_BIT(TUNE_WALL_REPULSION) |   \
     TUNE_BIT(TUNE_WALL_REPULSION_RANGE))

typedef struct {
    const char *name; // in scenario files
    double least, most;
} TuneKind;

extern const TuneKind TUNE_KINDS[TUNE_COUNT];

// 0 leaves a setting to the model.
typedef struct {
    double values[TUNE_COUNT];
} ClassicalTuning;

// The tuning may be NULL.
static inline double tuned(const ClassicalTuning *tuning, Tune tune, double usual) {
    return tuning && tuning->values[tune] > 0 ? tuning->values[tune] : usual;
}
