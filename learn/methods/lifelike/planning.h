// The planning network's two ends. It draws an itinerary one answer at a time: whether to stand
// here and for how long, whether to head for the goal or which way instead, and at what pace.
//
// Plans are made on a straight line, from the start at (0, 0) to the goal at (distance, 0), with y
// towards the side to which the person first heads.
#pragma once

#include "core/random.h"
#include "core/vec2.h"
#include "env/itinerary.h"
#include "learn/methods/lifelike/feature.h"

typedef enum {
    ASK_JOIN,  // yes or no: whether it walks with its partner
    ASK_STAND, // yes or no
    ASK_LAST,  // yes or no: whether the next walk ends at the goal
    FIRST_AMOUNT,
    ASK_LIVELINESS = FIRST_AMOUNT,
    ASK_WAIT,
    ASK_LENGTH,
    ASK_ANGLE,
    ASK_PACE,
    QUESTION_COUNT,
} Question;

// A logit for each yes or no, and then for each amount a mixture: logits, means and log spreads.
enum {
    AMOUNT_COMPONENTS = 3,
    AMOUNT_OUTPUTS = 3 * AMOUNT_COMPONENTS,
    PLAN_OUTPUTS = FIRST_AMOUNT + (QUESTION_COUNT - FIRST_AMOUNT) * AMOUNT_OUTPUTS,
    PLAN_INPUTS = 26
};
extern const Feature PLAN_FEATURE_TABLE[PLAN_INPUTS];

// In metres: no longer walks were recorded, so longer routes are planned to this scale.
#define LONGEST_PLAN 18.0

// How unlike two journeys are.
typedef struct {
    double start, goal; // m
    double velocity;    // m/s
} JourneyGap;

// What is known of a journey as it begins.
typedef struct {
    double distance;    // m
    double first_speed; // m/s
    double off_course;  // rad, 0 to pi
    double liveliness;  // MDS + PDS, as far as neither the route nor partners account for w_comp
    double accounted;   // what they do account for, in the same unit
    double gds;         // expected from the partners
    double partners;    // their number
    JourneyGap partner; // to the likeliest companion among those who set out earlier
    // Means over the journeys of everyone near, itself included.
    double crowd, crowd_speed, crowd_off_course, crowd_distance;
} Prospect;

// A walk to a point, and a wait there. The first may lead nowhere, to wait at the start.
typedef struct {
    Vec2 to;     // m
    double pace; // m/s
    double wait; // s
} PlannedLeg;

// The last leg ends at the goal.
typedef struct {
    PlannedLeg legs[MOST_DRAWN_LEGS];
    size_t count;
} Sketch;

// Whoever answers the questions: the network in simulation, or a real walk in training.
typedef struct Oracle Oracle;
struct Oracle {
    // `real` is the answer of the sketch being retraced, or NaN. Yes is 1 and no is 0.
    double (*answer)(Oracle *oracle, Question question, const float *inputs, double real);
};

bool plan_joins(Oracle *oracle, const Prospect *prospect, double real);
double plan_liveliness(Oracle *oracle, const Prospect *prospect, double real);
// `real` is NULL unless a real walk is retraced. A `plain` sketch goes straight to the goal.
Sketch plan_sketch(Oracle *oracle, const Prospect *prospect, const Sketch *real, bool plain);

// Whether the journey is that of someone who was seen only standing.
bool prospect_only_stands(const Prospect *prospect);

double sketch_seconds(const Sketch *sketch);

// How near its end a leg of this many metres counts as done.
static inline double leg_reach(double length, bool ends_in_stop) {
    return ends_in_stop ? STOP_REACH : clamp(0.35 * length, 0.25, 0.8);
}

typedef struct {
    double share, mean, spread;
} Bell;

double chance_of_yes(const float *outputs, Question question);
// Fills [AMOUNT_COMPONENTS].
void amount_bells(const float *outputs, Question question, Bell *bells);

// `temperature` scales an amount's spread within a component.
double answer_draw(const float *outputs, Question question, double temperature, Random *random);
// Returns minus the log-likelihood, and adds its gradient times `weight` to `slopes`.
double answer_loss(const float *outputs, Question question, double answer, double weight,
                   float *slopes);
