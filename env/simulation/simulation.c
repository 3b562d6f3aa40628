#include "env/simulation/simulation.h"

#include "core/memory.h"
#include "env/scenario/entrances.h"
#include "env/simulation/trails.h"
#include "env/world.h"

#include <stdio.h>

// What the driver remembers of an agent.
typedef struct {
    size_t population;
    double draw, first_w_comp;
    Vec2 goal; // as asked, even if an obstacle stands on it for now
} Walker;

typedef struct {
    const Scenario *scenario;
    SimulationSettings settings;
    SimulationSummary *summary;
    Entrances *entrances;
    Scene scene;
    Roadmap *roadmap;
    World world;
    Trails trails;
    Walker *walkers; // by agent
    size_t walker_capacity;
    int64_t next_walls_tick, next_change_tick; // when the scenario next alters something
} Run;

static int64_t sooner_after(int64_t now, int64_t soonest, double seconds) {
    int64_t tick = scenario_tick(seconds);
    return tick > now && tick < soonest ? tick : soonest;
}

static bool raise_walls(Run *run, int64_t tick, Error *error) {
    const Scenario *scenario = run->scenario;
    roadmap_free(run->roadmap);
    run->roadmap = NULL;
    scene_free(&run->scene);
    run->next_walls_tick = INT64_MAX;
    for (size_t i = 0; i < scenario->passing_count; i++) {
        run->next_walls_tick = sooner_after(tick, run->next_walls_tick, scenario->passing[i].from);
        run->next_walls_tick = sooner_after(tick, run->next_walls_tick, scenario->passing[i].until);
    }
    return scenario_scene_at(scenario, tick, &run->scene, error) &&
           roadmap_create(&run->scene, ROUTE_CLEARANCE, &run->roadmap, error);
}

// Brings walls, goals and w_comp up to the present tick.
static bool apply_events(Run *run, Error *error) {
    const Scenario *scenario = run->scenario;
    World *world = &run->world;
    bool new_walls = world->tick >= run->next_walls_tick;
    if (!new_walls && world->tick < run->next_change_tick)
        return true;
    if (new_walls) {
        if (!raise_walls(run, world->tick, error))
            return FAIL_AT(error, "at %g s", (double)world->tick * TICK_SECONDS);
        world_change_scene(world, &run->scene, run->roadmap);
    }
    run->next_change_tick = INT64_MAX;
    for (size_t i = 0; i < scenario->change_count; i++)
        run->next_change_tick =
            sooner_after(world->tick, run->next_change_tick, scenario->changes[i].at);
    for (uint32_t i = 0; i < world->agent_count; i++) {
        const Walker *walker = &run->walkers[i];
        const Journey *before = &world->agents[i].journey;
        Journey after = *before;
        after.goal =
            new_walls && !scene_is_solid(&run->scene, walker->goal) ? walker->goal : before->goal;
        after.w_comp =
            complexity_pick(scenario_complexity_at(scenario, walker->population, world->tick),
                            walker->draw, before->w_comp);
        if (after.w_comp != before->w_comp || vec2_distance(after.goal, before->goal) > 0)
            world_redirect(world, i, &after);
    }
    return true;
}

static void note(Affected *affected, bool applies, const char *person) {
    if (applies && affected->count++ == 0)
        snprintf(affected->first, sizeof affected->first, "%s", person);
}

static bool admit(Run *run, const Entrance *entrance, Error *error) {
    World *world = &run->world;
    SimulationSummary *summary = run->summary;
    const Journey *asked = &entrance->journey;
    Model *model = run->scenario->populations[entrance->population].model;
    size_t index = world->agent_count;
    if (index == MOST_AGENTS)
        return FAIL(error, "more than %d people are present at once; lower the rates", MOST_AGENTS);
    if (!RESERVE(run->walkers, run->walker_capacity, index + 1, error) ||
        !world_add(world, model ? model : run->settings.model, asked, error))
        return false;
    Agent *agent = &world->agents[index];
    if (entrance->in_stride) {
        agent->facing =
            vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
        agent->velocity = vec2_scale(agent->facing, vec2_length(agent->velocity));
        agent->wanted = agent->journey.first_velocity = agent->velocity;
    }
    run->walkers[index] =
        (Walker){entrance->population, entrance->draw, asked->w_comp, asked->goal};
    summary->agents++;
    summary->most_at_once = index < summary->most_at_once ? summary->most_at_once : index + 1;
    note(&summary->moved_starts, vec2_distance(agent->position, asked->start) > 0,
         entrance->person);
    note(&summary->moved_goals, vec2_distance(agent->journey.goal, asked->goal) > 0,
         entrance->person);
    note(&summary->unreachable, !agent->route.reachable, entrance->person);
    return trails_open(&run->trails, entrance->person, world->tick, agent->position, error);
}

static bool admit_newcomers(Run *run, Error *error) {
    while (entrances_next_tick(run->entrances) <= run->world.tick) {
        Entrance entrance = entrances_take(run->entrances);
        if (!admit(run, &entrance, error))
            return false;
    }
    return true;
}

// Records where everyone is, and lets go those who have arrived or run out of time.
static bool record_and_dismiss(Run *run, Error *error) {
    World *world = &run->world;
    int64_t patience = scenario_tick(run->scenario->patience);
    bool over = world->tick >= scenario_tick(run->scenario->start + run->scenario->seconds);
    run->summary->agent_steps += world->agent_count;
    run->summary->seconds = (double)world->tick / TICKS_PER_SECOND - run->scenario->start;
    for (uint32_t i = 0; i < world->agent_count; i++)
        if (!trails_extend(&run->trails, i, world->agents[i].position, error))
            return false;
    // Backwards, so that whoever takes a leaver's index has been dealt with.
    for (uint32_t i = (uint32_t)world->agent_count; i-- > 0;) {
        const Agent *agent = &world->agents[i];
        int64_t age = world->tick - agent->journey.start_tick;
        bool arrived = age >= TICKS_PER_SECOND &&
                       vec2_distance(agent->position, agent->journey.goal) <= ARRIVAL_RADIUS;
        if (!arrived && !over && age < patience)
            continue;
        run->summary->arrived += arrived;
        run->summary->cut_off += !arrived && age < patience;
        if (!trails_close(&run->trails, i, arrived ? OUTCOME_ARRIVED : OUTCOME_NOT_ARRIVED,
                          run->walkers[i].first_w_comp, error))
            return false;
        world_remove(world, i);
        run->walkers[i] = run->walkers[world->agent_count];
    }
    return true;
}

static bool begin(Run *run, Error *error) {
    int64_t tick = scenario_tick(run->scenario->start);
    if (!entrances_create(run->scenario, run->settings.seed, &run->entrances, error) ||
        !world_create(&run->world, run->settings.threads, error) || !raise_walls(run, tick, error))
        return false;
    Box bounds = run->scenario->bounds;
    if (run->scene.wall_count > 0)
        bounds = box_including(box_including(bounds, run->scene.bounds.min), run->scene.bounds.max);
    Stage stage = {&run->scene, run->roadmap, .hidden = NO_BODY,
                   .diagonal = box_is_empty(bounds) ? 0 : vec2_distance(bounds.min, bounds.max)};
    world_reset(&run->world, stage, tick, run->settings.seed);
    run->world.chore = &run->trails.chore;
    run->next_change_tick = tick;
    return true;
}

bool simulate(const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
              SimulationSummary *summary, Error *error) {
    *summary = (SimulationSummary){0};
    Run run = {scenario, settings, summary, .trails = trails_create(sink, error)};
    bool ok = begin(&run, error);
    while (ok && (run.world.agent_count > 0 || entrances_next_tick(run.entrances) < INT64_MAX)) {
        if (run.world.agent_count == 0)
            run.world.tick = entrances_next_tick(run.entrances);
        ok = apply_events(&run, error) && admit_newcomers(&run, error) &&
             world_step(&run.world, error) && !run.trails.failed && record_and_dismiss(&run, error);
        if (ok && settings.report)
            settings.report(summary);
    }
    trails_free(&run.trails);
    free(run.walkers);
    world_free(&run.world);
    roadmap_free(run.roadmap);
    scene_free(&run.scene);
    entrances_free(run.entrances);
    return ok;
}
