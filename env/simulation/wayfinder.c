#include "env/simulation/wayfinder.h"

#include "core/memory.h"
#include "env/scenario/area.h"
#include "env/scenario/party.h"
#include "env/simulation/run.h"
#include "env/simulation/skirting.h"

enum { GAPS_WEIGHED = 6, PARTIES_REMEMBERED = 1024 };

// In metres.
static const double INTO_GAP = 0.4, GAP_EDGE = 0.5, TOO_LATE = 1.2, CLEAR_OF_GAP = 2;
// Another gap must save this many seconds, and this share of the delay at one's own.
static const double LEAST_GAIN = 0.3, LEAST_SHARE = 0.2;
// People lean to the nearer exit: in choosing one, a second of jam counts as this much of walking.
static const double JAM_WEIGHT = 0.5;

// The goal that one member chose, for the others to follow.
typedef struct {
    uint32_t group;
    int64_t tick;
    size_t goal;
    Vec2 point;
} PartyChoice;

struct Wayfinder {
    Gaps gaps;
    uint32_t walls_seen;
    Skirting skirting;
    PartyChoice parties[PARTIES_REMEMBERED]; // by group
};

bool wayfinder_create(Run *run, Error *error) {
    return run->scenario->source_count == 0 ||
           (ALLOCATE(run->wayfinder, 1, error) &&
            skirting_create(run->scenario, &run->wayfinder->skirting, error));
}

void wayfinder_free(Wayfinder *wayfinder) {
    if (wayfinder) {
        free(wayfinder->gaps.items);
        skirting_free(&wayfinder->skirting);
    }
    free(wayfinder);
}

// The first gap before a route's second corner, counting from 1, and the way there.
static uint32_t first_gap(const Run *run, Vec2 from, const Route *route, Vec2 end, double *way) {
    const Gaps *gaps = &run->wayfinder->gaps;
    Vec2 points[] = {from, route->waypoint,
                     roadmap_waypoint_after(run->world.stage.roadmap, route, end)};
    *way = 0;
    for (size_t k = 0; k < 2; k++) {
        uint32_t first = 0;
        double least = 1, share = 0;
        for (uint32_t i = 0; i < gaps->count; i++)
            if (gap_is_crossed(&gaps->items[i], points[k], points[k + 1], &share) &&
                share <= least) {
                least = share;
                first = i + 1;
            }
        *way += least * vec2_distance(points[k], points[k + 1]);
        if (first)
            return first;
    }
    return 0;
}

static void count_at_gap(Wayfinder *wayfinder, Bearings *bearings, uint32_t gap, double way) {
    if (bearings->gap)
        wayfinder->gaps.items[bearings->gap - 1].bound_for[bearings->metres]--;
    bearings->gap = way < GAP_SIGHT ? gap : 0;
    if (bearings->gap) {
        bearings->metres = (uint32_t)way;
        wayfinder->gaps.items[gap - 1].bound_for[bearings->metres]++;
    }
}

void wayfinder_forget(Run *run, uint32_t agent) {
    count_at_gap(run->wayfinder, &run->visitors[agent].bearings, 0, 0);
}

static double weigh_way(Run *run, uint32_t agent, Vec2 to, double delay_weight) {
    const Agent *self = &run->world.agents[agent];
    Route route = roadmap_route(run->world.stage.roadmap, self->position, to);
    double speed = agent_free_speed(self), way = 0;
    uint32_t gap = delay_weight > 0 ? first_gap(run, self->position, &route, to, &way) : 0;
    double delay = gap ? gap_delay(&run->wayfinder->gaps.items[gap - 1], way, speed) : 0;
    return route.reachable ? route.length / speed + delay_weight * delay : INFINITY;
}

double wayfinder_seconds(Run *run, uint32_t agent, Vec2 to, bool given_the_crowd) {
    return weigh_way(run, agent, to, given_the_crowd);
}

static bool has_stated_legs(const Agent *agent) {
    return agent->itinerary.stated && !itinerary_is_done(&agent->itinerary);
}

static double time_to_goal(Run *run, uint32_t agent, size_t goal) {
    const Goal *place = &run->scenario->goals[goal];
    if (!goal_is_open(place, run_clock(run)))
        return INFINITY;
    Vec2 at = run->world.agents[agent].position;
    Vec2 nearest = vec2_add(at, scene_offset_to_wall(&place->shape, at, INFINITY));
    bool heeds_jams = run->visitors[agent].source->choice == CHOOSE_QUICKEST;
    return weigh_way(run, agent, nearest, heeds_jams ? JAM_WEIGHT : 0);
}

// With no better one, it is the agent's own.
static size_t pick_goal(Run *run, uint32_t agent, Random *random) {
    const Visitor *visitor = &run->visitors[agent];
    const Candidates *goals = &visitor->source->goals;
    bool at_random = visitor->source->choice == CHOOSE_AT_RANDOM;
    size_t own = visitor->bearings.goal, best = own;
    double least = at_random ? 0 : time_to_goal(run, agent, own), total = 0;
    least = visitor->bearings.has_chosen ? worth_a_change(least) : least;
    for (const Candidate *other = goals->items; other < goals->items + goals->count; other++) {
        if (other->index == own || other->weight == 0 ||
            !goal_is_open(&run->scenario->goals[other->index], run_clock(run)))
            continue;
        total += other->weight;
        double seconds = at_random ? 0 : time_to_goal(run, agent, other->index);
        if (at_random ? random_uniform(random) * total <= other->weight : seconds < least) {
            least = seconds;
            best = other->index;
        }
    }
    return best;
}

static bool has_shut_goal(const Run *run, const Visitor *visitor) {
    return visitor->source->goals.count > 1 &&
           !goal_is_open(&run->scenario->goals[visitor->bearings.goal], run_clock(run));
}

static bool review_goal(Run *run, uint32_t index, Error *error) {
    Visitor *visitor = &run->visitors[index];
    Bearings *bearings = &visitor->bearings;
    const Agent *agent = &run->world.agents[index];
    const Source *source = visitor->source;
    int64_t now = run->world.tick;
    if (source->goals.count < 2 || !vec2_equal(bearings->point, visitor->goal))
        return true;
    bool is_shut = has_shut_goal(run, visitor);
    bool wonders = source->choice == CHOOSE_QUICKEST
                       ? !bearings->has_chosen || now >= bearings->goal_tick
                       : source->choice == CHOOSE_NEAREST && !bearings->has_chosen;
    if (!is_shut && (!wonders || has_stated_legs(agent)))
        return true;
    uint32_t group = agent->journey.group;
    PartyChoice alone = {0};
    PartyChoice *choice =
        group >= GROUP_FIRST ? &run->wayfinder->parties[group % PARTIES_REMEMBERED] : &alone;
    if (group < GROUP_FIRST || choice->group != group ||
        now > choice->tick + REVIEW_TICKS + RESOLVE_TICKS ||
        !goal_is_open(&run->scenario->goals[choice->goal], run_clock(run))) {
        Random random =
            random_branch(random_stream(run->settings.seed, "goal", agent->id), (uint64_t)now);
        *choice = (PartyChoice){group, now, pick_goal(run, index, &random), visitor->goal};
        if (choice->goal != bearings->goal)
            choice->point =
                area_draw(&run->scenario->goals[choice->goal].shape, run->scene, &random);
    }
    bool changes = choice->goal != bearings->goal;
    bearings->goal_tick = now + (changes && bearings->has_chosen ? RESOLVE_TICKS : 0);
    bearings->has_chosen = !has_stated_legs(agent);
    if (!changes)
        return true;
    bearings->goal = choice->goal;
    // A fitted way leads to one goal only.
    if (source->way_count > 0 && !run_state_legs(run, index, NULL, 0, error))
        return false;
    Journey journey = agent->journey;
    Vec2 forward = vec2_direction(vec2_sub(choice->point, agent->position), agent->facing);
    journey.goal = visitor->goal = bearings->point =
        party_place_abreast(run->scene, choice->point, forward, visitor->rank);
    world_redirect(&run->world, index, &journey);
    return true;
}

// The point of a gap that someone would make for, and the unit vector through it from their side.
static Vec2 gap_mouth(const Gap *gap, Vec2 from, Vec2 *through) {
    Vec2 across = vec2_sub(gap->to, gap->from);
    double edge = lesser(GAP_EDGE / vec2_length(across), 0.5);
    Vec2 left = vec2_direction((Vec2){-across.y, across.x}, (Vec2){1, 0});
    *through = vec2_scale(left, vec2_dot(left, vec2_sub(from, gap->from)) > 0 ? -1 : 1);
    return segment_nearest(vec2_lerp(gap->from, gap->to, edge), vec2_lerp(gap->to, gap->from, edge),
                           from);
}

// In seconds to the agent's present point; infinite unless the gap is the first on the way there
// and leads on.
static double time_through(const Run *run, const Agent *agent, uint32_t gap, uint32_t own,
                           Bend *bend, double *way) {
    const Roadmap *roadmap = run->world.stage.roadmap;
    const Gap *place = &run->wayfinder->gaps.items[gap - 1];
    Vec2 through, mouth = gap_mouth(place, agent->position, &through);
    Vec2 inside = vec2_add_scaled(mouth, through, INTO_GAP);
    Route there = roadmap_route(roadmap, agent->position, inside);
    if (!there.reachable || first_gap(run, agent->position, &there, inside, way) != gap)
        return INFINITY;
    Route onward = roadmap_route(roadmap, inside, agent->journey.goal);
    double further = 0, speed = agent_free_speed(agent);
    uint32_t next = first_gap(run, inside, &onward, agent->journey.goal, &further);
    if (!onward.reachable || next == gap || next == own)
        return INFINITY;
    *bend = (Bend){true, inside, onward.length};
    return (there.length + onward.length) / speed + gap_delay(place, *way, speed);
}

// As the crow flies, so that only the promising ones need routes.
static double hoped_time_through(const Gap *gap, const Agent *agent) {
    Vec2 through, mouth = gap_mouth(gap, agent->position, &through);
    double way = vec2_distance(agent->position, mouth), speed = agent_free_speed(agent);
    return (way + vec2_distance(mouth, agent->journey.goal)) / speed + gap_delay(gap, way, speed);
}

static size_t shortlist_gaps(const Gaps *gaps, const Agent *agent, uint32_t own, double limit,
                             uint32_t *list) {
    double hopes[GAPS_WEIGHED];
    size_t count = 0;
    for (uint32_t gap = 1; gap <= gaps->count; gap++) {
        double hope = gap == own ? INFINITY : hoped_time_through(&gaps->items[gap - 1], agent);
        if (hope >= (count == GAPS_WEIGHED ? hopes[count - 1] : limit))
            continue;
        size_t slot = count < GAPS_WEIGHED ? count++ : count - 1;
        for (; slot > 0 && hopes[slot - 1] > hope; slot--) {
            hopes[slot] = hopes[slot - 1];
            list[slot] = list[slot - 1];
        }
        hopes[slot] = hope;
        list[slot] = gap;
    }
    return count;
}

static void review_gap(Run *run, uint32_t index) {
    Wayfinder *wayfinder = run->wayfinder;
    const Agent *agent = &run->world.agents[index];
    Bearings *bearings = &run->visitors[index].bearings;
    double way = 0, speed = agent_free_speed(agent);
    Vec2 end = agent->bend.holds ? agent->bend.at : agent->journey.goal;
    uint32_t own = first_gap(run, agent->position, &agent->route, end, &way), best = own;
    double delay = own ? gap_delay(&wayfinder->gaps.items[own - 1], way, speed) : 0;
    if (!run->scenario->shortest_routes && delay > LEAST_GAIN && way > TOO_LATE &&
        way < GAP_SIGHT && !bearings->skirts &&
        (!bearings->chosen_gap || run->world.tick >= bearings->gap_tick)) {
        double least = agent->route.length / speed + (1 - LEAST_SHARE) * delay - LEAST_GAIN;
        uint32_t list[GAPS_WEIGHED];
        Bend chosen = {0};
        for (size_t i = shortlist_gaps(&wayfinder->gaps, agent, own, least, list); i-- > 0;) {
            Bend bend = {0};
            double other_way = 0,
                   seconds = time_through(run, agent, list[i], own, &bend, &other_way);
            if (seconds < least) {
                least = seconds;
                best = list[i];
                chosen = bend;
                way = other_way;
            }
        }
        if (best != own) {
            world_bend_route(&run->world, index, chosen);
            bearings->chosen_gap = best;
            bearings->gap_tick = run->world.tick + RESOLVE_TICKS;
        }
    }
    count_at_gap(wayfinder, bearings, best, way);
}

// Gaps are left to review_gap. Someone who gave a corner a berth keeps to that corner until they
// are past it: their goal comes into sight well before, and making for it would lead into the
// crowd.
static void review_corner(Run *run, uint32_t index, Bend earlier) {
    const Agent *agent = &run->world.agents[index];
    Bearings *bearings = &run->visitors[index].bearings;
    double to_corner = vec2_distance(agent->position, agent->route.waypoint);
    if (agent->bend.holds || run->scenario->shortest_routes ||
        (bearings->gap && bearings->metres < to_corner + CLEAR_OF_GAP))
        return;
    if (!earlier.holds && !berth_next_turn(&run->world, index, &bearings->turn))
        return;
    Bend bend = berth_find(&run->world, index, &bearings->turn,
                           earlier.holds ? earlier.at : bearings->turn.corner);
    bearings->gives_berth = bend.holds;
    if (bend.holds)
        world_bend_route(&run->world, index, bend);
}

static void end_bend(Run *run, uint32_t index) {
    Bearings *bearings = &run->visitors[index].bearings;
    if (run->world.agents[index].bend.holds)
        world_bend_route(&run->world, index, (Bend){0});
    bearings->chosen_gap = 0;
    bearings->skirts = bearings->gives_berth = bearings->has_looked = false;
}

static void end_passed_bend(Run *run, uint32_t index) {
    const Agent *agent = &run->world.agents[index];
    Bearings *bearings = &run->visitors[index].bearings;
    bool passed = !agent->bend.holds;
    if (bearings->chosen_gap) {
        const Gap *gap = &run->wayfinder->gaps.items[bearings->chosen_gap - 1];
        Vec2 through;
        gap_mouth(gap, agent->position, &through);
        passed |= vec2_dot(through, vec2_sub(agent->bend.at, gap->from)) < 0;
    }
    double reach = bearings->skirts ? SKIRTING_REACH : INTO_GAP;
    Vec2 left = vec2_sub(agent->bend.at, agent->position);
    if (passed || (bearings->gives_berth ? vec2_dot(left, bearings->turn.through)
                                         : vec2_length(left)) <= reach)
        end_bend(run, index);
}

static bool is_costly(const World *world, Vec2 point) {
    const Zone *zone = zone_at(world->zones, world->zone_count, point);
    return zone && zone->cost > 1;
}

static void review_zones(Run *run, uint32_t index) {
    const Agent *agent = &run->world.agents[index];
    Bearings *bearings = &run->visitors[index].bearings;
    if (agent->bend.holds ||
        (bearings->has_looked && vec2_equal(bearings->looked_to, agent->journey.goal)))
        return;
    // A detour that a model drew for itself is not worth the cost.
    while (!agent->itinerary.stated && !itinerary_is_done(&agent->itinerary) &&
           is_costly(&run->world, agent->journey.goal))
        world_end_leg(&run->world, index);
    bearings->has_looked = true;
    bearings->looked_to = agent->journey.goal;
    Bend bend =
        skirting_find(&run->wayfinder->skirting, &run->world, agent->position, agent->journey.goal);
    bearings->skirts = bend.holds;
    if (bend.holds)
        world_bend_route(&run->world, index, bend);
}

static bool review(Run *run, uint32_t index, Error *error) {
    const Agent *agent = &run->world.agents[index];
    Visitor *visitor = &run->visitors[index];
    if (agent->journey.start_tick != run->world.tick &&
        (run->world.tick + agent->id) % REVIEW_TICKS != 0)
        return !has_shut_goal(run, visitor) || review_goal(run, index, error);
    wayfinder_forget(run, index);
    Bend berth = visitor->bearings.gives_berth ? agent->bend : (Bend){0};
    Vec2 aim = agent->journey.goal;
    if (visitor->bearings.gives_berth)
        end_bend(run, index);
    if (!review_goal(run, index, error))
        return false;
    if (itinerary_is_standing(&agent->itinerary) || visitor->source->way_count > 0)
        return true;
    if (run->wayfinder->skirting.count > 0)
        review_zones(run, index);
    review_gap(run, index);
    review_corner(run, index, vec2_equal(aim, agent->journey.goal) ? berth : (Bend){0});
    return true;
}

bool wayfinder_step(Run *run, Error *error) {
    Wayfinder *wayfinder = run->wayfinder;
    if (!wayfinder)
        return true;
    if (wayfinder->walls_seen != run->walls_raised) {
        for (uint32_t i = 0; i < run->world.agent_count; i++)
            run->visitors[i].bearings = (Bearings){.goal = run->visitors[i].bearings.goal,
                                                   .point = run->visitors[i].bearings.point};
        if (!gaps_find(run->scene, &wayfinder->gaps, error))
            return false;
        wayfinder->walls_seen = run->walls_raised;
    }
    if (!world_gather(&run->world, error))
        return false;
    for (uint32_t i = 0; i < run->world.agent_count; i++) {
        const Visitor *visitor = &run->visitors[i];
        const Bearings *bearings = &visitor->bearings;
        if (bearings->chosen_gap || bearings->skirts || bearings->gives_berth)
            end_passed_bend(run, i);
        if (visitor->source && !review(run, i, error))
            return false;
        if (wayfinder->skirting.count > 0)
            review_zones(run, i);
    }
    return true;
}
