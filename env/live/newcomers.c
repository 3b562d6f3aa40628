// People whom the user adds: where each starts, and where each goes.
#include "core/memory.h"
#include "env/live/edits.h"
#include "env/scenario/party.h"

// In metres, from loose to tight: a spacing s gives each person pi s^2 of ground. The first that
// has room for everyone is used.
static const double SPACINGS[] = {0.75, 0.55, 0.42};
static const double UNTIDINESS = 0.2; // of the spacing, by which a spot is off its pattern
static const double ELBOW_ROOM = 0.6; // m from anyone who is there already
static const double WALL_ROOM = 0.25; // m

enum { GOALS_CONSIDERED = 4, SPOTS_PER_PERSON = 20, SPARE_SPOTS = 100, GOAL_TRIES = 8 };

// Spots wind outwards like a sunflower's seeds, which keeps any number of them evenly apart.
static Vec2 cluster_offset(size_t spot, double spacing, Random *random) {
    const double golden_angle = M_PI * (3 - sqrt(5));
    if (spot == 0)
        return (Vec2){0, 0};
    Vec2 tidy = vec2_scale(vec2_from_angle(golden_angle * (double)spot), sqrt((double)spot + 1));
    Vec2 astray = vec2_from_angle(random_between(random, 0, 2 * M_PI));
    return vec2_scale(vec2_add_scaled(tidy, astray, UNTIDINESS), spacing);
}

static bool is_roomy(const Scene *scene, Vec2 centre, Vec2 spot) {
    return !scene_blocks(scene, centre, spot) &&
           scene_wall_distance(scene, spot, WALL_ROOM) >= WALL_ROOM;
}

// The world must be gathered. Returns how many it found, which in a cramped place is too few.
static size_t find_starts(Live *live, Vec2 at, double spacing, Vec2 *starts, size_t count) {
    size_t found = 0;
    for (size_t spot = 0; found < count && spot < SPOTS_PER_PERSON * count + SPARE_SPOTS; spot++) {
        Vec2 start = vec2_add(at, cluster_offset(spot, spacing, &live->random));
        Neighbour other;
        if (is_roomy(live->run.scene, at, start) &&
            grid_nearest(live->run.world.grid, start, ELBOW_ROOM, NO_BODY, &other, 1) == 0)
            starts[found++] = start;
    }
    return found;
}

// The newest flag, or else a far place where one of the first `others` agents is going.
static Vec2 choose_goal(Live *live, Vec2 at, size_t others) {
    if (live->added.goal_count > 0)
        return live->added.goals[live->added.goal_count - 1];
    if (others == 0)
        return vec2_sub(vec2_add(live->bounds.min, live->bounds.max), at);
    Vec2 farthest = at;
    for (int i = 0; i < GOALS_CONSIDERED; i++) {
        Vec2 goal = live->run.visitors[random_below(&live->random, others)].goal;
        if (vec2_distance(goal, at) > vec2_distance(farthest, at))
            farthest = goal;
    }
    return farthest;
}

// Each keeps their place in the cluster, since people with one goal would close into a heap on the
// way. Where walls forbid that place, another about as far from the goal will do.
static Vec2 own_goal(Live *live, Vec2 goal, Vec2 offset) {
    for (int i = 0; i < GOAL_TRIES; i++) {
        if (is_roomy(live->run.scene, goal, vec2_add(goal, offset)))
            return vec2_add(goal, offset);
        Vec2 turn = vec2_from_angle(random_between(&live->random, 0, 2 * M_PI));
        offset = vec2_scale(vec2_from_frame(offset, turn), 0.8);
    }
    return goal;
}

static bool admit(Live *live, Vec2 start, Vec2 goal, Error *error) {
    const Complexity *complexity =
        scenario_complexity_at(&live->scenario, 0, run_clock(&live->run));
    Vec2 forward = vec2_direction(vec2_sub(goal, start), (Vec2){1, 0});
    Entrance entrance = {.draw = random_uniform(&live->random), .in_stride = true};
    entrance.journey =
        (Journey){.start = start,
                  .goal = goal,
                  .first_velocity = vec2_scale(forward, WALKING_SPEED),
                  .w_comp = complexity_pick(complexity, entrance.draw, USUAL_W_COMP)};
    population_draw(&live->scenario.populations[0], &live->random, &entrance.journey);
    return live_admit(live, entrance, error);
}

bool live_add_people(Live *live, Vec2 at, const Vec2 *goal, size_t count, Error *error) {
    size_t others = live->run.world.agent_count, found = 0;
    if (!live_check_ground(live, at, error) || (goal && !live_check_ground(live, *goal, error)))
        return false;
    if (others + count > LIVE_MOST_AGENTS)
        return FAIL(error, "a live run holds at most %d people; wait for some to arrive",
                    LIVE_MOST_AGENTS);
    Vec2 *starts = NULL;
    if (!world_gather(&live->run.world, error) || !ALLOCATE(starts, count, error))
        return false;
    for (size_t i = 0; found < count && i < COUNT_OF(SPACINGS); i++)
        found = find_starts(live, at, SPACINGS[i], starts, count);
    bool ok = found > 0 || FAIL(error, "there is no room for anyone there; choose another place");
    for (size_t i = 0; ok && i < found; i++) {
        Vec2 shared = goal ? *goal : choose_goal(live, at, others);
        ok = admit(live, starts[i], own_goal(live, shared, vec2_sub(starts[i], at)), error);
    }
    free(starts);
    return ok;
}
