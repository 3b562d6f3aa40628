#include "evaluate/member.h"

#include "core/density.h"
#include "core/memory.h"

#include <omp.h>

static const double STANDING_SPEED = 0.1; // m/s; below it, heading is only tracking noise
static const double EASIEST_SPEED = 1.33; // m/s; it costs the least energy per metre

double walking_power(double speed) {
    return 2.23 + 1.26 * speed * speed;
}

double least_walking_energy(double distance) {
    return walking_power(EASIEST_SPEED) * distance / EASIEST_SPEED;
}

// Over the frame before and the frame after, as far as the path reaches.
static Vec2 velocity_at(const Path *path, size_t index) {
    size_t from = index > TICKS_PER_FRAME ? index - TICKS_PER_FRAME : 0;
    size_t to = index + TICKS_PER_FRAME < path->count ? index + TICKS_PER_FRAME : path->count - 1;
    if (from == to)
        return (Vec2){0, 0};
    return vec2_scale(vec2_sub(path->at[to], path->at[from]),
                      TICKS_PER_SECOND / (double)(to - from));
}

Effort member_sample_motion(const Path *path, CrowdMember *member) {
    double duration = ((double)path->count - 1) * TICK_SECONDS;
    if (member->count == 0)
        return (Effort){duration, NAN, NAN, NAN, NAN};
    Effort effort = {.duration = duration};
    Vec2 start = path->at[0], end = path->at[path->count - 1], heading = {0, 0};
    double previous_speed = 0;
    size_t index = (size_t)(member->first_frame * TICKS_PER_FRAME - path->first_tick);
    for (size_t i = 0; i < member->count; i++, index += TICKS_PER_FRAME) {
        Vec2 at = path->at[index], velocity = velocity_at(path, index);
        double speed = vec2_length(velocity);
        CrowdSample *sample = &member->samples[i];
        sample->at = at;
        sample->values[STATISTIC_SPEED] = (float)speed;
        sample->values[STATISTIC_PD] = (float)vec2_distance(at, segment_nearest(start, end, at));

        effort.energy += walking_power(speed) * duration / (double)member->count;
        effort.speed_change += i > 0 ? fabs(speed - previous_speed) : 0;
        previous_speed = speed;
        if (speed < STANDING_SPEED)
            continue;
        if (vec2_dot(heading, heading) > 0)
            effort.heading_change += fabs(vec2_angle_between(heading, velocity)) * 180 / M_PI;
        heading = velocity;
    }
    double least = least_walking_energy(vec2_distance(start, end));
    effort.steering_energy = greater(effort.energy - least, 0);
    return effort;
}

// Threads meet after every frame, which on a busy machine costs more than a smaller frame saves.
enum { PEOPLE_WORTH_THREADS = 4096 };

typedef struct {
    int64_t frame;
    size_t member;
} Entrance;

// Walks through the frames in which anyone is present. Every array has room for all members.
typedef struct {
    CrowdMember *members;
    size_t member_count;
    Entrance *entrances; // [entrance_count], earliest first
    size_t entrance_count, entered;
    int64_t frame;
    size_t *present; // [present_count] members
    Body *bodies;    // [present_count]
    size_t present_count;
    Grid *grid;
    Neighbour *found; // [threads][members]
} Sweep;

static int compare_entrances(const void *left, const void *right) {
    const Entrance *a = left, *b = right;
    if (a->frame != b->frame)
        return a->frame < b->frame ? -1 : 1;
    return (a->member > b->member) - (a->member < b->member);
}

static CrowdSample *current_sample(const Sweep *sweep, size_t index) {
    const CrowdMember *member = &sweep->members[sweep->present[index]];
    return &member->samples[sweep->frame - member->first_frame];
}

// False after the last frame.
static bool advance(Sweep *sweep) {
    sweep->frame++;
    size_t staying = 0;
    for (size_t i = 0; i < sweep->present_count; i++)
        if (member_end_frame(&sweep->members[sweep->present[i]]) > sweep->frame)
            sweep->present[staying++] = sweep->present[i];
    sweep->present_count = staying;
    if (staying == 0 && sweep->entered < sweep->entrance_count)
        sweep->frame = sweep->entrances[sweep->entered].frame;
    while (sweep->entered < sweep->entrance_count &&
           sweep->entrances[sweep->entered].frame == sweep->frame)
        sweep->present[sweep->present_count++] = sweep->entrances[sweep->entered++].member;
    for (size_t i = 0; i < sweep->present_count; i++)
        sweep->bodies[i].position = current_sample(sweep, i)->at;
    return sweep->present_count > 0;
}

static void sample_one(const Sweep *sweep, size_t index, Neighbour *found) {
    if (!sweep->members[sweep->present[index]].measured)
        return;
    CrowdSample *sample = current_sample(sweep, index);
    size_t count = grid_within(sweep->grid, sample->at, DENSITY_REACH, (uint32_t)index, found,
                               sweep->present_count);
    double nearest_squared = INFINITY;
    for (size_t i = 0; i < count; i++)
        nearest_squared = lesser(nearest_squared, found[i].distance_squared);
    if (count == 0)
        nearest_squared = grid_nearest(sweep->grid, sample->at, INFINITY, (uint32_t)index, found, 1)
                              ? found[0].distance_squared
                              : NAN;
    sample->values[STATISTIC_DENSITY] = (float)density_among(found, count);
    sample->values[STATISTIC_DNN] = (float)sqrt(nearest_squared);
}

static void sample_frame(const Sweep *sweep, int threads) {
    if (threads == 1 || sweep->present_count < PEOPLE_WORTH_THREADS) {
        for (size_t i = 0; i < sweep->present_count; i++)
            sample_one(sweep, i, sweep->found);
        return;
    }
#pragma omp parallel for num_threads(threads)
    for (size_t i = 0; i < sweep->present_count; i++)
        sample_one(sweep, i, sweep->found + (size_t)omp_get_thread_num() * sweep->member_count);
}

bool members_sample_surroundings(CrowdMember *members, size_t count, int threads, Error *error) {
    Sweep sweep = {.members = members, .member_count = count};
    bool ok = ALLOCATE(sweep.entrances, count, error) && ALLOCATE(sweep.present, count, error) &&
              ALLOCATE(sweep.bodies, count, error) &&
              ALLOCATE(sweep.found, count * (size_t)threads, error) &&
              grid_create(&sweep.grid, error);
    for (size_t i = 0; ok && i < count; i++)
        if (members[i].count > 0)
            sweep.entrances[sweep.entrance_count++] = (Entrance){members[i].first_frame, i};
    if (ok)
        qsort(sweep.entrances, sweep.entrance_count, sizeof *sweep.entrances, compare_entrances);
    while (ok && advance(&sweep)) {
        ok = grid_build(sweep.grid, sweep.bodies, sweep.present_count, error);
        if (ok)
            sample_frame(&sweep, threads);
    }
    grid_free(sweep.grid);
    free(sweep.entrances);
    free(sweep.present);
    free(sweep.bodies);
    free(sweep.found);
    return ok;
}
