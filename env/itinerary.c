#include "env/itinerary.h"

#include "core/memory.h"
#include "env/dynamics.h"
#include "env/world_scratch.h"

// Someone this many metres short of a point's reach, who has come no nearer for so long, is kept
// from it by others and makes do.
static const double JUST_SHORT = 1.0, NEARER = 0.05;
enum { MAKING_DO_TICKS = 3 * TICKS_PER_SECOND };

// The world walks an agent the last CLOSING_WAY metres to a stop, and gives it back to its model if
// it is ever LOST_WAY from there.
static const double CLOSING_WAY = 1.2, LOST_WAY = 2.5;
static const double CLOSING_TIME = 0.6; // s in which the speed would cover the way left
static const double ACCELERATION = 2.5; // m/s^2
static const double TURNING = 0.15;     // rad in a tick, at the most
static const double SIDESTEP = 0.5;     // m
static const double SLACK = 0.15;       // m that someone standing may be from their spot

static void begin_leg(World *world, Agent *agent) {
    Itinerary *itinerary = &agent->itinerary;
    itinerary->phase = LEG_WALKING;
    itinerary->phase_tick = world->tick;
    itinerary->nearest = INFINITY;
    itinerary->ticks_no_nearer = 0;
    itinerary->spot = agent->position;
    world_aim(world, agent);
    if (!agent->model->stands_by_itself) {
        agent->journey.start = agent->position;
        world_ask_for_plan(world, agent);
    }
}

bool itinerary_reserve(Itinerary *itinerary, size_t count, Error *error) {
    Leg *legs = NULL;
    if (count <= itinerary->capacity)
        return true;
    if (!ALLOCATE(legs, count, error))
        return false;
    for (size_t i = 0; i < itinerary->count; i++)
        legs[i] = itinerary->legs[i];
    free(itinerary->legs);
    itinerary->legs = legs;
    itinerary->capacity = (uint8_t)count;
    return true;
}

static void replace_legs(World *world, Agent *agent, const Leg *legs, size_t count) {
    Itinerary *itinerary = &agent->itinerary;
    if (count == 0 && itinerary_is_done(itinerary))
        return;
    for (size_t i = 0; i < count; i++)
        itinerary->legs[i] = legs[i];
    itinerary->count = (uint8_t)count;
    itinerary->next = 0;
    world->scratch->has_legs = true;
    begin_leg(world, agent);
}

bool world_state_itinerary(World *world, uint32_t agent, const Leg *legs, size_t count,
                           Error *error) {
    Agent *self = &world->agents[agent];
    if (count > MOST_LEGS)
        return FAIL(error, "an itinerary has %zu stops; give at most %d", count, MOST_LEGS);
    if (!itinerary_reserve(&self->itinerary, count, error))
        return false;
    self->itinerary.stated = true;
    replace_legs(world, self, legs, count);
    return true;
}

void world_draw_itinerary(World *world, uint32_t agent, const Leg *legs, size_t count) {
    Agent *self = &world->agents[agent];
    Itinerary *itinerary = &self->itinerary;
    if (!self->model->stands_by_itself || (itinerary->stated && !itinerary_is_done(itinerary)))
        return;
    itinerary->stated &= count == 0;
    replace_legs(world, self, legs, count < MOST_DRAWN_LEGS ? count : MOST_DRAWN_LEGS);
}

void world_change_leg(World *world, uint32_t agent, Leg leg) {
    Agent *self = &world->agents[agent];
    if (itinerary_is_done(&self->itinerary))
        return;
    self->itinerary.legs[self->itinerary.next] = leg;
    begin_leg(world, self);
}

void world_end_leg(World *world, uint32_t agent) {
    Agent *self = &world->agents[agent];
    if (itinerary_is_done(&self->itinerary))
        return;
    self->itinerary.next++;
    begin_leg(world, self);
}

// As the crow flies, if nothing is between: the route is only as fresh as the last decision.
static double way_left(const World *world, const Agent *agent, double within) {
    double distance = vec2_distance(agent->position, agent->journey.goal);
    return distance <= within &&
                   !scene_blocks(world->stage.scene, agent->position, agent->journey.goal)
               ? distance
               : INFINITY;
}

static bool is_kept_short(Itinerary *itinerary, double way, double reach) {
    if (way > reach + JUST_SHORT || way < itinerary->nearest - NEARER) {
        itinerary->nearest = (float)way;
        itinerary->ticks_no_nearer = 0;
    }
    return itinerary->ticks_no_nearer++ >= MAKING_DO_TICKS;
}

static void walk_leg(World *world, uint32_t index) {
    Agent *agent = &world->agents[index];
    Itinerary *itinerary = &agent->itinerary;
    const Leg *leg = itinerary_leg(itinerary);
    double way = way_left(world, agent, leg->reach + LOST_WAY);
    if (agent->route.ahead_count > 0)
        itinerary->spot = agent->position;
    // Nobody turns back for a point that they only meant to pass.
    Vec2 point = agent->journey.goal;
    bool is_beyond =
        vec2_dot(vec2_sub(point, itinerary->spot), vec2_sub(point, agent->position)) < 0;
    bool is_there = way <= leg->reach || (leg->wait == 0 && is_beyond && isfinite(way));
    if (!is_there && !is_kept_short(itinerary, way, leg->reach)) {
        double closing = itinerary->phase == LEG_CLOSING ? LOST_WAY : CLOSING_WAY;
        bool guided =
            leg->wait > 0 && (leg->is_exact || !agent->model->stands_by_itself) && way <= closing;
        itinerary->phase = guided ? LEG_CLOSING : LEG_WALKING;
    } else if (leg->wait > 0) {
        itinerary->phase = LEG_STANDING;
        itinerary->phase_tick = world->tick;
        itinerary->spot = way <= STOP_REACH ? agent->journey.goal : agent->position;
    } else {
        world_end_leg(world, index);
    }
}

// Lists those who have legs left, and starts fetching what it takes to follow them.
static size_t find_errant(const World *world, size_t first, size_t end, uint32_t *errant) {
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        errant[count] = (uint32_t)i;
        count += !itinerary_is_done(&world->agents[i].itinerary);
    }
    for (size_t i = 0; i < count; i++) {
        const Agent *agent = &world->agents[errant[i]];
        __builtin_prefetch(&agent->itinerary.legs[agent->itinerary.next].reach);
        __builtin_prefetch(&agent->position);
        __builtin_prefetch(&agent->route.ahead_count);
        __builtin_prefetch(&agent->journey.goal);
    }
    return count;
}

static void step_batch(World *world, const uint32_t *list, size_t first, size_t end, int worker) {
    (void)list, (void)worker;
    uint32_t errant[DECISION_BATCH];
    size_t count = find_errant(world, first, end, errant);
    if (count > 0)
        raise_flag(&world->scratch->has_legs);
    for (size_t k = 0; k < count; k++) {
        uint32_t i = errant[k];
        Agent *agent = &world->agents[i];
        const Itinerary *itinerary = &agent->itinerary;
        const Leg *leg = &itinerary->legs[itinerary->next];
        if (!itinerary_is_standing(itinerary))
            walk_leg(world, i);
        else if ((double)(world->tick - itinerary->phase_tick) * TICK_SECONDS >= leg->wait - 1e-9)
            world_end_leg(world, i);
        if (agent->model->stands_by_itself || !agent->model->decide)
            continue;
        bool *due = &world->scratch->presences[i].due;
        *due = !agent_is_guided(agent) && (*due || itinerary->phase_tick == world->tick);
    }
}

void itineraries_step(World *world) {
    world->scratch->has_legs = false;
    world_run_batches(world, step_batch, NULL, world->agent_count);
}

void itinerary_guide(Agent *agent) {
    bool standing = itinerary_is_standing(&agent->itinerary);
    Vec2 offset = vec2_sub(standing ? agent->itinerary.spot : agent->journey.goal, agent->position);
    double way = greater(vec2_length(offset) - (standing ? SLACK : 0), 0);
    Vec2 wish = vec2_scale(vec2_direction(offset, agent->facing),
                           lesser(way / CLOSING_TIME, agent_free_speed(agent)));
    Vec2 change = vec2_limit(vec2_sub(wish, agent->wanted), ACCELERATION * TICK_SECONDS);
    agent->wanted = vec2_add(agent->wanted, change);
    agent->control = (Vec2){0, 0};
    Vec2 faces = itinerary_leg(&agent->itinerary)->faces;
    // The last step to a place in a line is often sideways or back.
    if (vec2_dot(faces, faces) > 0 && (standing || way < SIDESTEP))
        dynamics_turn_towards(agent, faces);
    else if (agent->model->stands_by_itself)
        agent->facing = vec2_direction(
            vec2_add_scaled(agent->facing, vec2_direction(offset, agent->facing), TURNING),
            agent->facing);
}
