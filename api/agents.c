#include "api/arrival.h"
#include "env/models/orca_model.h"

#include <inttypes.h>
#include <string.h>

_Static_assert((int)FOOTFALL_GROUP_UNSTATED == (int)GROUP_UNSTATED &&
                   (int)FOOTFALL_GROUP_ALONE == (int)GROUP_ALONE,
               "groups pass through unchanged");

static const footfall_agent_options DEFAULTS = {.size = sizeof DEFAULTS,
                                                .w_comp = USUAL_W_COMP,
                                                .starting_speed = WALKING_SPEED,
                                                .arrival_radius = ARRIVAL_RADIUS};

void footfall_agent_defaults(footfall_agent_options *options, size_t size) {
    boundary_write_defaults(&DEFAULTS, sizeof DEFAULTS, options, size);
}

static bool check_w_comp(double w_comp, Error *error) {
    return boundary_check_range("w_comp", w_comp, 0, 1, error);
}

static bool check_speed(double speed, Error *error) {
    return speed == 0 || boundary_check_range("speed", speed, SLOWEST_SPEED, TOP_SPEED, error);
}

static bool check_group(uint64_t group, Error *error) {
    return boundary_check_range("group", (double)group, 0, UINT32_MAX, error);
}

static bool check_options(const footfall_agent_options *options, Error *error) {
    return boundary_check_point("position", options->position, error) &&
           boundary_check_point("goal", options->goal, error) &&
           check_w_comp(options->w_comp, error) && check_speed(options->speed, error) &&
           boundary_check_range("starting_speed", options->starting_speed, 0, TOP_SPEED, error) &&
           boundary_check_range("arrival_radius", options->arrival_radius, 0.05, 1000, error) &&
           (options->radius == 0 ||
            boundary_check_range("radius", options->radius, 0.05, WIDEST_RADIUS, error)) &&
           check_group(options->group, error);
}

static bool admit(footfall_world *world, const footfall_agent_options *options, Error *error) {
    size_t row = world->agents.count;
    Journey journey = {.start = vec2_from_host(options->position),
                       .goal = vec2_from_host(options->goal),
                       .w_comp = options->w_comp,
                       .preferred_speed = options->speed,
                       .group = (uint32_t)options->group,
                       .radius = options->radius};
    if (!run_host(&world->run, &journey, error))
        return false;
    Agent *agent = &world->run.world.agents[row];
    embedded_agent_face_route(agent,
                              lesser(options->starting_speed, world->walking->motion.max_speed));
    agent->velocity = agent->wanted = agent->journey.first_velocity;
    world->visits[row].arrival_radius = options->arrival_radius;
    embedded_world_include(world, agent->position);
    embedded_world_include(world, agent->journey.goal);
    return true;
}

footfall_status footfall_agent_add(footfall_world *world, const footfall_agent_options *options,
                                   footfall_id *agent, footfall_error *error) {
    Error cause;
    footfall_agent_options known = DEFAULTS;
    if (!boundary_check_given("world", world, &cause) ||
        !boundary_read_options(options, &known, sizeof known, &cause) ||
        !check_options(&known, &cause))
        return boundary_fail(FOOTFALL_BAD_ARGUMENT, &cause, error);
    if (!admit(world, &known, &cause))
        return boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
    if (agent)
        *agent = world->agents.ids[world->agents.count - 1];
    return FOOTFALL_OK;
}

// `valid` is the verdict on the call's other arguments, and `cause` the reason for it.
static footfall_status find(const footfall_world *world, footfall_id agent, bool valid,
                            uint32_t *row, Error *cause) {
    if (!valid || !boundary_check_given("world", world, cause))
        return FOOTFALL_BAD_ARGUMENT;
    if (roster_find(&world->agents, agent, row))
        return FOOTFALL_OK;
    error_set(cause, "this world has no agent %" PRIu64 "; it may have been removed", agent);
    return FOOTFALL_NOT_FOUND;
}

footfall_status footfall_agent_row(const footfall_world *world, footfall_id agent, size_t *row,
                                   footfall_error *error) {
    Error cause;
    uint32_t found = 0;
    footfall_status status =
        find(world, agent, boundary_check_given("row", row, &cause), &found, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    *row = found;
    return FOOTFALL_OK;
}

footfall_status footfall_agent_remove(footfall_world *world, footfall_id agent,
                                      footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    footfall_status status = find(world, agent, true, &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    return run_remove(&world->run, row, &cause) ? FOOTFALL_OK
                                                : boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
}

footfall_status footfall_agent_set_goal(footfall_world *world, footfall_id agent,
                                        footfall_vec2 goal, footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    footfall_status status =
        find(world, agent, boundary_check_point("goal", goal, &cause), &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    if (vec2_distance(world->run.visitors[row].goal, vec2_from_host(goal)) == 0)
        return FOOTFALL_OK;
    world->run.visitors[row].goal = vec2_from_host(goal);
    return embedded_agent_aim_in_turn(world, row, &cause)
               ? FOOTFALL_OK
               : boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
}

static bool read_stop(footfall_stop stop, Leg *leg, Error *error) {
    bool until_told = stop.wait == FOOTFALL_UNTIL_TOLD;
    double usual_reach = stop.wait == 0 ? PASSING_REACH : STOP_REACH;
    *leg = (Leg){.at = vec2_from_host(stop.position),
                 .reach = stop.reach == 0 ? usual_reach : stop.reach,
                 .wait = until_told ? UNTIL_RELEASED : stop.wait};
    return boundary_check_point("a stop's position", stop.position, error) &&
           (until_told || boundary_check_range("wait", stop.wait, 0, LONGEST_WAIT, error)) &&
           boundary_check_range("reach", leg->reach, 0.1, 100, error);
}

footfall_status footfall_agent_set_stops(footfall_world *world, footfall_id agent,
                                         const footfall_stop *stops, size_t count,
                                         footfall_error *error) {
    Error cause;
    Leg legs[MOST_LEGS];
    bool valid = boundary_check_range("count", (double)count, 0, MOST_LEGS, &cause) &&
                 (count == 0 || boundary_check_given("stops", stops, &cause));
    for (size_t i = 0; valid && i < count; i++)
        valid = read_stop(stops[i], &legs[i], &cause);
    uint32_t row = 0;
    footfall_status status = find(world, agent, valid, &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    for (size_t i = 0; i < count; i++)
        embedded_world_include(world, legs[i].at);
    return run_state_legs(&world->run, row, legs, count, &cause) &&
                   embedded_agent_aim(world, row, &cause)
               ? FOOTFALL_OK
               : boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
}

static const Source *find_errand(const Scenario *scenario, const char *name, Error *error) {
    for (size_t i = 0; i < scenario->source_count; i++)
        if (scenario->sources[i].is_errand && strcmp(scenario->sources[i].name, name) == 0)
            return &scenario->sources[i];
    error_set(error, "this world has no errand '%.60s'; add [errand %.60s] to its scenario", name,
              name);
    return NULL;
}

footfall_status footfall_agent_set_errand(footfall_world *world, footfall_id agent,
                                          const char *name, footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    footfall_status status =
        find(world, agent, boundary_check_given("name", name, &cause), &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    const Source *errand = find_errand(&world->scenario, name, &cause);
    if (!errand)
        return boundary_fail(FOOTFALL_NOT_FOUND, &cause, error);
    return run_begin_errand(&world->run, row, errand, &cause) &&
                   embedded_agent_aim(world, row, &cause)
               ? FOOTFALL_OK
               : boundary_fail(FOOTFALL_NO_MEMORY, &cause, error);
}

footfall_status footfall_agent_move_on(footfall_world *world, footfall_id agent,
                                       footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    footfall_status status = find(world, agent, true, &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    world_end_leg(&world->run.world, row);
    return FOOTFALL_OK;
}

// NULL leaves a trait as it is.
typedef struct {
    const double *w_comp, *speed;
    const uint64_t *group;
} Traits;

// Hosts often set the same value in every frame, which must not make the model plan anew.
static footfall_status set_traits(footfall_world *world, footfall_id agent, Traits traits,
                                  footfall_error *error) {
    Error cause;
    uint32_t row = 0;
    bool valid = (!traits.w_comp || check_w_comp(*traits.w_comp, &cause)) &&
                 (!traits.speed || check_speed(*traits.speed, &cause)) &&
                 (!traits.group || check_group(*traits.group, &cause));
    footfall_status status = find(world, agent, valid, &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    const Journey *before = &world->run.world.agents[row].journey;
    Journey after = *before;
    world->run.visitors[row].w_comp_edited |= traits.w_comp != NULL;
    after.w_comp = traits.w_comp ? *traits.w_comp : before->w_comp;
    after.preferred_speed = traits.speed ? *traits.speed : before->preferred_speed;
    after.group = traits.group ? (uint32_t)*traits.group : before->group;
    if (after.w_comp != before->w_comp || after.preferred_speed != before->preferred_speed ||
        after.group != before->group)
        world_redirect(&world->run.world, row, &after);
    return FOOTFALL_OK;
}

footfall_status footfall_agent_set_w_comp(footfall_world *world, footfall_id agent, double w_comp,
                                          footfall_error *error) {
    return set_traits(world, agent, (Traits){.w_comp = &w_comp}, error);
}

footfall_status footfall_agent_set_speed(footfall_world *world, footfall_id agent, double speed,
                                         footfall_error *error) {
    return set_traits(world, agent, (Traits){.speed = &speed}, error);
}

footfall_status footfall_agent_set_group(footfall_world *world, footfall_id agent, uint64_t group,
                                         footfall_error *error) {
    return set_traits(world, agent, (Traits){.group = &group}, error);
}

footfall_status footfall_agent_set_trait(footfall_world *world, footfall_id agent, const char *name,
                                         double value, footfall_error *error) {
    Error cause;
    Trait trait = TRAIT_COUNT;
    bool valid = boundary_check_given("name", name, &cause) && trait_find(name, &trait, &cause);
    if (trait == TRAIT_SPEED)
        return footfall_agent_set_speed(world, agent, value, error);
    valid = valid && boundary_check_range(name, value, TRAIT_KINDS[trait].least,
                                          TRAIT_KINDS[trait].most, &cause);
    uint32_t row = 0;
    footfall_status status = find(world, agent, valid, &row, &cause);
    if (status != FOOTFALL_OK)
        return boundary_fail(status, &cause, error);
    // Policies read traits at each decision, so nothing needs planning anew.
    traits_state(&world->run.world.agents[row].journey.traits, trait, value);
    return FOOTFALL_OK;
}
