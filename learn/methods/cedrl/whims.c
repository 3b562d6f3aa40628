#include "learn/methods/cedrl/whims.h"

#include <stdlib.h>

// Companions set out as near in time and place as the partners of GDS, and have goals as near.
enum { COMPANION_TICKS = 50 };
static const double COMPANION_DISTANCE = 2; // m

enum { CANDIDATES = 32 };
static const double SEARCH_RANGE = 6; // m: as far as a companion can have got ahead

static Whims *whims_of(const Agent *agent) {
    return &((CedrlMemory *)agent->memory)->whims;
}

static bool are_companions(const Journey *a, const Journey *b) {
    return a->group == GROUP_UNSTATED && b->group == GROUP_UNSTATED &&
           llabs(a->start_tick - b->start_tick) < COMPANION_TICKS &&
           vec2_distance(a->start, b->start) < COMPANION_DISTANCE &&
           vec2_distance(a->goal, b->goal) < COMPANION_DISTANCE;
}

// Borrowed whims are not lent on, or a whole block of people would stop as one. NULL if none.
static Whims *find_lender(const World *world, uint32_t agent) {
    const Agent *self = &world->agents[agent];
    Neighbour near[CANDIDATES];
    size_t count = grid_nearest(world->grid, self->position, SEARCH_RANGE, agent, near, CANDIDATES);
    for (size_t i = 0; i < count; i++) {
        if (near[i].body >= world->agent_count)
            continue;
        const Agent *other = &world->agents[near[i].body];
        if (other->model == self->model && whims_of(other)->chosen && !whims_of(other)->borrowed &&
            are_companions(&self->journey, &other->journey))
            return whims_of(other);
    }
    return NULL;
}

void whims_choose(World *world, uint32_t agent) {
    const Agent *self = &world->agents[agent];
    Whims *whims = whims_of(self);
    if (self->journey.group >= GROUP_FIRST) {
        *whims = (Whims){random_stream(world->seed, "group whims", self->journey.group),
                         .chosen = true, .shared = true};
        return;
    }
    if (whims->chosen)
        return;
    Whims *lender = find_lender(world, agent);
    if (lender) {
        lender->shared = true;
        *whims = (Whims){lender->stream, .chosen = true, .shared = true, .borrowed = true};
    } else {
        *whims = (Whims){random_stream(world->seed, "whims", self->id), .chosen = true};
    }
}

double whim_at(const Whims *whims, size_t action, int64_t tick, double period) {
    Random stream = random_branch(whims->stream, action);
    double time = (double)tick * TICK_SECONDS / period + random_uniform(&stream);
    int64_t knot = (int64_t)floor(time);
    Random before = random_branch(stream, (uint64_t)knot);
    Random after = random_branch(stream, (uint64_t)knot + 1);
    // Blending by cosine and sine keeps the variance at 1 between the knots.
    double angle = (time - (double)knot) * M_PI / 2;
    return cos(angle) * random_normal(&before) + sin(angle) * random_normal(&after);
}
