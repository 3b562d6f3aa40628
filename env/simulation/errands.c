#include "core/memory.h"
#include "core/path.h"
#include "env/scenario/area.h"
#include "env/scenario/party.h"
#include "env/simulation/tickets.h"

// A spot is sought in the stop's area, and then ever farther out, among the latest callers.
enum { TRIES_INSIDE = 24, SPOT_TRIES = 64, CALLERS_HEEDED = 400 };

// In metres: from one party's edge to another's if there is room, and at the least.
static const double ROOMY = 1.1, CRAMPED = 0.7;
static const double WALL_ROOM = 0.35, SPILL = 0.12; // the latter for each try outside
// People move up a line by less than so many metres at this share of their speed.
static const double SHUFFLING_WAY = 1.3, SHUFFLING_PACE = 0.6;

static const double TABLE_SIGHT = 6, WORTH_SITTING = 20; // m and s

bool errands_create(Run *run, Error *error) {
    size_t count = run->scenario->stop_count;
    return count == 0 ||
           (ALLOCATE(run->errands, 1, error) && ALLOCATE(run->errands->queues, count, error) &&
            ALLOCATE(run->errands->layouts, count, error));
}

void errands_free(Run *run) {
    Errands *errands = run->errands;
    if (!errands)
        return;
    for (size_t i = 0; i < run->world.agent_count; i++)
        free(run->visitors[i].errands.calls);
    for (size_t i = 0; errands->layouts && i < run->scenario->stop_count; i++) {
        free(errands->queues[i].line);
        free(errands->queues[i].served);
        queue_layout_free(&errands->layouts[i]);
    }
    free(errands->tickets);
    free(errands->queues);
    free(errands->layouts);
    free(errands);
}

static bool is_open_choice(const Step *step, Choice choice) {
    return choice != CHOOSE_AT_RANDOM && !step->by_chance && step->stops.count > 1;
}

// The world can see to a point to pass by itself.
static bool needs_ticket(const Scenario *scenario, const Source *source, Call call) {
    if (!call.step)
        return false;
    const Stop *stop = &scenario->stops[call.stop];
    return stop->wait.most > 0 || is_open_choice(call.step, source->choice);
}

bool errands_give(Run *run, uint32_t agent, const Entrance *entrance, Error *error) {
    ErrandList *list = &run->visitors[agent].errands;
    for (size_t i = 0; i < entrance->leg_count; i++) {
        if (!needs_ticket(run->scenario, entrance->source, entrance->calls[i]))
            continue;
        if (!list->calls && !ALLOCATE(list->calls, entrance->leg_count, error))
            return false;
        list->count = entrance->leg_count;
        list->calls[i] = entrance->calls[i];
    }
    return true;
}

static double seconds_of(int64_t tick) {
    return (double)tick / TICKS_PER_SECOND;
}

static size_t legs_left(const Agent *agent) {
    const Itinerary *itinerary = &agent->itinerary;
    return itinerary->stated ? (size_t)(itinerary->count - itinerary->next) : 0;
}

static bool has_gone_on(const Run *run, uint32_t agent) {
    return legs_left(&run->world.agents[agent]) != run->visitors[agent].errands.legs_left;
}

static bool record_visit(Run *run, uint32_t agent, const Ticket *ticket, Error *error) {
    const Stop *stop = &run->scenario->stops[ticket->stop];
    TrackSink *sink = run->trails.sink;
    int64_t now = run->world.tick;
    bool queued = ticket->phase == CALL_QUEUING;
    double waited = seconds_of((queued ? now : ticket->called_tick) - ticket->joined_tick);
    waits_add(&run->errands->queues[ticket->stop].waits, waited);
    if (stop->servers > 0)
        waits_add(&run->summary->queued, waited);
    StopVisit visit = {stop->name,
                       stop->servers,
                       .came = seconds_of(ticket->joined_tick),
                       .called = queued ? NAN : seconds_of(ticket->called_tick),
                       .left = seconds_of(now),
                       .is_complete = ticket->phase == CALL_OVER ||
                                      (ticket->is_placed && has_gone_on(run, agent)),
                       .server = stop->servers > 0 && !queued ? ticket->server + 1 : 0,
                       .ahead = ticket->ahead};
    return !sink || !sink->add_visit ||
           sink->add_visit(sink, run->trails.items[agent].slot, &visit, error);
}

static bool hand_in_ticket(Run *run, uint32_t agent, Error *error) {
    ErrandList *list = &run->visitors[agent].errands;
    if (!list->ticket)
        return true;
    uint32_t index = list->ticket - 1;
    Ticket *ticket = &run->errands->tickets[index];
    list->ticket = 0;
    if (--ticket->members == 0) {
        queues_release(run, index);
        if (index < run->errands->first_spare)
            run->errands->first_spare = index;
    }
    return ticket->phase == CALL_HEADING || record_visit(run, agent, ticket, error);
}

bool errands_drop(Run *run, uint32_t agent, Error *error) {
    ErrandList *list = &run->visitors[agent].errands;
    bool ok = hand_in_ticket(run, agent, error);
    free(list->calls);
    *list = (ErrandList){0};
    return ok;
}

// In metres, from the party's spot to its members.
static double ring_of(const Run *run, const Ticket *ticket) {
    return greater(party_ring_radius(ticket->party_size),
                   ticket->has_table ? run->scenario->stops[ticket->stop].around : 0);
}

static double room_at(const Run *run, const Ticket *own, Vec2 spot) {
    double ring = party_ring_radius(own->party_size), room = ROOMY;
    double to_wall = scene_wall_distance(run->scene, spot, ring + WALL_ROOM);
    if (to_wall < ring + WALL_ROOM)
        room = CRAMPED * to_wall / (ring + WALL_ROOM);
    for (size_t i = run->errands->ticket_count, heeded = 0; i-- > 0 && heeded < CALLERS_HEEDED;) {
        const Ticket *other = &run->errands->tickets[i];
        if (other == own || other->members == 0 || other->stop != own->stop)
            continue;
        heeded++;
        room = lesser(room, vec2_distance(other->spot, spot) - ring - ring_of(run, other));
    }
    return room;
}

static bool is_table_free(const Run *run, const Ticket *own, Vec2 table, double around) {
    for (size_t i = 0; i < run->errands->ticket_count; i++) {
        const Ticket *other = &run->errands->tickets[i];
        if (other != own && other->members > 0 && other->has_table && other->stop == own->stop &&
            vec2_distance(other->spot, table) < 2 * around)
            return false;
    }
    return true;
}

// A table is the middle of a piece of the stop's area, and may well be an obstacle. Nobody keeps
// one from afar, and those who found none stand by until one is free.
static void look_for_table(Run *run, Ticket *ticket) {
    const Stop *stop = &run->scenario->stops[ticket->stop];
    int64_t now = run->world.tick;
    if (stop->around == 0 || ticket->has_table || ticket->is_placed || now % REVIEW_TICKS != 0 ||
        ticket->distance > TABLE_SIGHT ||
        (ticket->phase != CALL_HEADING && ticket->end_tick < now + scenario_tick(WORTH_SITTING)))
        return;
    Vec2 table, best = ticket->spot, from = run->world.agents[ticket->nearest].position;
    for (size_t wall = 0; area_next_piece(&stop->shape, &wall, &table);)
        if ((!ticket->has_table ||
             vec2_distance(table, ticket->spot) < vec2_distance(best, ticket->spot)) &&
            is_table_free(run, ticket, table, stop->around)) {
            ticket->has_table = true;
            best = table;
        }
    if (!ticket->has_table)
        return;
    ticket->forward = vec2_direction(vec2_sub(best, from), ticket->forward);
    ticket_send(ticket, best, now);
}

static Vec2 find_spot(const Run *run, Ticket *ticket) {
    const Stop *stop = &run->scenario->stops[ticket->stop];
    Vec2 best = area_draw(&stop->shape, run->scene, &ticket->random);
    double best_room = stop->wait.most > 0 ? room_at(run, ticket, best) : ROOMY;
    for (int i = 1; i < SPOT_TRIES && best_room < (i < TRIES_INSIDE ? ROOMY : CRAMPED); i++) {
        Vec2 inside = area_draw(&stop->shape, run->scene, &ticket->random);
        Vec2 outward = vec2_from_angle(random_between(&ticket->random, 0, 2 * M_PI));
        inside = vec2_add_scaled(inside, outward, stop->around);
        Vec2 spot = vec2_add_scaled(inside, outward, SPILL * greater(i - TRIES_INSIDE, 0));
        double room =
            scene_blocks(run->scene, inside, spot) ? -INFINITY : room_at(run, ticket, spot);
        if (room > best_room) {
            best_room = room;
            best = spot;
        }
    }
    return best;
}

static void head_for(Run *run, Ticket *ticket, size_t stop) {
    if (stop != ticket->stop)
        ticket->wait = variate_draw(&run->scenario->stops[stop].wait, &ticket->random);
    ticket->stop = stop;
    ticket->has_table = false;
    ticket->place = SIZE_MAX; // so that a queue sends it to its tail
    Vec2 spot = find_spot(run, ticket), from = run->world.agents[ticket->nearest].position;
    ticket->forward = vec2_direction(vec2_sub(spot, from), (Vec2){1, 0});
    ticket_send(ticket, spot, run->world.tick);
}

// In seconds, until the party would be at its next point after the stop.
static double time_by(Run *run, const Ticket *ticket, size_t stop) {
    const Agent *agent = &run->world.agents[ticket->nearest];
    const Itinerary *itinerary = &agent->itinerary;
    const Scene *area = &run->scenario->stops[stop].shape;
    Vec2 at = area_centre(area);
    double there = wayfinder_seconds(run, ticket->nearest, at, ticket->choice == CHOOSE_QUICKEST);
    if (ticket->choice == CHOOSE_NEAREST)
        return there;
    Vec2 next = itinerary->next + 1 < itinerary->count ? itinerary->legs[itinerary->next + 1].at
                                                       : itinerary->goal;
    bool goes_on = itinerary->next + 1 < itinerary->count ||
                   !source_has_no_goal(run->visitors[ticket->nearest].source);
    double onward = goes_on ? roadmap_route(run->world.stage.roadmap, at, next).length : 0;
    double turn = queues_expected_turn(run, stop, ticket, vec2_distance(agent->position, at));
    return greater(there, turn) + run->errands->queues[stop].mean_wait +
           onward / agent_free_speed(agent);
}

static size_t choose_stop(Run *run, const Ticket *ticket, bool is_first_thought) {
    size_t best = ticket->stop;
    double least = time_by(run, ticket, best);
    least = is_first_thought ? least : worth_a_change(least);
    for (size_t i = 0; i < ticket->step->stops.count; i++) {
        size_t stop = ticket->step->stops.items[i].index;
        double seconds = stop == ticket->stop ? INFINITY : time_by(run, ticket, stop);
        if (seconds < least) {
            least = seconds;
            best = stop;
        }
    }
    return best;
}

static Ticket *find_companions_ticket(Errands *errands, uint32_t group, const Step *step) {
    for (size_t i = errands->ticket_count; group >= GROUP_FIRST && i-- > 0;) {
        Ticket *ticket = &errands->tickets[i];
        if (ticket->members > 0 && ticket->group == group && ticket->step == step &&
            ticket->phase != CALL_OVER)
            return ticket;
    }
    return NULL;
}

static Ticket *issue_ticket(Run *run, uint32_t index, Call call, Error *error) {
    Errands *errands = run->errands;
    const Agent *agent = &run->world.agents[index];
    const Visitor *visitor = &run->visitors[index];
    while (errands->first_spare < errands->ticket_count &&
           errands->tickets[errands->first_spare].members > 0)
        errands->first_spare++;
    if (!RESERVE(errands->tickets, errands->ticket_capacity, errands->first_spare + 1, error))
        return NULL;
    errands->ticket_count += errands->first_spare == errands->ticket_count;
    Ticket *ticket = &errands->tickets[errands->first_spare];
    Random own = random_stream(run->settings.seed, "errand", agent->id);
    *ticket = (Ticket){.group = agent->journey.group,
                       .party_size = visitor->party_size,
                       .step = call.step,
                       .choice = visitor->source->choice,
                       .stop = call.stop,
                       .random = random_branch(own, visitor->errands.legs_left),
                       .wait = itinerary_leg(&agent->itinerary)->wait,
                       .chosen_tick = run->world.tick,
                       .nearest = index};
    bool chooses = is_open_choice(call.step, ticket->choice);
    ticket->is_placed =
        visitor->source->way_count > 0 && run->scenario->stops[call.stop].servers == 0;
    if (!ticket->is_placed)
        head_for(run, ticket, chooses ? choose_stop(run, ticket, true) : call.stop);
    return ticket;
}

// Sees that the agent holds the ticket for its present leg, and no other.
static bool update_ticket(Run *run, uint32_t index, Error *error) {
    const Agent *agent = &run->world.agents[index];
    ErrandList *list = &run->visitors[index].errands;
    if (!has_gone_on(run, index))
        return true;
    if (!hand_in_ticket(run, index, error))
        return false;
    size_t left = list->legs_left = legs_left(agent);
    if (left == 0 || left > list->count || !list->calls[list->count - left].step)
        return true;
    Call call = list->calls[list->count - left];
    Ticket *ticket = find_companions_ticket(run->errands, agent->journey.group, call.step);
    ticket = ticket ? ticket : issue_ticket(run, index, call, error);
    if (!ticket)
        return false;
    ticket->members++;
    list->ticket = (uint32_t)(ticket - run->errands->tickets) + 1;
    list->version = ticket->version - 1;
    return true;
}

static void gather_members(Run *run) {
    Errands *errands = run->errands;
    for (size_t i = 0; i < errands->ticket_count; i++) {
        errands->tickets[i].distance = INFINITY;
        errands->tickets[i].stands = false;
    }
    for (uint32_t i = 0; i < run->world.agent_count; i++) {
        const ErrandList *list = &run->visitors[i].errands;
        if (!list->ticket)
            continue;
        const Agent *agent = &run->world.agents[i];
        Ticket *ticket = &errands->tickets[list->ticket - 1];
        double distance = vec2_distance(agent->position, ticket->spot);
        ticket->nearest = distance < ticket->distance ? i : ticket->nearest;
        ticket->distance = lesser(ticket->distance, distance);
        ticket->stands |=
            list->version == ticket->version && itinerary_is_standing(&agent->itinerary);
    }
}

static void advance(Run *run, uint32_t index) {
    Ticket *ticket = &run->errands->tickets[index];
    int64_t now = run->world.tick;
    if (ticket->phase == CALL_STANDING && now >= ticket->end_tick) {
        queues_release(run, index);
        ticket->phase = CALL_OVER;
    }
    look_for_table(run, ticket);
    if (ticket->phase != CALL_HEADING)
        return;
    if (ticket->stands && run->scenario->stops[ticket->stop].servers == 0) {
        ticket->phase = CALL_STANDING;
        ticket->joined_tick = ticket->called_tick = now;
        ticket->end_tick = ticket->is_placed ? INT64_MAX : now + scenario_tick(ticket->wait);
    } else if (ticket->choice == CHOOSE_QUICKEST && is_open_choice(ticket->step, ticket->choice) &&
               now >= ticket->chosen_tick + REVIEW_TICKS) {
        size_t stop = choose_stop(run, ticket, false);
        ticket->chosen_tick = now + (stop != ticket->stop ? RESOLVE_TICKS : 0);
        if (stop != ticket->stop)
            head_for(run, ticket, stop);
    }
}

static bool obey_ticket(Run *run, uint32_t index, Error *error) {
    Visitor *visitor = &run->visitors[index];
    const Ticket *ticket = &run->errands->tickets[visitor->errands.ticket - 1];
    const Stop *stop = &run->scenario->stops[ticket->stop];
    if (ticket->phase == CALL_QUEUING)
        visitor->stood_tick = run->world.tick;
    if (ticket->phase == CALL_OVER) {
        world_end_leg(&run->world, index);
        return hand_in_ticket(run, index, error);
    }
    if (visitor->errands.version == ticket->version)
        return true;
    visitor->errands.version = ticket->version;
    if (ticket->is_placed)
        return true;
    Leg leg = *itinerary_leg(&run->world.agents[index].itinerary);
    leg.reach = stop->reach;
    leg.is_exact = stop->servers > 0;
    leg.pace = stop->servers > 0 ? 0 : leg.pace;
    leg.wait = stop->wait.most > 0 ? UNTIL_RELEASED : 0;
    if (stop->servers > 0 && ticket->phase <= CALL_QUEUING) {
        if (!queue_layout_place(run->errands->layouts, run->scenario->stop_count, ticket->stop,
                                run->scene, ticket->place + visitor->rank, &leg.at, error))
            return false;
        bool shuffles = ticket->phase == CALL_QUEUING && !ticket->lags &&
                        vec2_distance(run->world.agents[index].position, leg.at) < SHUFFLING_WAY;
        leg.pace = shuffles ? SHUFFLING_PACE : 0;
        leg.faces = queue_layout_facing(&run->errands->layouts[ticket->stop],
                                        ticket->place + visitor->rank);
    } else if (stop->servers > 0) {
        const QueueLayout *layout = &run->errands->layouts[ticket->stop];
        bool in_pairs =
            ticket->party_size > 1 &&
            (stop->servers == 1 ||
             vec2_distance(layout->servers[0], layout->servers[1]) >= 2 * PERSON_SPACING);
        leg.at = party_place_at_counter(run->scene, ticket->spot, ticket->forward, visitor->rank,
                                        in_pairs);
        leg.faces = ticket->forward;
    } else if (leg.wait == 0) {
        leg.at = party_place_abreast(run->scene, ticket->spot, ticket->forward, visitor->rank);
    } else {
        Vec2 outward = party_ring_outward(ticket->forward, visitor->rank, ticket->party_size);
        leg.at = ticket->has_table ? vec2_add_scaled(ticket->spot, outward, -ring_of(run, ticket))
                                   : party_place_in_ring(run->scene, ticket->spot, ticket->forward,
                                                         visitor->rank, ticket->party_size);
        leg.faces = vec2_direction(vec2_sub(ticket->spot, leg.at), (Vec2){0, 0});
    }
    world_change_leg(&run->world, index, leg);
    return true;
}

bool errands_step(Run *run, Error *error) {
    if (!run->errands)
        return true;
    if (!queues_heed_walls(run, error))
        return false;
    gather_members(run); // since others' leaving has changed the agents' indices
    for (uint32_t i = 0; i < run->world.agent_count; i++)
        if (run->visitors[i].errands.calls && !update_ticket(run, i, error))
            return false;
    gather_members(run);
    for (uint32_t i = 0; i < run->errands->ticket_count; i++)
        if (run->errands->tickets[i].members > 0)
            advance(run, i);
    if (!queues_step(run, error))
        return false;
    for (uint32_t i = 0; i < run->world.agent_count; i++)
        if (run->visitors[i].errands.ticket && !obey_ticket(run, i, error))
            return false;
    return true;
}

StopTally errands_tally(const Run *run, size_t stop) {
    StopTally tally = {.waits = run->errands->queues[stop].waits};
    for (size_t i = 0; i < run->errands->ticket_count; i++) {
        const Ticket *ticket = &run->errands->tickets[i];
        if (ticket->stop != stop)
            continue;
        if (ticket->phase == CALL_HEADING)
            tally.heading += ticket->members;
        else if (ticket->phase == CALL_QUEUING)
            tally.queuing += ticket->members;
        else
            tally.staying += ticket->members;
    }
    return tally;
}
