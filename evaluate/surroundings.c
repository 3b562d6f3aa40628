#include "evaluate/surroundings.h"

#include "core/density.h"
#include "core/memory.h"

#include <omp.h>

// Threads meet after every frame, which on a busy machine costs more than a smaller frame saves.
enum { PEOPLE_WORTH_THREADS = 4096 };

typedef struct {
    int64_t frame;
    size_t member;
} Entrance;

// Walks through the frames in which anyone is present. Every array has room for all members.
typedef struct {
    Crowd *crowd;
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
    const CrowdMember *member = &sweep->crowd->members[sweep->present[index]];
    return &member->samples[sweep->frame - member->first_frame];
}

// False after the last frame.
static bool advance(Sweep *sweep) {
    sweep->frame++;
    size_t staying = 0;
    for (size_t i = 0; i < sweep->present_count; i++)
        if (member_end_frame(&sweep->crowd->members[sweep->present[i]]) > sweep->frame)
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
    if (!sweep->crowd->members[sweep->present[index]].measured)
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
        sample_one(sweep, i, sweep->found + (size_t)omp_get_thread_num() * sweep->crowd->count);
}

bool surroundings_sample(Crowd *crowd, int threads, Error *error) {
    Sweep sweep = {.crowd = crowd};
    bool ok = ALLOCATE(sweep.entrances, crowd->count, error) &&
              ALLOCATE(sweep.present, crowd->count, error) &&
              ALLOCATE(sweep.bodies, crowd->count, error) &&
              ALLOCATE(sweep.found, crowd->count * (size_t)threads, error) &&
              grid_create(&sweep.grid, error);
    for (size_t i = 0; ok && i < crowd->count; i++)
        if (crowd->members[i].count > 0)
            sweep.entrances[sweep.entrance_count++] = (Entrance){crowd->members[i].first_frame, i};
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
