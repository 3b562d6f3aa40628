#include "env/simulation/run.h"

#include "core/memory.h"

#include <stdio.h>

static int64_t sooner_after(int64_t now, int64_t soonest, double seconds) {
    int64_t tick = scenario_tick(seconds);
    return tick > now && tick < soonest ? tick : soonest;
}

int64_t run_clock(const Run *run) {
    return run->world.tick - run->delay;
}

static void free_walls(Scene *scene, Roadmap *roadmap) {
    roadmap_free(roadmap);
    if (scene)
        scene_free(scene);
    free(scene);
}

// A failure leaves the earlier walls standing.
static bool raise_walls(Run *run, int64_t tick, Error *error) {
    const Scenario *scenario = run->scenario;
    Scene *scene = NULL;
    Roadmap *roadmap = NULL;
    if (!ALLOCATE(scene, 1, error) || !scenario_scene_at(scenario, tick, scene, error) ||
        !roadmap_create(scene, ROUTE_CLEARANCE, &roadmap, error)) {
        free_walls(scene, roadmap);
        return false;
    }
    free_walls(run->scene, run->roadmap);
    run->scene = scene;
    run->roadmap = roadmap;
    run->walls_raised++;
    run->next_walls_tick = INT64_MAX;
    for (size_t i = 0; i < scenario->passing_count; i++) {
        run->next_walls_tick = sooner_after(tick, run->next_walls_tick, scenario->passing[i].from);
        run->next_walls_tick = sooner_after(tick, run->next_walls_tick, scenario->passing[i].until);
    }
    return true;
}

static bool apply_events(Run *run, bool new_walls, Error *error) {
    const Scenario *scenario = run->scenario;
    World *world = &run->world;
    int64_t now = run_clock(run);
    if (new_walls) {
        if (!raise_walls(run, now, error))
            return FAIL_AT(error, "at %g s", (double)now * TICK_SECONDS);
        world_change_scene(world, run->scene, run->roadmap);
    }
    run->next_change_tick = INT64_MAX;
    for (size_t i = 0; i < scenario->change_count; i++)
        run->next_change_tick = sooner_after(now, run->next_change_tick, scenario->changes[i].at);
    for (uint32_t i = 0; i < world->agent_count; i++) {
        const Visitor *visitor = &run->visitors[i];
        Journey before = world->agents[i].journey;
        before.goal = world->agents[i].itinerary.goal;
        Journey after = before;
        after.goal =
            new_walls && !scene_is_solid(run->scene, visitor->goal) ? visitor->goal : before.goal;
        if (!visitor->w_comp_edited)
            after.w_comp =
                complexity_pick(scenario_complexity_at(scenario, visitor->population, now),
                                visitor->draw, before.w_comp);
        if (after.w_comp != before.w_comp || vec2_distance(after.goal, before.goal) > 0)
            world_redirect(world, i, &after);
    }
    return true;
}

bool run_apply_events(Run *run, Error *error) {
    bool new_walls = run_clock(run) >= run->next_walls_tick;
    return (!new_walls && run_clock(run) < run->next_change_tick) ||
           apply_events(run, new_walls, error);
}

bool run_renew_walls(Run *run, Error *error) {
    return apply_events(run, true, error);
}

static void note(Affected *affected, bool applies, const char *person) {
    if (applies && affected->count++ == 0)
        snprintf(affected->first, sizeof affected->first, "%s", person);
}

bool run_admit(Run *run, const Entrance *entrance, Error *error) {
    World *world = &run->world;
    SimulationSummary *summary = run->summary;
    const Journey *asked = &entrance->journey;
    Model *model = run->scenario->populations[entrance->population].model;
    size_t index = world->agent_count;
    if (index == MOST_AGENTS)
        return FAIL(error, "more than %d people are present at once; lower the rates", MOST_AGENTS);
    if (!RESERVE(run->visitors, run->visitor_capacity, index + 1, error) ||
        !world_add(world, model ? model : run->settings.model, asked, error))
        return false;
    Agent *agent = &world->agents[index];
    if (entrance->in_stride) {
        agent->facing =
            vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
        agent->velocity = vec2_scale(agent->facing, vec2_length(agent->velocity));
        agent->wanted = agent->journey.first_velocity = agent->velocity;
    }
    run->visitors[index] = (Visitor){entrance->population, entrance->draw, asked->w_comp,
                                     asked->goal, .number = ++summary->agents};
    summary->chasers += asked->quarry != NO_QUARRY;
    summary->most_at_once = index < summary->most_at_once ? summary->most_at_once : index + 1;
    note(&summary->moved_starts, vec2_distance(agent->position, asked->start) > 0,
         entrance->person);
    note(&summary->moved_goals, vec2_distance(agent->journey.goal, asked->goal) > 0,
         entrance->person);
    note(&summary->unreachable, !agent->route.reachable, entrance->person);
    return trails_open(&run->trails, entrance->person, world->tick, agent->position, error);
}

static bool has_arrived(const World *world, const Agent *agent) {
    return !agent->fallen && agent->journey.quarry == NO_QUARRY &&
           itinerary_is_done(&agent->itinerary) &&
           world->tick - agent->journey.start_tick >= TICKS_PER_SECOND &&
           vec2_distance(agent->position, agent->journey.goal) <= ARRIVAL_RADIUS;
}

static const Agent *find_quarry(const World *world, uint32_t quarry) {
    for (size_t i = 0; i < world->agent_count; i++)
        if (quarry_of(world->agents[i].id) == quarry)
            return &world->agents[i];
    return NULL;
}

static void follow_quarries(Run *run, int64_t patience) {
    World *world = &run->world;
    const Agent *quarry = NULL;
    for (uint32_t i = 0; i < world->agent_count; i++) {
        Journey journey = world->agents[i].journey;
        if (journey.quarry == NO_QUARRY)
            continue;
        if (!quarry || quarry_of(quarry->id) != journey.quarry)
            quarry = find_quarry(world, journey.quarry);
        Visitor *visitor = &run->visitors[i];
        visitor->quarry_leaves = !quarry || has_arrived(world, quarry) ||
                                 world->tick - quarry->journey.start_tick >= patience;
        if (!quarry)
            continue;
        visitor->goal = journey.goal = quarry->position;
        world_redirect(world, i, &journey);
        visitor->caught |= vec2_distance(world->agents[i].position, journey.goal) <= CATCHING_REACH;
    }
}

static bool record(Run *run, uint32_t index, Error *error) {
    const Agent *agent = &run->world.agents[index];
    TrackSink *sink = run->trails.sink;
    run->visitors[index].ticks_fallen += agent->fallen;
    return trails_extend(&run->trails, index, agent->position, error) &&
           (!agent->pose || !sink->add_pose ||
            sink->add_pose(sink, run->trails.items[index].slot,
                           (double)run->world.tick / TICKS_PER_SECOND, agent->pose, error));
}

static bool close_body(Run *run, uint32_t index, Error *error) {
    const Agent *agent = &run->world.agents[index];
    TrackSink *sink = run->trails.sink;
    run->summary->bodies++;
    run->summary->falls += agent->fallen;
    run->summary->contacts += agent->bumps;
    return !sink->close_body || sink->close_body(sink, run->trails.items[index].slot,
                                                 (Mishaps){agent->fallen, agent->bumps}, error);
}

static bool record_and_dismiss(Run *run, Error *error) {
    World *world = &run->world;
    int64_t patience = scenario_tick(run->scenario->patience);
    if (run->summary->chasers > 0)
        follow_quarries(run, patience);
    bool over = world->tick >= scenario_tick(run->scenario->start + run->scenario->seconds);
    run->summary->agent_steps += world->agent_count;
    run->summary->seconds = (double)world->tick / TICKS_PER_SECOND - run->scenario->start;
    for (uint32_t i = 0; i < world->agent_count; i++)
        if (!record(run, i, error))
            return false;
    // Backwards, so that whoever takes a leaver's index has been dealt with.
    for (uint32_t i = (uint32_t)world->agent_count; i-- > 0;) {
        const Agent *agent = &world->agents[i];
        int64_t age = world->tick - agent->journey.start_tick;
        const Visitor *visitor = &run->visitors[i];
        bool arrived = has_arrived(world, agent);
        bool expired = agent->fallen ? visitor->ticks_fallen > scenario_tick(FALLEN_SECONDS)
                                     : visitor->quarry_leaves || age >= patience;
        if (!arrived && !expired && !over)
            continue;
        arrived |= visitor->caught && !agent->fallen;
        run->summary->arrived += arrived;
        run->summary->catches += visitor->caught;
        run->summary->outrun += !arrived && !agent->fallen && visitor->quarry_leaves;
        run->summary->cut_off += !arrived && !agent->fallen && !expired;
        if (agent->pose && !close_body(run, i, error))
            return false;
        if (!trails_close(&run->trails, i, arrived ? OUTCOME_ARRIVED : OUTCOME_NOT_ARRIVED,
                          run->visitors[i].first_w_comp, error))
            return false;
        world_remove(world, i);
        run->visitors[i] = run->visitors[world->agent_count];
    }
    return true;
}

bool run_step(Run *run, Error *error) {
    run->trails.error = error;
    return world_step(&run->world, error) && !run->trails.failed && record_and_dismiss(run, error);
}

bool run_begin(Run *run, const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
               SimulationSummary *summary, Error *error) {
    *summary = (SimulationSummary){0};
    *run = (Run){scenario, settings, summary, .trails = trails_create(sink, error)};
    int64_t tick = scenario_tick(scenario->start);
    if (!entrances_create(scenario, settings.seed, &run->entrances, error) ||
        !world_create(&run->world, settings.threads, error) || !raise_walls(run, tick, error))
        return false;
    Box bounds = run_bounds(run);
    Stage stage = {run->scene, run->roadmap, .hidden = NO_BODY,
                   .diagonal = box_is_empty(bounds) ? 0 : vec2_distance(bounds.min, bounds.max)};
    world_reset(&run->world, stage, tick, settings.seed);
    run->world.chore = &run->trails.chore;
    run->next_change_tick = tick;
    return true;
}

Box run_bounds(const Run *run) {
    Box bounds = run->scenario->bounds, walls = run->scene->bounds;
    return run->scene->wall_count > 0 ? box_including(box_including(bounds, walls.min), walls.max)
                                      : bounds;
}

void run_free(Run *run) {
    trails_free(&run->trails);
    free(run->visitors);
    world_free(&run->world);
    free_walls(run->scene, run->roadmap);
    entrances_free(run->entrances);
    *run = (Run){0};
}
