#include "env/orca/orca.h"

#include "core/machine.h"
#include "core/path.h"

// The relative velocities that collide within the horizon form a cone, cut off by a disc. Each
// plane touches that shape where it is nearest to the present relative velocity. Both cases are
// worked out and one is picked, so that the loop has no branches and runs in vector registers.
VECTORISED static void avoid_people(const OrcaNeighbours *restrict neighbours, Vec2 velocity,
                                    double horizon, double parting_speed,
                                    HalfPlanes *restrict planes) {
    size_t first = planes->count, count = neighbours->count;
    double inverse_horizon = 1 / horizon, parting = parting_speed * TICK_SECONDS;
#pragma omp simd simdlen(4)
    for (size_t i = 0; i < count; i++) {
        double x = neighbours->x[i], y = neighbours->y[i];
        double vx = neighbours->vx[i], vy = neighbours->vy[i];
        double distance_squared = x * x + y * y, reach = neighbours->reach[i];
        double leg_squared = distance_squared - reach * reach;
        bool apart = leg_squared > 0;
        double rate = apart ? inverse_horizon : TICKS_PER_SECOND;
        double leg = sqrt(apart ? leg_squared : distance_squared);
        reach = apart ? reach : lesser(reach, leg + parting);

        // From the centre of the disc to the relative velocity.
        double wx = vx - x * rate, wy = vy - y * rate;
        double w_squared = wx * wx + wy * wy, ahead = wx * x + wy * y;
        bool on_disc =
            (leg_squared <= 0) | ((ahead < 0) & (ahead * ahead > reach * reach * w_squared));
        bool centred = w_squared < 1e-24; // any way out is as near, so back off
        wx = centred ? -x : wx;
        wy = centred ? -y : wy;

        double side = x * wy - y * wx > 0 ? leg : -leg;
        double scale = 1 / (on_disc ? sqrt(wx * wx + wy * wy) : distance_squared);
        double nx = scale * (on_disc ? wx : -x * reach - y * side);
        double ny = scale * (on_disc ? wy : x * side - y * reach);

        // The legs pass through the origin and touch the disc, so one formula serves both cases.
        double change = (nx * x + ny * y + reach) * rate - (nx * vx + ny * vy);
        planes->x[first + i] = nx;
        planes->y[first + i] = ny;
        planes->least[first + i] =
            nx * velocity.x + ny * velocity.y + neighbours->share[i] * change;
    }
    planes->count += count;
}

static bool overlaps_nearest(const OrcaNeighbours *neighbours) {
    return neighbours->count > 0 &&
           vec2_length((Vec2){neighbours->x[0], neighbours->y[0]}) < 0.9 * neighbours->reach[0];
}

Vec2 orca_velocity(const Scene *scene, const Motion *motion, Body self,
                   const OrcaNeighbours *neighbours, double parting_speed, Vec2 wanted) {
    HalfPlanes planes;
    planes.count = 0;
    if (scene->wall_count > 0)
        orca_avoid_walls(scene, motion, self, &planes);
    size_t wall_planes = planes.count;
    avoid_people(neighbours, self.velocity, motion->horizon, parting_speed, &planes);

    // In a heap of bodies the planes conflict, and the least bad velocity is often the fastest.
    double max_speed = motion->max_speed;
    if (overlaps_nearest(neighbours))
        max_speed = lesser(max_speed, greater(vec2_length(wanted), parting_speed));
    return half_planes_solve(&planes, wall_planes, max_speed, wanted);
}
