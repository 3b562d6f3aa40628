// Optimal reciprocal collision avoidance (van den Berg, Guy, Lin and Manocha, 2011): one agent's
// choice of velocity among people and walls.
#pragma once

#include "core/grid.h"
#include "core/scene.h"
#include "env/model.h"
#include "env/orca/half_planes.h"

// The people around an agent, nearest first. One array per field, for vector instructions.
typedef struct {
    double x[ORCA_MAX_NEIGHBOURS], y[ORCA_MAX_NEIGHBOURS];   // m, from the agent; never both 0
    double vx[ORCA_MAX_NEIGHBOURS], vy[ORCA_MAX_NEIGHBOURS]; // m/s, the agent's less theirs
    double reach[ORCA_MAX_NEIGHBOURS];                       // m, the two radii together
    double share[ORCA_MAX_NEIGHBOURS]; // of the avoiding that falls to the agent
    size_t count;
} OrcaNeighbours;

static inline void orca_add_neighbour(OrcaNeighbours *neighbours, Body self, Body other,
                                      double reach, bool yields) {
    size_t i = neighbours->count++;
    neighbours->x[i] = other.position.x - self.position.x;
    neighbours->y[i] = other.position.y - self.position.y;
    neighbours->vx[i] = self.velocity.x - other.velocity.x;
    neighbours->vy[i] = self.velocity.y - other.velocity.y;
    neighbours->reach[i] = reach;
    neighbours->share[i] = yields ? 0.5 : 1;
}

// The safe velocity nearest to `wanted`. Bodies that overlap part at `parting_speed`; with
// INFINITY they try to part within one tick, as in the paper.
Vec2 orca_velocity(const Scene *scene, const Motion *motion, Body self,
                   const OrcaNeighbours *neighbours, double parting_speed, Vec2 wanted);

// The part of the above that adds a plane for each wall that could be reached in time.
void orca_avoid_walls(const Scene *scene, const Motion *motion, Body self, HalfPlanes *planes);
