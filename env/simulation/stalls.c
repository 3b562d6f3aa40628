#include "env/simulation/stalls.h"

#include "env/simulation/run.h"

// In metres: headway is coming this much nearer, or going this far in any direction.
static const double NEARER = 0.5, ELSEWHERE = 2;
static const double IDLE_SPEED = 0.25; // m/s

double stalls_seconds(const Run *run, uint32_t agent) {
    const Headway *headway = &run->visitors[agent].headway;
    return headway->is_stalled ? (double)(run->world.tick - headway->tick) * TICK_SECONDS : 0;
}

bool stalls_close(Run *run, uint32_t agent, Error *error) {
    Headway *headway = &run->visitors[agent].headway;
    if (!headway->is_stalled)
        return true;
    Holdup stall = {HOLDUP_STALLED, (double)headway->tick * TICK_SECONDS,
                    stalls_seconds(run, agent), run->world.agents[agent].position};
    HeldUp *tally = headway->was_stalled ? NULL : &run->summary->stalled;
    headway->is_stalled = false;
    headway->was_stalled = true;
    return run_record_holdup(run, agent, tally, stall, error);
}

// A learned model without stops of its own may idle or wander at will, and so may an agent that a
// host keeps after its arrival. They are held up only if they ask to move and do not.
static bool lingers_by_choice(const Agent *agent) {
    const Model *model = agent->model;
    return !model->tunes && !model->stands_by_itself && agent->route.reachable &&
           (vec2_length(agent->wanted) < IDLE_SPEED || vec2_length(agent->velocity) > IDLE_SPEED);
}

static bool is_held_up(const Agent *agent, const Visitor *visitor) {
    const Headway *headway = &visitor->headway;
    return headway->is_known && vec2_equal(headway->goal, agent->journey.goal) &&
           agent->route.length > headway->way_left - NEARER &&
           vec2_distance(agent->position, headway->at) < ELSEWHERE &&
           visitor->stood_tick <= headway->tick && !itinerary_is_standing(&agent->itinerary) &&
           !agent->fallen && !lingers_by_choice(agent);
}

// Each is looked at once a second.
bool stalls_watch(Run *run, Error *error) {
    const World *world = &run->world;
    for (uint32_t i = (uint32_t)((uint64_t)world->tick % TICKS_PER_SECOND); i < world->agent_count;
         i += TICKS_PER_SECOND) {
        const Agent *agent = &world->agents[i];
        Headway *headway = &run->visitors[i].headway;
        if (is_held_up(agent, &run->visitors[i])) {
            headway->is_stalled = world->tick - headway->tick >= scenario_tick(STALL_SECONDS);
            continue;
        }
        if (!stalls_close(run, i, error))
            return false;
        *headway = (Headway){.is_known = true,
                             .was_stalled = headway->was_stalled,
                             .at = agent->position,
                             .goal = agent->journey.goal,
                             .way_left = agent->route.length,
                             .tick = world->tick};
    }
    return true;
}
