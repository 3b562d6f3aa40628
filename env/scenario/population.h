// A population's traits as users write them, in scenario files and on the command line.
#pragma once

#include "env/scenario/scenario.h"

bool range_read_number(const char *text, Range allowed, double *number);
// "A" or "A to B". `key` is for the message.
bool range_parse(const char *key, const char *text, Range allowed, Range *range, Error *error);

bool population_set_trait(Population *population, Trait trait, const char *range, Error *error);
// Several, as "NAME=RANGE, NAME=RANGE".
bool population_set_traits(Population *population, const char *list, Error *error);
