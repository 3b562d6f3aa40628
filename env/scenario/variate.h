// A number that is drawn afresh for each party: fixed, or from a range or a distribution.
#pragma once

#include "core/error.h"
#include "core/random.h"

typedef struct {
    double least, most;
} Range;

enum { MOST_KNOTS = 64 };

typedef enum {
    VARIATE_EVEN,
    VARIATE_NORMAL,
    VARIATE_LOG_NORMAL,
    VARIATE_EXPONENTIAL,
    VARIATE_QUANTILES,
    VARIATE_WEIGHTED,
} VariateKind;

// A plain value. Zero always gives 0.
typedef struct {
    VariateKind kind;
    double least, most;     // no draw lies outside them
    double mean, deviation; // before those bounds; a log-normal's are of the logarithm
    size_t count;
    double values[MOST_KNOTS];
    double below[MOST_KNOTS]; // with weights, the chance of this value or an earlier one
} Variate;

static inline Variate variate_between(double least, double most) {
    return (Variate){.least = least, .most = most};
}

// docs/simulate.md gives the forms. Draws stay within `allowed`.
bool variate_parse(const char *text, Range allowed, Variate *variate, Error *error);

// The inverse of its distribution function, for a `share` in [0, 1).
double variate_at(const Variate *variate, double share);
// The same for a count: each whole number of a range is as likely, and other draws are rounded.
size_t variate_count_at(const Variate *variate, double share);
double variate_mean(const Variate *variate);
double variate_mean_count(const Variate *variate);

static inline double variate_draw(const Variate *variate, Random *random) {
    return variate_at(variate, random_uniform(random));
}
