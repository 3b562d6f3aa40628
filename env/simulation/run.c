#include "env/simulation/run.h"

#include "core/memory.h"

#include <stdio.h>

static const double PROPS_REACH = 10; // m, within which people heed a new prop at once

static int64_t sooner_after(int64_t now, int64_t soonest, double seconds) {
    int64_t tick = scenario_tick(seconds);
    return tick > now && tick < soonest ? tick : soonest;
}

int64_t run_clock(const Run *run) {
    return run->world.tick - run->delay;
}

static bool stands(const PassingObstacle *obstacle, int64_t tick) {
    return tick >= scenario_tick(obstacle->from) && tick < scenario_tick(obstacle->until);
}

// NULL if nothing stands on the fixed ground at that tick.
static bool furnish(const Run *run, const Ground *fixed, int64_t tick, Ground **furnished,
                    Error *error) {
    const Scenario *scenario = run->scenario;
    Shapes shapes = {0};
    bool ok = !run->props || shapes_add_all(&shapes, run->props, error);
    for (size_t i = 0; ok && i < scenario->passing_count; i++)
        ok = !stands(&scenario->passing[i], tick) ||
             shapes_add_wkt(&shapes, scenario->passing[i].shape, true, error);
    ok = ok && (shapes.ring_count == 0 || ground_with_obstacles(fixed, &shapes, furnished, error));
    shapes_free(&shapes);
    return ok;
}

static const Ground *present_ground(const Run *run) {
    return run->furnished ? run->furnished : run->fixed;
}

static void take_furnished(Run *run, Ground *furnished, const Box *change) {
    ground_free(run->furnished);
    run->furnished = furnished;
    run->scene = &present_ground(run)->scene;
    run->walls_raised++;
    world_change_scene(&run->world, run->scene, present_ground(run)->roadmap, change);
}

// `scene` is the new fixed walls, or NULL. A failure leaves the earlier walls standing.
static bool raise_walls(Run *run, Scene *scene, int64_t tick, Error *error) {
    const Scenario *scenario = run->scenario;
    Ground *fixed = NULL, *furnished = NULL;
    if ((scene && !ground_create(scene, ROUTE_CLEARANCE, &fixed, error)) ||
        !furnish(run, fixed ? fixed : run->fixed, tick, &furnished, error)) {
        ground_free(fixed);
        return false;
    }
    if (fixed) {
        ground_free(run->fixed);
        run->fixed = fixed;
    }
    take_furnished(run, furnished, NULL);
    run->next_walls_tick = INT64_MAX;
    for (size_t i = 0; i < scenario->passing_count; i++) {
        run->next_walls_tick = sooner_after(tick, run->next_walls_tick, scenario->passing[i].from);
        run->next_walls_tick = sooner_after(tick, run->next_walls_tick, scenario->passing[i].until);
    }
    return true;
}

static void update_journeys(Run *run, bool new_walls) {
    const Scenario *scenario = run->scenario;
    World *world = &run->world;
    int64_t now = run_clock(run);
    run->next_change_tick = INT64_MAX;
    for (size_t i = 0; i < scenario->change_count; i++)
        run->next_change_tick = sooner_after(now, run->next_change_tick, scenario->changes[i].at);
    for (uint32_t i = 0; i < world->agent_count; i++) {
        const Visitor *visitor = &run->visitors[i];
        if (visitor->hosted)
            continue;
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
}

bool run_replace_walls(Run *run, Scene *scene, Error *error) {
    if (!raise_walls(run, scene, run_clock(run), error))
        return false;
    update_journeys(run, true);
    return true;
}

static Box reach_of(const Shapes *props) {
    Box bounds = box_empty();
    for (size_t i = 0; i < props->corner_count; i++)
        bounds = box_including(bounds, props->corners[i]);
    return box_grown(bounds, PROPS_REACH);
}

bool run_add_props(Run *run, const Shapes *more, Error *error) {
    Ground *furnished = NULL;
    if (!ground_with_obstacles(present_ground(run), more, &furnished, error))
        return false;
    Box change = reach_of(more);
    take_furnished(run, furnished, roadmap_is_town(run->world.stage.roadmap) ? &change : NULL);
    return true;
}

bool run_remove_props(Run *run, const Shapes *gone, Error *error) {
    if (!roadmap_is_town(run->fixed->roadmap))
        return run_replace_walls(run, NULL, error);
    Ground *furnished = NULL;
    if (!furnish(run, run->fixed, run_clock(run), &furnished, error))
        return false;
    Box change = reach_of(gone);
    take_furnished(run, furnished, &change);
    // The corners of the other props are numbered anew.
    for (uint32_t i = 0; i < run->world.agent_count; i++)
        if (!roadmap_has_corners_of(run->fixed->roadmap, &run->world.agents[i].route))
            world_bend_route(&run->world, i, run->world.agents[i].bend);
    update_journeys(run, true);
    return true;
}

static bool fail_at_clock(const Run *run, Error *error) {
    return FAIL_AT(error, "at %g s", (double)run_clock(run) * TICK_SECONDS);
}

bool run_apply_events(Run *run, Error *error) {
    if (run_clock(run) >= run->next_walls_tick)
        return run_replace_walls(run, NULL, error) || fail_at_clock(run, error);
    if (run_clock(run) >= run->next_change_tick)
        update_journeys(run, false);
    return true;
}

bool run_renew_walls(Run *run, Error *error) {
    Scene scene;
    return (scene_create(run->scenario->walkable, run->scenario->obstacles, &scene, error) &&
            run_replace_walls(run, &scene, error)) ||
           fail_at_clock(run, error);
}

// Every agent joins here. The caller fills in its visitor.
static bool join(Run *run, Model *model, const Journey *journey, Error *error) {
    size_t index = run->world.agent_count;
    if (index == MOST_AGENTS)
        return FAIL(error, "more than %d people are present at once; let fewer in", MOST_AGENTS);
    if (!RESERVE(run->visitors, run->visitor_capacity, index + 1, error) ||
        !RESERVE(run->verdicts, run->verdict_capacity, index + 1, error) ||
        (run->usher && !run->usher->make_room(run->usher, error)) ||
        !world_add(&run->world, model ? model : run->settings.model, journey, error))
        return false;
    run->visitors[index] = (Visitor){0};
    run->has_bodies |= run->world.agents[index].model->physique != NULL;
    if (run->usher)
        run->usher->joined(run->usher);
    return true;
}

// And every agent leaves here.
static bool leave(Run *run, uint32_t index, Outcome outcome, Error *error) {
    wayfinder_forget(run, index);
    if (!errands_drop(run, index, error) || !stalls_close(run, index, error))
        return false;
    if (run->trails.sink && !trails_close(&run->trails, &run->world, index, outcome,
                                          run->visitors[index].first_w_comp, error))
        return false;
    world_remove(&run->world, index);
    run->visitors[index] = run->visitors[run->world.agent_count];
    if (run->usher)
        run->usher->left(run->usher, index);
    return true;
}

bool run_host(Run *run, const Journey *journey, Error *error) {
    if (!join(run, NULL, journey, error))
        return false;
    run->visitors[run->world.agent_count - 1] = (Visitor){.goal = journey->goal, .hosted = true};
    return true;
}

bool run_state_legs(Run *run, uint32_t index, const Leg *legs, size_t count, Error *error) {
    return world_state_itinerary(&run->world, index, legs, count, error) &&
           errands_drop(run, index, error);
}

bool run_begin_errand(Run *run, uint32_t index, const Source *errand, Error *error) {
    const World *world = &run->world;
    const Agent *agent = &world->agents[index];
    Visitor *visitor = &run->visitors[index];
    Entrance entrance = {.journey = {.start = agent->position, .goal = visitor->goal},
                         .party_size = 1};
    uint32_t eldest = agent->id, group = agent->journey.group;
    for (size_t i = 0;
         group >= GROUP_FIRST && i < world->agent_count && entrance.party_size < LARGEST_GROUP;
         i++) {
        const Agent *other = &world->agents[i];
        if (other == agent || other->journey.group != group)
            continue;
        entrance.party_size++;
        entrance.rank += other->id < agent->id;
        eldest = other->id < eldest ? other->id : eldest;
    }
    Random random =
        random_branch(random_stream(run->settings.seed, "sending", eldest), (uint64_t)world->tick);
    entrances_plan_errand(run->entrances, errand, random, &entrance);
    if (!run_state_legs(run, index, entrance.legs, entrance.leg_count, error))
        return false;
    run_end_errand(run, index);
    visitor->source = errand;
    visitor->rank = entrance.rank;
    visitor->party_size = entrance.party_size;
    visitor->goal = entrance.journey.goal;
    visitor->bearings = (Bearings){.goal = entrance.goal, .point = visitor->goal};
    return errands_give(run, index, &entrance, error);
}

void run_end_errand(Run *run, uint32_t index) {
    wayfinder_forget(run, index);
    run->visitors[index].source = NULL;
}

bool run_record_holdup(Run *run, uint32_t index, HeldUp *tally, Holdup holdup, Error *error) {
    TrackSink *sink = run->trails.sink;
    if (!sink)
        return true;
    const Trail *trail = &run->trails.items[index];
    if (tally)
        held_up_note(tally, trail->person, holdup);
    return !sink->add_holdup || sink->add_holdup(sink, trail->slot, holdup, error);
}

bool run_remove(Run *run, uint32_t index, Error *error) {
    return leave(run, index, OUTCOME_NOT_ARRIVED, error);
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
    if (!join(run, model, asked, error))
        return false;
    Agent *agent = &world->agents[index];
    if (entrance->states_legs &&
        !world_state_itinerary(world, (uint32_t)index, entrance->legs, entrance->leg_count, error))
        return false;
    agent->itinerary.goal_pace = entrance->goal_pace;
    if (entrance->in_stride) {
        agent->facing =
            vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
        agent->velocity = vec2_scale(agent->facing, vec2_length(agent->velocity));
        agent->wanted = agent->journey.first_velocity = agent->velocity;
    }
    run->visitors[index] = (Visitor){entrance->population,
                                     entrance->draw,
                                     asked->w_comp,
                                     asked->goal,
                                     .number = ++summary->agents,
                                     .stood_tick = world->tick,
                                     .source = entrance->source,
                                     .rank = entrance->rank,
                                     .party_size = entrance->party_size,
                                     .bearings = {entrance->goal, asked->goal}};
    if (entrance->waited > 0)
        waits_add(&summary->held_back, entrance->waited);
    summary->chasers += asked->quarry != NO_QUARRY;
    summary->most_at_once = index < summary->most_at_once ? summary->most_at_once : index + 1;
    note(&summary->moved_starts, vec2_distance(agent->position, asked->start) > 0,
         entrance->person);
    note(&summary->moved_goals, vec2_distance(agent->itinerary.goal, asked->goal) > 0,
         entrance->person);
    note(&summary->unreachable, !agent->route.reachable, entrance->person);
    Holdup outside = {HOLDUP_OUTSIDE, (double)world->tick * TICK_SECONDS - entrance->waited,
                      entrance->waited, agent->position};
    return errands_give(run, (uint32_t)index, entrance, error) &&
           (!run->trails.sink ||
            trails_open(&run->trails, entrance->person, world->tick, agent->position, error)) &&
           (entrance->waited == 0 ||
            run_record_holdup(run, (uint32_t)index, NULL, outside, error)) &&
           (run->footprints_tick != world->tick ||
            footprints_add(&run->footprints, agent->position, agent_radius(agent), error));
}

static bool take_footprints(Run *run, Error *error) {
    const World *world = &run->world;
    if (run->footprints_tick == world->tick || run->scenario->source_count == 0)
        return true;
    footprints_clear(&run->footprints);
    run->footprints_tick = world->tick;
    bool ok = true;
    for (size_t i = 0; ok && i < world->agent_count; i++)
        ok = footprints_add(&run->footprints, world->agents[i].position,
                            agent_radius(&world->agents[i]), error);
    for (size_t i = 0; ok && i < world->puppet_count; i++)
        ok = footprints_add(&run->footprints, world->puppets[i].body.position,
                            world->puppets[i].radius, error);
    return ok;
}

bool run_next_entrance(Run *run, Entrance *entrance, bool *found, Error *error) {
    Threshold threshold = {run_clock(run), run->scene, &run->footprints, run->settings.model};
    *found = false;
    while (!*found && entrances_next_tick(run->entrances) <= threshold.tick) {
        if (!take_footprints(run, error))
            return false;
        *found = entrances_take_if_room(run->entrances, threshold, entrance);
    }
    return true;
}

bool run_admit_due(Run *run, Error *error) {
    Entrance entrance;
    for (bool found = true; found;)
        if (!run_next_entrance(run, &entrance, &found, error) ||
            (found && !run_admit(run, &entrance, error)))
            return false;
    return true;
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

static bool record(Run *run, uint32_t index, bool due, Error *error) {
    const Agent *agent = &run->world.agents[index];
    TrackSink *sink = run->trails.sink;
    run->visitors[index].ticks_fallen += agent->fallen;
    return (!due || trails_extend(&run->trails, &run->world, index, error)) &&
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
    return !sink || !sink->close_body ||
           sink->close_body(sink, run->trails.items[index].slot,
                            (Mishaps){agent->fallen, agent->bumps}, error);
}

static bool dismiss(Run *run, uint32_t index, bool arrived, bool expired, Error *error) {
    const Agent *agent = &run->world.agents[index];
    const Visitor *visitor = &run->visitors[index];
    SimulationSummary *summary = run->summary;
    bool walks_on = !arrived && !agent->fallen;
    if (arrived && summary->arrived++ == 0)
        summary->first_arrival = summary->seconds;
    summary->last_arrival = arrived ? summary->seconds : summary->last_arrival;
    summary->catches += visitor->caught;
    summary->outrun += walks_on && visitor->quarry_leaves;
    summary->cut_off += walks_on && !expired;
    Holdup removal = {HOLDUP_REMOVED, (double)run->world.tick * TICK_SECONDS, 0, agent->position};
    return (!walks_on || !expired || visitor->quarry_leaves ||
            run_record_holdup(run, index, &summary->removed, removal, error)) &&
           (!agent->pose || close_body(run, index, error)) &&
           leave(run, index, arrived ? OUTCOME_ARRIVED : OUTCOME_NOT_ARRIVED, error);
}

// In a large crowd this is a tenth of a step, so the world's threads share it.
static void judge_batch(World *world, const uint32_t *list, size_t first, size_t end, int worker) {
    (void)list, (void)worker;
    Run *run = (Run *)((char *)world - offsetof(Run, world));
    int64_t patience = scenario_tick(run->scenario->patience);
    for (size_t i = first; i < end; i++) {
        const Agent *agent = &world->agents[i];
        Visitor *visitor = &run->visitors[i];
        if (itinerary_is_standing(&agent->itinerary))
            visitor->stood_tick = world->tick;
        int64_t age = world->tick - visitor->stood_tick;
        bool stays = visitor->source && source_has_no_goal(visitor->source);
        run->verdicts[i] = (Verdict){
            .arrived = stays ? !agent->fallen && itinerary_is_done(&agent->itinerary)
                             : has_arrived(world, agent),
            .expired = agent->fallen ? visitor->ticks_fallen > scenario_tick(FALLEN_SECONDS)
                                     : visitor->quarry_leaves || age >= patience};
    }
}

static bool record_and_dismiss(Run *run, Error *error) {
    World *world = &run->world;
    if (run->summary->chasers > 0)
        follow_quarries(run, scenario_tick(run->scenario->patience));
    bool over = world->tick >= scenario_tick(run->scenario->start + run->scenario->seconds);
    run->summary->agent_steps += world->agent_count;
    run->summary->seconds = (double)world->tick / TICKS_PER_SECOND - run->scenario->start;
    bool due = trails_are_due(&run->trails, world->tick);
    for (uint32_t i = 0; run->trails.sink && (due || run->has_bodies) && i < world->agent_count;
         i++)
        if (!record(run, i, due, error))
            return false;
    // Tracks are stored in far less time and room from first to last than in the order below.
    for (uint32_t i = 0; run->trails.sink && over && i < world->agent_count; i++)
        if (!trails_flush(&run->trails, i, error))
            return false;
    world_run_batches(world, judge_batch, NULL, world->agent_count);
    // Backwards, so that whoever takes a leaver's index has been dealt with.
    for (uint32_t i = (uint32_t)world->agent_count; i-- > 0;) {
        Verdict verdict = run->verdicts[i];
        if ((!verdict.arrived && !verdict.expired && !over) || run->visitors[i].hosted)
            continue;
        bool caught = run->visitors[i].caught && !world->agents[i].fallen;
        if (!dismiss(run, i, verdict.arrived || caught, verdict.expired, error))
            return false;
    }
    return !run->trails.failed;
}

bool run_step(Run *run, Error *error) {
    run->trails.error = error;
    return errands_step(run, error) && wayfinder_step(run, error) &&
           world_step(&run->world, error) && !run->trails.failed && stalls_watch(run, error) &&
           (run->summary->agents == 0 || record_and_dismiss(run, error));
}

bool run_warm_up(Run *run, Error *error) {
    if (run->scenario->warm_up == 0)
        return true;
    TrackSink *sink = run->trails.sink;
    run->trails.sink = NULL;
    World *world = &run->world;
    int64_t start = scenario_tick(run->scenario->start);
    entrances_warm_up(run->entrances);
    while (world->tick < start)
        if (!run_admit_due(run, error) || !run_step(run, error))
            return false;
    size_t present = world->agent_count;
    *run->summary = (SimulationSummary){.agents = present, .most_at_once = present};
    entrances_count_present(run->entrances, present);
    run->trails.sink = sink;
    for (size_t i = 0; i < present; i++) {
        char person[sizeof "18446744073709551615"];
        snprintf(person, sizeof person, "%zu", i + 1);
        run->visitors[i].number = i + 1;
        if (sink && !trails_open(&run->trails, person, start, world->agents[i].position, error))
            return false;
    }
    return true;
}

bool run_begin(Run *run, const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
               SimulationSummary *summary, Error *error) {
    *summary = (SimulationSummary){0};
    *run = (Run){scenario, settings, summary,
                 .trails = trails_create(sink, settings.rate, scenario->seconds, error),
                 .footprints_tick = INT64_MIN};
    int64_t tick = scenario_tick(scenario->start - scenario->warm_up);
    Scene scene;
    if (!entrances_create(scenario, settings.seed, &run->entrances, error) ||
        !errands_create(run, error) || !wayfinder_create(run, error) ||
        !world_create(&run->world, settings.threads, error) ||
        !scene_create(scenario->walkable, scenario->obstacles, &scene, error) ||
        !raise_walls(run, &scene, tick, error))
        return false;
    Box bounds = run_bounds(run);
    Stage stage = {run->scene, present_ground(run)->roadmap, .hidden = NO_BODY,
                   .diagonal = box_is_empty(bounds) ? 0 : vec2_distance(bounds.min, bounds.max)};
    world_reset(&run->world, stage, tick, settings.seed);
    run->world.chore = sink ? &run->trails.chore : NULL;
    run->world.zones = scenario->zones;
    run->world.zone_count = scenario->zone_count;
    run->next_change_tick = tick;
    return true;
}

Box run_bounds(const Run *run) {
    Box bounds = run->scenario->bounds, walls = run->scene->bounds;
    return run->scene->wall_count > 0 ? box_including(box_including(bounds, walls.min), walls.max)
                                      : bounds;
}

void run_free(Run *run) {
    errands_free(run);
    wayfinder_free(run->wayfinder);
    trails_free(&run->trails);
    free(run->visitors);
    free(run->verdicts);
    footprints_free(&run->footprints);
    world_free(&run->world);
    ground_free(run->furnished);
    ground_free(run->fixed);
    entrances_free(run->entrances);
    *run = (Run){0};
}
