// Reads the values of one section of a scenario file. A key that is absent leaves its target as it
// was, and after a failure `line` says where the mistake is.
#pragma once

#include "env/scenario/scenario.h"
#include "env/scenario/sections.h"

typedef struct {
    const Sections *sections;
    const Section *section;
    int line;
    Error *error;
} Values;

// The key's text, or NULL. Moves `line` to the key, or to the heading if it is absent.
const char *values_text(Values *values, const char *key);
bool values_require(Values *values, const char *key);
// Refuses `key` without `other`.
bool values_need(Values *values, const char *key, const char *other);

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

// Refuses keys that are not listed, and empty values. The list ends with NULL.
bool values_check_keys(Values *values, const char *const *keys);
// Refuses a word that is not listed, suggesting the nearest. `what` is a noun such as "key".
bool values_check_word(Values *values, const char *word, const char *what,
                       const char *const *words);

bool values_number(Values *values, const char *key, Range allowed, double *number);
bool values_whole_number(Values *values, const char *key, Range allowed, double *number);
bool values_variate(Values *values, const char *key, Range allowed, Variate *variate);
// The same for whole numbers from 1.
bool values_count(Values *values, const char *key, double most, Variate *variate);
// The keys `from` and `until`; by default the whole run.
bool values_period(Values *values, double *from, double *until);
bool values_complexity(Values *values, Complexity *complexity);
// Required WKT, as the solid part of a scene.
bool values_shape(Values *values, const char *key, Scene *shape);

// The key `area`: WKT, or the name of a goal or stop. Widens the scenario's bounds.
bool values_area(Values *values, Scenario *scenario, Scene *shape);
// The key `population`, as an index into the scenario's.
bool values_population(Values *values, size_t *population);

// NULL if no section of that kind has the name.
const Section *values_find(const Values *values, const char *kind, const char *name);
// Which of the sections of a kind has that name, counting from 0.
bool values_refer(Values *values, const char *kind, const char *name, size_t *index);
