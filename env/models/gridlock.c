#include "env/models/gridlock.h"

enum { STILL_TICKS = 3 * TICKS_PER_SECOND, GIVING_TICKS = TICKS_PER_SECOND, FEW = 4 };

static const double STILL_RANGE = 0.15, NEXT_TO = 1; // m
static const double STILL_SPEED = 0.1;               // m/s
static const double GIVING_CHANCE = 0.02;            // in a tick; by chance, so that not both do

// A few who hold each other up may tremble on the spot, so after a while their speeds do not count.
static bool is_locked(const Agent *agent, const Body *others, size_t count, int ticks_still) {
    size_t company = 0;
    bool all_still = true;
    for (size_t i = 0; i < count; i++) {
        if (vec2_distance(others[i].position, agent->position) > NEXT_TO)
            continue;
        all_still &= vec2_length(others[i].velocity) <= STILL_SPEED;
        company++;
    }
    return company > 0 && (all_still || (company <= FEW && ticks_still >= 2 * STILL_TICKS)) &&
           agent->route.reachable && agent->route.length > ARRIVAL_RADIUS;
}

Vec2 gridlock_wish(Gridlock *gridlock, Agent *agent, const Body *others, size_t count, Vec2 wish) {
    if (gridlock->ticks_giving_way > 0) {
        gridlock->ticks_giving_way--;
        return vec2_scale(gridlock->aside, vec2_length(wish));
    }
    if (vec2_distance(agent->position, gridlock->at) > STILL_RANGE) {
        *gridlock = (Gridlock){.at = agent->position};
    } else if (++gridlock->ticks_still >= STILL_TICKS &&
               is_locked(agent, others, count, gridlock->ticks_still) &&
               random_uniform(&agent->random) < GIVING_CHANCE) {
        Vec2 back = vec2_from_angle(random_between(&agent->random, M_PI / 2, 3 * M_PI / 2));
        *gridlock =
            (Gridlock){agent->position, vec2_from_frame(back, vec2_direction(wish, agent->facing)),
                       .ticks_giving_way = GIVING_TICKS};
    }
    return wish;
}
