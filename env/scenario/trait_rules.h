// How a population's people come by their traits.
#pragma once

#include "core/error.h"
#include "core/random.h"
#include "env/journey.h"
#include "env/scenario/variate.h"

enum { MOST_TRAIT_RULES = 32 };

typedef struct {
    Trait trait;
    double least, most;     // values are drawn evenly between them
    double share;           // of the people, 0 to 1
    const Variate *variate; // borrowed; if not NULL, values are drawn from it instead
} TraitRule;

// A plain value. Where two rules about a trait cover someone, the later holds.
typedef struct {
    TraitRule items[MOST_TRAIT_RULES];
    size_t count;
} TraitRules;

// NAME=VALUE or NAME=LOW..HIGH, either with an optional @SHARE.
bool trait_rule_parse(const char *text, TraitRule *rule, Error *error);
// The same text back, in the one spelling that equal rules share.
void trait_rule_format(TraitRule rule, char *text, size_t capacity);

bool trait_rules_add(TraitRules *rules, TraitRule rule, Error *error);

// Rules with equal shares cover the same people, so that several traits can make up one profile.
void trait_rules_apply(const TraitRules *rules, Random random, Journey *journey);
