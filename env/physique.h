// Bodies that physics moves, in place of discs. A model that has one only says where its agents
// wish to go.
#pragma once

#include "core/error.h"

#include <stddef.h>

typedef struct World World;

// An implementation embeds this as its first member.
typedef struct Physique Physique;
struct Physique {
    size_t memory_size; // bytes that the world keeps per agent in `anatomy`, zero at first

    // Moves, for one tick, every agent whose model has a physique, this one or another, so that all
    // can touch. An agent's `velocity` holds its wish.
    bool (*move)(Physique *physique, World *world, Error *error);

    void (*destroy)(Physique *physique);
};
