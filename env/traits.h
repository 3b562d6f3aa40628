// Ways in which one agent differs from the next, for the models that were trained to heed them.
#pragma once

#include "core/error.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    TRAIT_SPEED,          // m/s; a journey holds this one as its preferred_speed
    TRAIT_PERSONAL_SPACE, // m, wanted between its own edge and another's
    TRAIT_GOAL_WEIGHT,    // these four are a profile in the sense of CCP
    TRAIT_COLLISION_WEIGHT,
    TRAIT_GROUP_WEIGHT,
    TRAIT_INTERACTION_WEIGHT,
    TRAIT_COUNT,
} Trait;

// Zero states nothing, which leaves every trait to the model.
typedef struct {
    float values[TRAIT_COUNT];
    uint32_t stated; // one bit for each trait
} StatedTraits;

typedef struct {
    const char *name;   // in recipes and scenario files
    double least, most; // what may be asked for at all
    double usual;       // unless the recipe or the journey says otherwise
} TraitKind;

// A trait is drawn in training, and observed, if its range is more than a point.
typedef struct {
    double least, most;
    double usual; // for an agent whose journey does not say
} TraitRange;

extern const TraitKind TRAIT_KINDS[TRAIT_COUNT];

// TRAIT_COUNT if none has that name.
Trait trait_named(const char *name);
// The same, failing with the names that there are.
bool trait_find(const char *name, Trait *trait, Error *error);

static inline void traits_state(StatedTraits *traits, Trait trait, double value) {
    traits->values[trait] = (float)value;
    traits->stated |= 1U << trait;
}

static inline bool traits_have(const StatedTraits *traits, Trait trait) {
    return traits->stated >> trait & 1;
}
