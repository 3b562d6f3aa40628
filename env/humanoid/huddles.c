#include "env/humanoid/huddles.h"

#include "core/grid.h"
#include "core/memory.h"
#include "env/humanoid/physics.h"

#include <omp.h>

// In metres: how far a foot travels in one control, and how far apart two pelvises may be if their
// bodies touch, even when they lie on the floor.
static const double SWEEP = 0.13, TOUCHING_RANGE = 2.2;

enum { NEAR_BODIES = 24, NEAR_WALLS = 12, MOST_WALLS = 4 + 2 * LARGEST_HUDDLE };

typedef struct {
    Box reach;
    uint32_t leader; // of its huddle, after following the chain: the lowest index in it
    uint32_t next;   // member of its huddle, or NO_BODY
} Member;

typedef struct {
    Physics *physics;
    bool failed;
    Error error;
} Solver;

struct Huddles {
    Solver *solvers;
    int threads;
    Grid *grid;
    Body *places;
    Member *members;
    size_t place_capacity, member_capacity;
};

bool huddles_create(int threads, Huddles **huddles, Error *error) {
    if (!ALLOCATE(*huddles, 1, error))
        return false;
    Huddles *self = *huddles;
    bool ok = grid_create(&self->grid, error) && ALLOCATE(self->solvers, (size_t)threads, error);
    while (ok && self->threads < threads)
        ok = physics_create(&self->solvers[self->threads++].physics, error);
    if (!ok) {
        huddles_destroy(self);
        *huddles = NULL;
    }
    return ok;
}

void huddles_destroy(Huddles *huddles) {
    if (!huddles)
        return;
    for (int i = 0; i < huddles->threads; i++)
        physics_destroy(huddles->solvers[i].physics);
    grid_free(huddles->grid);
    free(huddles->solvers);
    free(huddles->places);
    free(huddles->members);
    free(huddles);
}

static uint32_t leader_of(Member *members, uint32_t index) {
    while (members[index].leader != index)
        index = members[index].leader = members[members[index].leader].leader;
    return index;
}

static void join(Member *members, uint32_t one, uint32_t other) {
    one = leader_of(members, one);
    other = leader_of(members, other);
    members[one > other ? one : other].leader = one > other ? other : one;
}

static bool form_huddles(Huddles *self, Biped *const *bipeds, size_t count, Error *error) {
    if (!RESERVE(self->places, self->place_capacity, count, error) ||
        !RESERVE(self->members, self->member_capacity, count, error))
        return false;
    Member *members = self->members;
    for (uint32_t i = 0; i < count; i++) {
        self->places[i] = (Body){.position = vec3_ground(bipeds[i]->pose.position)};
        members[i] = (Member){box_grown(pose_extent(&bipeds[i]->pose).ground, SWEEP), i, NO_BODY};
    }
    if (!grid_build(self->grid, self->places, count, error))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        Neighbour near[NEAR_BODIES];
        size_t found =
            grid_within(self->grid, self->places[i].position, TOUCHING_RANGE, i, near, NEAR_BODIES);
        for (size_t k = 0; k < found; k++)
            if (boxes_meet(members[i].reach, members[near[k].body].reach))
                join(members, i, near[k].body);
    }
    for (uint32_t i = (uint32_t)count; i-- > 0;) {
        Member *leader = &members[leader_of(members, i)];
        if (leader != &members[i]) {
            members[i].next = leader->next;
            leader->next = i;
        }
    }
    return true;
}

static size_t add_walls(const Scene *scene, Box reach, const Wall **walls, size_t count,
                        size_t room) {
    uint32_t near[NEAR_WALLS];
    size_t found = scene_walls_near(scene, vec2_lerp(reach.min, reach.max, 0.5),
                                    vec2_distance(reach.min, reach.max) / 2, near, NEAR_WALLS);
    for (size_t i = 0; i < found && count < room; i++) {
        bool listed = false;
        for (size_t k = 0; k < count; k++)
            listed |= walls[k] == &scene->walls[near[i]];
        if (!listed)
            walls[count++] = &scene->walls[near[i]];
    }
    return count;
}

static bool solve(const Huddles *self, Solver *solver, const Scene *scene, Biped *const *bipeds,
                  uint32_t leader, int steps) {
    Biped *chosen[LARGEST_HUDDLE];
    const Wall *walls[MOST_WALLS];
    Huddle huddle = {.bipeds = chosen, .walls = walls};
    for (uint32_t i = leader; i != NO_BODY; i = self->members[i].next) {
        if (huddle.count == LARGEST_HUDDLE)
            return FAIL(&solver->error,
                        "more than %d bodies are pressed together, which is too many to solve; "
                        "use fewer agents, or a model of discs",
                        LARGEST_HUDDLE);
        chosen[huddle.count++] = bipeds[i];
    }
    for (uint32_t i = leader; i != NO_BODY; i = self->members[i].next)
        huddle.wall_count = add_walls(scene, self->members[i].reach, walls, huddle.wall_count,
                                      physics_wall_room(huddle.count));
    return physics_advance(solver->physics, huddle, steps, &solver->error);
}

bool huddles_advance(Huddles *self, const Scene *scene, Biped *const *bipeds, size_t count,
                     int steps, Error *error) {
    enum { WORTH_THREADS = 16 };
    if (!form_huddles(self, bipeds, count, error))
        return false;
#pragma omp parallel for num_threads(self->threads) if (count >= WORTH_THREADS) schedule(dynamic)
    for (uint32_t i = 0; i < count; i++) {
        Solver *solver = &self->solvers[omp_get_thread_num()];
        if (self->members[i].leader == i && !solver->failed)
            solver->failed = !solve(self, solver, scene, bipeds, i, steps);
    }
    bool ok = true;
    for (Solver *solver = self->solvers; solver < self->solvers + self->threads; solver++) {
        ok = ok && (!solver->failed || FAIL(error, "%s", solver->error.message));
        solver->failed = false;
    }
    return ok;
}
