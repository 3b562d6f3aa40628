#include "core/memory.h"
#include "env/scenario/area.h"
#include "env/simulation/tickets.h"

#include <string.h>

static const double JOINING_RANGE = 1.5; // m from the tail, within which a party has its turn
static const double COUNTER_REACH = 1;   // m
static const double AT_SERVER = 0.6;     // m
// Of its wait: what a party spends at the server at least, however long it took to step up.
static const double LEAST_SERVICE = 0.2;

// Someone who moves up has left a place once they are this many metres from it. Those behind wait
// for that, but not beyond FOLLOWING_TICKS.
static const double PLACE_LEFT = 0.25;
enum { FOLLOWING_TICKS = 4 * TICKS_PER_SECOND };

static bool send_to_place(Run *run, Ticket *ticket, size_t place, Error *error) {
    Vec2 spot;
    if (!queue_layout_place(run->errands->layouts, run->scenario->stop_count, ticket->stop,
                            run->scene, place, &spot, error))
        return false;
    ticket->place = place;
    ticket_send(ticket, spot, run->world.tick);
    return true;
}

static bool approach(Run *run, uint32_t index, Error *error) {
    Ticket *ticket = &run->errands->tickets[index];
    Queue *queue = &run->errands->queues[ticket->stop];
    Vec2 at = run->world.agents[ticket->nearest].position;
    bool joins = ticket->stands ||
                 (ticket->distance <= JOINING_RANGE && !scene_blocks(run->scene, at, ticket->spot));
    if (ticket->place != queue->tail && !send_to_place(run, ticket, queue->tail, error))
        return false;
    if (!joins)
        return true;
    if (!RESERVE(queue->line, queue->capacity, queue->length + 1, error))
        return false;
    ticket->phase = CALL_QUEUING;
    ticket->joined_tick = run->world.tick;
    ticket->ahead = queue->people;
    queue->line[queue->length++] = index;
    queue->people += ticket->party_size;
    queue->tail += ticket->party_size;
    return true;
}

static void leave_line(Queue *queue, size_t position, size_t people) {
    memmove(queue->line + position, queue->line + position + 1,
            (--queue->length - position) * sizeof *queue->line);
    queue->people -= people;
}

// Sends the head of the line to the nearest free server.
static void call_next(Run *run, Queue *queue, const QueueLayout *layout) {
    Ticket *ticket = &run->errands->tickets[queue->line[0]];
    double nearest = INFINITY;
    for (size_t i = 0; i < layout->server_count; i++) {
        double distance = vec2_distance(layout->servers[i], layout->places[0]);
        if (!queue->served[i] && distance < nearest) {
            nearest = distance;
            ticket->server = i;
        }
    }
    if (isinf(nearest))
        return;
    queue->served[ticket->server] = queue->line[0] + 1;
    leave_line(queue, 0, ticket->party_size);
    ticket->phase = CALL_STEPPING_UP;
    ticket->called_tick = run->world.tick;
    Vec2 server = layout->servers[ticket->server];
    Vec2 onward = vec2_direction(
        vec2_sub(area_centre(&run->scenario->stops[ticket->stop].shape), layout->places[0]),
        ticket->forward);
    // A wall ahead is the counter. One at the side is not, as in a gate.
    Vec2 to_wall = vec2_direction(scene_offset_to_wall(run->scene, server, COUNTER_REACH), onward);
    ticket->forward = vec2_dot(to_wall, onward) > 0.5 ? to_wall : onward;
    ticket_send(ticket, server, run->world.tick);
}

// For those who had to queue, stepping up is part of the wait. So a busy server gets through one
// party per wait.
static void step_up(Ticket *ticket, int64_t now) {
    if (!ticket->stands && ticket->distance > AT_SERVER)
        return;
    int64_t from = ticket->called_tick > ticket->joined_tick ? ticket->called_tick : now;
    int64_t usual = from + scenario_tick(ticket->wait);
    int64_t least = now + scenario_tick(LEAST_SERVICE * ticket->wait);
    ticket->phase = CALL_STANDING;
    ticket->end_tick = usual > least ? usual : least;
}

// The first place behind a party, where it really is.
static size_t place_behind(const Run *run, const Ticket *ahead) {
    bool is_there = ahead->stands || run->world.tick >= ahead->moved_tick + FOLLOWING_TICKS;
    double way = vec2_distance(run->world.agents[ahead->nearest].position, ahead->spot);
    return ahead->place + ahead->party_size +
           (is_there ? 0 : (size_t)((way + PLACE_LEFT) / PLACE_SPACING));
}

static bool move_up(Run *run, Queue *queue, Error *error) {
    size_t first_free = 0, people_ahead = 0;
    queue->tail = 0;
    for (size_t i = 0; i < queue->length; i++) {
        Ticket *ticket = &run->errands->tickets[queue->line[i]];
        if (ticket->place > first_free && !send_to_place(run, ticket, first_free, error))
            return false;
        ticket->lags = ticket->place > people_ahead + 1;
        people_ahead += ticket->party_size;
        queue->tail = ticket->place + ticket->party_size;
        first_free = place_behind(run, ticket);
    }
    return true;
}

bool queues_heed_walls(Run *run, Error *error) {
    Errands *errands = run->errands;
    const Scenario *scenario = run->scenario;
    if (errands->walls_seen == run->walls_raised)
        return true;
    errands->walls_seen = run->walls_raised;
    for (size_t i = 0; i < scenario->stop_count; i++) {
        const Stop *stop = &scenario->stops[i];
        Queue *queue = &errands->queues[i];
        queue->mean_wait = variate_mean(&stop->wait);
        if (stop->servers == 0)
            continue;
        if ((!queue->served && !ALLOCATE(queue->served, stop->servers, error)) ||
            !queue_layout_begin(scenario, run->scene, i, &errands->layouts[i], error))
            return false;
    }
    for (Ticket *ticket = errands->tickets;
         ticket && ticket < errands->tickets + errands->ticket_count; ticket++)
        if (ticket->members > 0 && ticket->phase == CALL_QUEUING &&
            !send_to_place(run, ticket, ticket->place, error))
            return false;
    return true;
}

bool queues_step(Run *run, Error *error) {
    Errands *errands = run->errands;
    for (uint32_t i = 0; i < errands->ticket_count; i++) {
        Ticket *ticket = &errands->tickets[i];
        if (ticket->members == 0 || run->scenario->stops[ticket->stop].servers == 0)
            continue;
        if (ticket->phase == CALL_STEPPING_UP)
            step_up(ticket, run->world.tick);
        else if (ticket->phase == CALL_HEADING && !approach(run, i, error))
            return false;
    }
    for (size_t i = 0; i < run->scenario->stop_count; i++) {
        if (errands->queues[i].length > 0)
            call_next(run, &errands->queues[i], &errands->layouts[i]);
        if (!move_up(run, &errands->queues[i], error))
            return false;
    }
    return true;
}

void queues_release(Run *run, uint32_t ticket) {
    const Ticket *self = &run->errands->tickets[ticket];
    Queue *queue = &run->errands->queues[self->stop];
    if (queue->served && queue->served[self->server] == ticket + 1)
        queue->served[self->server] = 0;
    for (size_t i = 0; self->phase == CALL_QUEUING && i < queue->length; i++)
        if (queue->line[i] == ticket)
            leave_line(queue, i, self->party_size);
}

double queues_expected_turn(const Run *run, size_t stop, const Ticket *own, double distance) {
    const Errands *errands = run->errands;
    const Queue *queue = &errands->queues[stop];
    size_t servers = run->scenario->stops[stop].servers;
    double parties = (double)queue->length;
    for (size_t i = 0; queue->served && i < servers; i++)
        parties += queue->served[i] ? 0.5 : -0.5;
    for (size_t i = 0; servers > 0 && i < errands->ticket_count; i++) {
        const Ticket *other = &errands->tickets[i];
        parties += other != own && other->members > 0 && other->stop == stop &&
                   other->phase == CALL_HEADING &&
                   vec2_distance(run->world.agents[other->nearest].position,
                                 area_centre(&run->scenario->stops[stop].shape)) < distance;
    }
    return servers > 0 ? greater(parties, 0) * queue->mean_wait / (double)servers : 0;
}
