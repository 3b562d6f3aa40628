#include "learn/methods/lifelike/pedestrian.h"

#include "core/scores.h"
#include "learn/methods/lifelike/layout.h"

enum { PACED_DRAWS = 24 };
// A party sets out within this time. In a steady stream everyone sets out beside someone, and one
// stop would be handed down the whole of it.
enum { LONGEST_PARTY_TICKS = 3 * TICKS_PER_SECOND };

// Smaller changes than these leave a plan as it is.
static const double GOAL_SLACK = 1, W_COMP_SLACK = 0.02; // m, and of w_comp
static const double HURRIED = 2.4, DAWDLING = 0.1;       // m/s, the paces that --paced may ask for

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
    pedestrian->departure = departure_of(&agent->journey, agent->itinerary.goal, UINT32_MAX,
                                         &trace); // last, until it plans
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

// Whether there is nothing to draw but a free speed.
static bool walks_plainly(const Agent *agent) {
    const Journey *journey = &agent->journey;
    return agent->itinerary.stated || journey->quarry != NO_QUARRY ||
           (journey->w_comp <= 0 && !journey->w_comp_drawn);
}

static void draw_own_itinerary(Dice *dice, World *world, uint32_t index, const RouteLine *trace,
                               Prospect prospect) {
    const Agent *agent = &world->agents[index];
    const Journey *journey = &agent->journey;
    bool plain = walks_plainly(agent);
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

static void join(World *world, uint32_t index, uint32_t partner) {
    Agent *agent = &world->agents[index], *leader = &world->agents[partner];
    Pedestrian *own = (Pedestrian *)agent->memory, *theirs = (Pedestrian *)leader->memory;
    if (theirs->party == NO_PARTY)
        theirs->party = (uint64_t)UINT32_MAX + 1 + leader->id; // above every stated group
    own->party = theirs->party;
    own->leader = theirs->number;
    own->party_tick = theirs->party_tick;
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

static bool may_follow(const Journey *journey, const Prospect *prospect, const Pedestrian *other) {
    // Company alone would take someone who is asked for a low w_comp far above it.
    return journey->w_comp > 0 &&
           (journey->w_comp_drawn || prospect->liveliness > LEAST_LIVELINESS) &&
           journey->start_tick - other->party_tick <= LONGEST_PARTY_TICKS;
}

static void make_plan(World *world, uint32_t index, const Bystanders *near, bool may_join) {
    Agent *agent = &world->agents[index];
    LifelikeModel *lifelike = (LifelikeModel *)agent->model;
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    RouteLine trace = trace_to_goal(world, agent);
    size_t partner = 0;
    Prospect prospect = prospect_of(&pedestrian->departure, &trace, agent->journey.w_comp,
                                    near->departures, near->count, &partner);
    Dice joining = dice_of(lifelike, agent, 0), dice = dice_of(lifelike, agent, 1);
    if (agent->journey.w_comp_drawn)
        prospect.liveliness = share_out_liveliness(&dice, &prospect, agent);
    pedestrian->follows =
        may_join && partner < near->count && pedestrian_of(world, near->bodies[partner])->planned &&
        (departures_share_group(&pedestrian->departure, near->departures[partner]) ||
         (may_follow(&agent->journey, &prospect, pedestrian_of(world, near->bodies[partner])) &&
          plan_joins(&joining.oracle, &prospect, NAN)));
    pedestrian->party_tick = pedestrian->departure.tick;
    if (pedestrian->follows)
        join(world, index, near->bodies[partner]);
    if (!pedestrian->follows || agent->journey.travel_time > 0)
        draw_own_itinerary(&dice, world, index, &trace, prospect);
    pedestrian->planned = true;
}

static void hand_down(World *world, const Bystanders *near, const Agent *leader) {
    uint64_t number = ((const Pedestrian *)leader->memory)->number;
    for (size_t i = 0; i < near->count; i++) {
        const Agent *agent = &world->agents[near->bodies[i]];
        const Pedestrian *pedestrian = (const Pedestrian *)agent->memory;
        // Numbers rise along a chain of companions, so this ends.
        if (!pedestrian->follows || pedestrian->leader != number || pedestrian->number <= number ||
            agent->journey.travel_time > 0)
            continue;
        copy_itinerary(world, near->bodies[i], leader);
        hand_down(world, near, agent);
    }
}

// A newcomer explains part of the w_comp of its partners who set out just before, which they had
// put down to stops and detours.
static void revise_partners(World *world, const Departure *newcomer, const Bystanders *near) {
    for (size_t i = 0; i < near->count; i++) {
        const Agent *other = &world->agents[near->bodies[i]];
        const Pedestrian *theirs = (const Pedestrian *)other->memory;
        if (!theirs->planned || theirs->follows || walks_plainly(other) ||
            theirs->departure.tick == newcomer->tick ||
            newcomer->tick - theirs->departure.tick >= PARTNER_TICKS ||
            !departures_are_partners(newcomer, &theirs->departure))
            continue;
        Bystanders around = bystanders_of(world, near->bodies[i]);
        make_plan(world, near->bodies[i], &around, false);
        hand_down(world, &around, other);
    }
}

// After a change of mind, the journey begins anew from here, at the pace that the person had.
static void depart_again(const World *world, const Agent *agent, Departure *departure) {
    RouteLine trace = trace_to_goal(world, agent);
    Vec2 onward;
    trace_point(&trace, 0, &onward);
    Journey journey = {world->tick, agent->position, .group = agent->journey.group,
                       .first_velocity = vec2_scale(onward, greater(departure->speed, 0.8))};
    *departure = departure_of(&journey, agent->itinerary.goal, departure->order, &trace);
}

static bool is_up_to_date(const Agent *agent) {
    const Pedestrian *pedestrian = (const Pedestrian *)agent->memory;
    return pedestrian->planned && agent->journey.group == pedestrian->departure.group &&
           vec2_distance(agent->itinerary.goal, pedestrian->departure.goal) < GOAL_SLACK &&
           fabs(agent->journey.w_comp - pedestrian->w_comp) < W_COMP_SLACK;
}

// Returns those around it.
static Bystanders plan_one(World *world, uint32_t index) {
    const Agent *agent = &world->agents[index];
    const Journey *journey = &agent->journey;
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    Departure *departure = &pedestrian->departure;
    note_departure(world, agent);
    Newcomers *newcomers = &((LifelikeModel *)agent->model)->newcomers;
    if (pedestrian->planned)
        depart_again(world, agent, departure);
    else
        pedestrian->number = newcomers_count(newcomers, agent->id, journey->w_comp);
    departure->order = (uint32_t)pedestrian->number;
    newcomers_cover(newcomers, departure->start);
    newcomers_cover(newcomers, departure->goal);
    if (journey->group != GROUP_UNSTATED)
        pedestrian->party = journey->group >= GROUP_FIRST ? journey->group : NO_PARTY;
    pedestrian->w_comp = journey->w_comp;
    Bystanders near = bystanders_of(world, index);
    if (!pedestrian->planned)
        revise_partners(world, departure, &near);
    make_plan(world, index, &near, true);
    return near;
}

static bool is_unattached(const Agent *agent) {
    return !((const Pedestrian *)agent->memory)->planned &&
           agent->journey.group == GROUP_UNSTATED && !walks_plainly(agent);
}

void pedestrian_plan(Model *model, World *world, uint32_t agent) {
    if (is_up_to_date(&world->agents[agent]))
        return;
    bool seeks_company = is_unattached(&world->agents[agent]);
    Bystanders near = plan_one(world, agent);
    // Those who appear together plan from the nearest outwards. In the order of their ids, both
    // ends of a party would draw an itinerary before the middle linked them.
    for (size_t i = 0; seeks_company && i < near.count; i++)
        if (world->agents[near.bodies[i]].model == model &&
            is_unattached(&world->agents[near.bodies[i]]))
            plan_one(world, near.bodies[i]);
}
