// What one person's walk cost, from its first tick to its last. docs/compare.md has the
// definitions.
#pragma once

#include <stdint.h>

typedef struct {
    uint32_t collisions, wall_collisions;
    double collision_magnitude; // m s: depth of overlap with people and walls, over time
    double seconds;
    double distance, shortest; // m: as walked, and the shortest way between the same ends
    double acceleration;       // m/s: its magnitude, over time
    double kinetic_energy;     // J s/kg: over time
    double energy;             // J/kg, metabolic
    double least_energy;       // J/kg, for the shortest way at the easiest speed
} PathMeasures;
