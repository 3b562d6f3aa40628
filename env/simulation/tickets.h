// What errands.c, which leads people to their stops, shares with queues.c, which serves them.
#pragma once

#include "env/simulation/queue_layout.h"
#include "env/simulation/run.h"

typedef enum { CALL_HEADING, CALL_QUEUING, CALL_STEPPING_UP, CALL_STANDING, CALL_OVER } CallPhase;

// A party's call at a stop, from when it heads there until the last member has left.
typedef struct {
    size_t members; // who hold it now; with none the ticket is spare
    size_t party_size;
    uint32_t group;
    Choice choice;
    const Step *step;
    size_t stop;
    Random random;
    double wait;    // s
    bool has_table; // its spot is one, which it sits round
    bool is_placed; // a fitted way has given each member a spot and a time, and it only looks on

    CallPhase phase;
    Vec2 spot, forward; // where the party is to stand, and the unit vector that it arrives along
    size_t place;       // its first member's in the line
    bool lags;          // the line ahead of it has gaps to close
    size_t server;
    uint32_t version;   // changes whenever its members must be sent elsewhere
    int64_t moved_tick; // when it last did
    int64_t chosen_tick, joined_tick, called_tick, end_tick;
    size_t ahead; // people in the line when it joined

    // Gathered from its members in every tick.
    uint32_t nearest; // the agent nearest to the spot
    double distance;  // m, of that one
    bool stands;      // one of them does, at the present spot
} Ticket;

// Zero is a stop without servers, or with nobody there yet.
typedef struct {
    uint32_t *line; // tickets, from the head
    size_t length, capacity;
    uint32_t *served; // [servers], tickets counting from 1; 0 is a free server
    size_t people;    // in the line
    size_t tail;      // the first free place
    double mean_wait; // s, at a server
    Waits waits;      // in the line, of those who have left
} Queue;

struct Errands {
    Ticket *tickets;
    size_t ticket_count, ticket_capacity, first_spare; // none before that one is spare
    Queue *queues;                                     // [stop_count]
    QueueLayout *layouts;                              // [stop_count]
    uint32_t walls_seen;
};

static inline void ticket_send(Ticket *ticket, Vec2 spot, int64_t tick) {
    ticket->spot = spot;
    ticket->version++;
    ticket->moved_tick = tick;
    ticket->stands = false;
    ticket->distance = INFINITY;
}

// Lays the queues out, if the walls have changed since the last time.
bool queues_heed_walls(Run *run, Error *error);
// Lets parties join the lines, calls them to free servers, and moves the lines up.
bool queues_step(Run *run, Error *error);
// Takes a ticket out of its line or from its server.
void queues_release(Run *run, uint32_t ticket);
// In seconds from now: when a party that is so many metres from a stop could expect its turn.
double queues_expected_turn(const Run *run, size_t stop, const Ticket *own, double distance);
