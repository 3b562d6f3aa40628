// The body that the user walks through a live crowd. Walls stop it, and people make way for it.
#pragma once

#include "env/simulation/simulation.h"
#include "env/world.h"

// The id of its track. A later visit's is "you~2", as for any track that is cut.
#define PLAYER_ID "you"
#define PLAYER_TOP_SPEED 4.0 // m/s

// Zero is absent. It must not move in memory while present, since the world borrows its puppet.
typedef struct {
    bool present;
    uint32_t visits;
    Puppet puppet;
    Vec2 facing; // unit

    // What the user asks for: to walk to `target` at `speed`, or else at `velocity` for a while.
    bool has_target;
    Vec2 target, velocity;
    double speed;
    int64_t until_tick;
} Player;

// Stands it on the free ground nearest to `at`, and begins a new track in the sink's `slot`.
bool player_enter(Player *player, World *world, Vec2 at, TrackSink *sink, size_t slot,
                  Error *error);
void player_leave(Player *player, World *world);

// By the shortest route to the free ground nearest to the target, where it stops.
void player_walk_to(Player *player, const World *world, Vec2 target, double speed);
// For one second, so that a page that is closed with a key down does not send it off for good.
void player_walk(Player *player, const World *world, Vec2 velocity);

// After each step of the world: moves it by that tick and records where it is.
bool player_step(Player *player, World *world, TrackSink *sink, size_t slot, Error *error);
