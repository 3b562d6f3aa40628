// Draws training examples for the `natural` networks from real people.
#pragma once

#include "env/holdout.h"
#include "learn/methods/natural/mixture.h"
#include "learn/methods/natural/planning.h"
#include "learn/methods/natural/witness.h"

typedef enum { SKILL_PLANNING, SKILL_STRIDING, SKILL_COUNT } Skill;

// What a network should have predicted. The mixture still lacks the network's outputs.
typedef struct {
    Mixture mixture;
    Vec2 target;
} Answer;

typedef struct {
    const Replay *replays;
    Witness *witnesses; // one per replay
    size_t replay_count;
} Lessons;

// Some of the people, with running totals of their chances to be drawn for each skill.
typedef struct {
    Examples examples;
    double *chances[SKILL_COUNT];
} Cohort;

bool lessons_create(const Replay *replays, size_t replay_count, Lessons *lessons, Error *error);
void lessons_free(Lessons *lessons);

bool cohort_create(const Lessons *lessons, Holdout holdout, ExampleUse use, Cohort *cohort,
                   Error *error);
void cohort_free(Cohort *cohort);

size_t skill_features(Skill skill);

// The cohort must not be empty. Half of the examples are mirrored, and each is played at a tempo
// between 1 / `tempo_range` and `tempo_range`.
Answer lessons_draw(const Lessons *lessons, const Cohort *cohort, Skill skill, double tempo_range,
                    Random *random, float *features);

// The mixtures' settings, which simulation must share with training.
Mixture planning_mixture(const PlanQuestion *question);
Mixture striding_mixture(void);
