#include "learn/methods/lifelike/pedestrian.h"

enum { PACED_DRAWS = 24, NARROWINGS = 4 };

// Smaller changes than these leave a plan as it is.
static const double GOAL_SLACK = 1, W_COMP_SLACK = 0.02; // m, and of w_comp
static const double WALL_ROOM = 0.5;                     // m around a drawn point
// People stop where others do: within this range of someone standing, at this gap from them.
static const double GATHERING_RANGE = 5.5, GATHERING_GAP = 0.8; // m
static const double HURRIED = 2.4, DAWDLING = 0.1; // m/s, the paces that --paced may ask for

// Answers by drawing from the planning network.
typedef struct {
    Oracle oracle;
    LifelikeModel *lifelike;
    Random random;
} Dice;

static double draw_answer(Oracle *oracle, Question question, const float *inputs, double real) {
    (void)real;
    Dice *dice = (Dice *)oracle;
    Runner *runner = &dice->lifelike->runners[FACULTY_PLANNING];
    Observations row = runner_inputs(runner, 0);
    for (size_t i = 0; i < PLAN_INPUTS; i++)
        row.features[i] = inputs[i];
    return answer_draw(runner_forward(runner, 0, row, 1), question,
                       dice->lifelike->settings.temperatures[FACULTY_PLANNING], &dice->random);
}

// The agents of this method around one, whose departures are known.
typedef struct {
    uint32_t bodies[NOTICED_JOURNEYS];
    const Departure *departures[NOTICED_JOURNEYS];
    size_t count;
} Bystanders;

static RouteLine trace_to_goal(const World *world, const Agent *agent) {
    return trace_route(world->stage.roadmap, agent->position, agent->itinerary.goal);
}

static void note_departure(const World *world, const Agent *agent) {
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    if (pedestrian->whims.state != 0)
        return;
    RouteLine trace = trace_to_goal(world, agent);
    pedestrian->departure = departure_of(&agent->journey, agent->itinerary.goal, agent->id, &trace);
    pedestrian->whims.state = random_branch(agent->random, 0).state | 1;
}

static Bystanders bystanders_of(const World *world, uint32_t agent) {
    Neighbour near[NOTICED_JOURNEYS];
    size_t count = grid_nearest(world->grid, world->agents[agent].position, NOTICING_RANGE, agent,
                                near, NOTICED_JOURNEYS);
    Bystanders bystanders = {.count = 0};
    for (size_t i = 0; i < count; i++) {
        const Pedestrian *other = pedestrian_of(world, near[i].body);
        if (!other)
            continue;
        note_departure(world, &world->agents[near[i].body]);
        bystanders.bodies[bystanders.count] = near[i].body;
        bystanders.departures[bystanders.count++] = &other->departure;
    }
    return bystanders;
}

// The point at `offset` from a free one, or as far that way as the walls leave room for.
static Vec2 aside_from(const Scene *scene, Vec2 point, Vec2 offset) {
    for (int tries = 0; tries < NARROWINGS; tries++, offset = vec2_scale(offset, 0.6)) {
        Vec2 there = vec2_add(point, offset);
        if (!scene_blocks(scene, point, there) &&
            scene_wall_distance(scene, there, WALL_ROOM) >= WALL_ROOM)
            return there;
    }
    return point;
}

// Someone else's stop near `point`, if there is one, draws it nearer or pushes it off.
static Vec2 beside_other_stops(const World *world, uint32_t index, Vec2 point) {
    Neighbour near[NOTICED_JOURNEYS];
    size_t count = grid_nearest(world->grid, point, GATHERING_RANGE, index, near, NOTICED_JOURNEYS);
    for (size_t i = 0; i < count; i++) {
        const Agent *other =
            near[i].body < world->agent_count ? &world->agents[near[i].body] : NULL;
        if (!other || other->itinerary.stated || !itinerary_stops_next(&other->itinerary))
            continue;
        Vec2 stop = itinerary_leg(&other->itinerary)->at;
        if (vec2_distance(stop, point) < GATHERING_RANGE)
            return vec2_add_scaled(stop, vec2_direction(vec2_sub(point, stop), (Vec2){0, 1}),
                                   GATHERING_GAP);
    }
    return point;
}

static Vec2 point_on_ground(const World *world, uint32_t index, const RouteLine *trace,
                            Vec2 planned, bool is_stop) {
    const Newcomers *newcomers = &((const LifelikeModel *)world->agents[index].model)->newcomers;
    double within = clamp(planned.x, 0, trace->length);
    Vec2 direction, foot = trace_point(trace, within, &direction);
    if (vec2_length(planned) == 0)
        return foot;
    Vec2 offset = vec2_from_frame((Vec2){planned.x - within, planned.y}, direction);
    Vec2 point = vec2_add(foot, newcomers_confine(newcomers, foot, offset));
    if (is_stop)
        point = beside_other_stops(world, index, point);
    return aside_from(world->stage.scene, foot, vec2_sub(point, foot));
}

static void lay_out(World *world, uint32_t index, const RouteLine *trace, const Sketch *sketch) {
    Agent *agent = &world->agents[index];
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    double stretch = greater(trace->length / LONGEST_PLAN, 1);
    double side = pedestrian->departure.off_course < 0 ? -1 : 1, brisk = 0;
    for (size_t i = 0; i < sketch->count; i++)
        brisk = greater(brisk, sketch->legs[i].pace);
    Leg legs[MOST_DRAWN_LEGS];
    size_t count = 0;
    Vec2 from = agent->position;
    for (size_t i = 0; i < sketch->count; i++) {
        const PlannedLeg *leg = &sketch->legs[i];
        // A few slow metres must not be stretched into a long crawl.
        double pace =
            agent->journey.travel_time > 0 ? leg->pace : brisk + (leg->pace - brisk) / stretch;
        pedestrian->paces[count] = pedestrian->paces[count + 1] = pace;
        bool last = i + 1 == sketch->count && vec2_length(leg->to) > 0;
        Vec2 to =
            last ? agent->itinerary.goal
                 : point_on_ground(world, index, trace,
                                   (Vec2){stretch * leg->to.x, side * leg->to.y}, leg->wait > 0);
        if (!last || leg->wait > 0)
            legs[count++] = (Leg){.at = to,
                                  .reach = leg_reach(vec2_distance(from, to), leg->wait > 0),
                                  .wait = leg->wait};
        from = to;
    }
    world_draw_itinerary(world, index, legs, count);
}

// Takes the draw whose duration is nearest, and lets waits and then paces make up the rest.
static Sketch sketch_in_time(Dice *dice, const Prospect *prospect, double stretch, double seconds,
                             bool plain) {
    Sketch best = {0};
    double walking = 0, waiting = 0, least_miss = INFINITY;
    for (int i = 0; i < PACED_DRAWS; i++) {
        Sketch sketch = plan_sketch(&dice->oracle, prospect, NULL, plain);
        double waits = 0;
        for (size_t k = 0; k < sketch.count; k++)
            waits += sketch.legs[k].wait;
        double walks = stretch * (sketch_seconds(&sketch) - waits);
        double miss = fabs(log((walks + waits + 1e-3) / seconds));
        if (i > 0 && miss >= least_miss)
            continue;
        best = sketch;
        least_miss = miss;
        walking = walks;
        waiting = waits;
    }
    double spare = greater(seconds - walking, 0);
    if (waiting == 0 && spare > greater(walking, 2))
        waiting = best.legs[best.count - 1].wait = spare;
    double haste = waiting > 0 && spare > 0 ? 1 : walking / seconds;
    for (PlannedLeg *leg = best.legs; leg < best.legs + best.count; leg++) {
        leg->wait *= waiting > 0 ? spare / waiting : 0;
        leg->pace = clamp(leg->pace * haste, DAWDLING, HURRIED);
    }
    return best;
}

static double share_out_liveliness(Dice *dice, const Prospect *prospect, const Agent *agent) {
    double guess = w_comp_for(prospect, plan_liveliness(&dice->oracle, prospect, NAN));
    return liveliness_for(prospect, newcomers_deal(&dice->lifelike->newcomers,
                                                   ((const Pedestrian *)agent->memory)->number,
                                                   agent->journey.w_comp, guess));
}

static void draw_own_itinerary(Dice *dice, World *world, uint32_t index, const RouteLine *trace,
                               Prospect prospect) {
    const Agent *agent = &world->agents[index];
    const Journey *journey = &agent->journey;
    bool plain = agent->itinerary.stated || journey->quarry != NO_QUARRY ||
                 (journey->w_comp <= 0 && !journey->w_comp_drawn);
    double elapsed = (double)(world->tick - journey->start_tick) * TICK_SECONDS;
    Sketch sketch = journey->travel_time > 0
                        ? sketch_in_time(dice, &prospect, greater(trace->length / LONGEST_PLAN, 1),
                                         greater(journey->travel_time - elapsed, TICK_SECONDS),
                                         plain || prospect_only_stands(&prospect))
                        : plan_sketch(&dice->oracle, &prospect, NULL, plain);
    if (agent->itinerary.stated)
        ((Pedestrian *)agent->memory)->paces[0] = sketch.legs[0].pace;
    else
        lay_out(world, index, trace, &sketch);
}

// The leader's legs that are left, shifted to the companion's side.
static void copy_itinerary(World *world, uint32_t index, const Agent *leader) {
    const Agent *agent = &world->agents[index];
    const Itinerary *theirs = &leader->itinerary;
    const double *their_paces = ((const Pedestrian *)leader->memory)->paces;
    Pedestrian *own = (Pedestrian *)agent->memory;
    double *paces = own->paces;
    paces[0] = their_paces[0];
    if (agent->itinerary.stated)
        return;
    Vec2 at_start = vec2_sub(agent->position, leader->position);
    Vec2 at_goal = vec2_sub(agent->itinerary.goal, theirs->goal);
    Leg legs[MOST_DRAWN_LEGS];
    size_t count = 0;
    for (size_t i = theirs->next; !theirs->stated && i < theirs->count; i++) {
        Leg leg = theirs->legs[i];
        double done = vec2_distance(leader->position, leg.at);
        double left = vec2_distance(leg.at, theirs->goal);
        Vec2 offset = vec2_lerp(at_start, at_goal, done / (done + left + 1e-9));
        leg.at = done < STOP_REACH ? vec2_add(leader->position, at_start)
                 : left < STOP_REACH
                     ? agent->itinerary.goal
                     : aside_from(world->stage.scene, leg.at,
                                  vec2_scale(vec2_direction(offset, (Vec2){0, 1}), own->spacing));
        paces[count] = their_paces[i];
        legs[count++] = leg;
    }
    paces[count] = their_paces[theirs->stated ? 0 : theirs->count];
    world_draw_itinerary(world, index, legs, count);
}

static void join(World *world, uint32_t index, uint32_t partner) {
    Agent *agent = &world->agents[index], *leader = &world->agents[partner];
    Pedestrian *own = (Pedestrian *)agent->memory, *theirs = (Pedestrian *)leader->memory;
    if (theirs->party == NO_PARTY)
        theirs->party = (uint64_t)UINT32_MAX + 1 + leader->id; // above every stated group
    own->party = theirs->party;
    own->spacing = departures_spacing(&own->departure, &theirs->departure);
    theirs->spacing = theirs->spacing > 0 ? lesser(theirs->spacing, own->spacing) : own->spacing;
    own->whims = theirs->whims;
    own->noise = theirs->noise;
    agent->phase = leader->phase;
    copy_itinerary(world, index, leader);
}

// The same dice are thrown whenever an agent plans, so a revision changes only what it must.
static Dice dice_of(LifelikeModel *lifelike, const Agent *agent, uint64_t purpose) {
    return (Dice){{draw_answer}, lifelike, random_branch(agent->random, 1 + purpose)};
}

// Company alone would take someone who is asked for a low w_comp far above it.
static bool allows_company(const Journey *journey, const Prospect *prospect) {
    return journey->w_comp > 0 &&
           (journey->w_comp_drawn || prospect->liveliness > LEAST_LIVELINESS);
}

static void make_plan(World *world, uint32_t index, bool may_join) {
    Agent *agent = &world->agents[index];
    LifelikeModel *lifelike = (LifelikeModel *)agent->model;
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    RouteLine trace = trace_to_goal(world, agent);
    Bystanders near = bystanders_of(world, index);
    size_t partner = 0;
    Prospect prospect = prospect_of(&pedestrian->departure, &trace, agent->journey.w_comp,
                                    near.departures, near.count, &partner);
    Dice joining = dice_of(lifelike, agent, 0), dice = dice_of(lifelike, agent, 1);
    if (agent->journey.w_comp_drawn)
        prospect.liveliness = share_out_liveliness(&dice, &prospect, agent);
    bool joins = may_join && partner < near.count &&
                 pedestrian_of(world, near.bodies[partner])->planned &&
                 (departures_share_group(&pedestrian->departure, near.departures[partner]) ||
                  (allows_company(&agent->journey, &prospect) &&
                   plan_joins(&joining.oracle, &prospect, NAN)));
    if (joins) {
        // A newcomer changes what the leader's w_comp says about the leader.
        const Pedestrian *leader = pedestrian_of(world, near.bodies[partner]);
        if (leader->party == NO_PARTY && leader->departure.tick < world->tick)
            make_plan(world, near.bodies[partner], false);
        join(world, index, near.bodies[partner]);
    }
    if (!joins || agent->journey.travel_time > 0)
        draw_own_itinerary(&dice, world, index, &trace, prospect);
    pedestrian->planned = true;
}

// After a change of mind, the journey begins anew from here, at the pace that the person had.
static void depart_again(const World *world, const Agent *agent, Departure *departure) {
    RouteLine trace = trace_to_goal(world, agent);
    Vec2 onward;
    trace_point(&trace, 0, &onward);
    Journey journey = {world->tick, agent->position, .group = agent->journey.group,
                       .first_velocity = vec2_scale(onward, greater(departure->speed, 0.8))};
    *departure = departure_of(&journey, agent->itinerary.goal, agent->id, &trace);
}

void pedestrian_plan(Model *model, World *world, uint32_t agent) {
    const Agent *self = &world->agents[agent];
    const Journey *journey = &self->journey;
    Pedestrian *pedestrian = (Pedestrian *)self->memory;
    Departure *departure = &pedestrian->departure;
    if (pedestrian->planned && journey->group == departure->group &&
        vec2_distance(self->itinerary.goal, departure->goal) < GOAL_SLACK &&
        fabs(journey->w_comp - pedestrian->w_comp) < W_COMP_SLACK)
        return;
    note_departure(world, self);
    Newcomers *newcomers = &((LifelikeModel *)model)->newcomers;
    if (pedestrian->planned)
        depart_again(world, self, departure);
    else
        pedestrian->number = newcomers_count(newcomers, self->id, journey->w_comp);
    newcomers_cover(newcomers, departure->start);
    newcomers_cover(newcomers, departure->goal);
    if (journey->group != GROUP_UNSTATED)
        pedestrian->party = journey->group >= GROUP_FIRST ? journey->group : NO_PARTY;
    pedestrian->w_comp = journey->w_comp;
    make_plan(world, agent, true);
}
