#include "env/live/player.h"

#include "env/dynamics.h"

#include <inttypes.h>
#include <stdio.h>

static const double RADIUS = 0.25;      // m
static const double RELAXATION = 0.2;   // s in which it takes up a new velocity
static const double BRAKING_TIME = 0.6; // s of walking left when it begins to slow for its target
static const double SHOULDERING = 0.3;  // m/s at which it can press into someone that it touches

static bool record(const Player *player, const World *world, TrackSink *sink, size_t slot,
                   Error *error) {
    Sample sample = {(double)world->tick / TICKS_PER_SECOND, player->puppet.body.position};
    return sink->append(sink, slot, &sample, 1, error);
}

bool player_enter(Player *player, World *world, Vec2 at, TrackSink *sink, size_t slot,
                  Error *error) {
    *player = (Player){true, player->visits + 1, .facing = {0, 1}};
    player->puppet =
        (Puppet){{.position = scene_nearest_free(world->stage.scene, at, RADIUS)}, RADIUS};
    world_place_puppets(world, &player->puppet, 1);
    char id[sizeof PLAYER_ID "~4294967295"] = PLAYER_ID;
    if (player->visits > 1)
        snprintf(id, sizeof id, PLAYER_ID "~%" PRIu32, player->visits);
    return sink->open(sink, slot, id, error) && record(player, world, sink, slot, error);
}

void player_leave(Player *player, World *world) {
    player->present = false;
    world_place_puppets(world, NULL, 0);
}

void player_walk_to(Player *player, const World *world, Vec2 target, double speed) {
    player->has_target = true;
    player->target = scene_nearest_free(world->stage.scene, target, RADIUS);
    player->speed = speed;
}

void player_walk(Player *player, const World *world, Vec2 velocity) {
    player->has_target = false;
    player->velocity = velocity;
    player->until_tick = world->tick + TICKS_PER_SECOND;
}

static Vec2 wanted_velocity(const Player *player, const World *world) {
    if (!player->has_target)
        return world->tick <= player->until_tick ? player->velocity : (Vec2){0, 0};
    Vec2 at = player->puppet.body.position;
    Route route = roadmap_route(world->stage.roadmap, at, player->target);
    return vec2_scale(vec2_direction(vec2_sub(route.waypoint, at), (Vec2){0, 0}),
                      lesser(player->speed, route.length / BRAKING_TIME));
}

// People who cannot get out of its way in time slow it, instead of being walked through.
static Vec2 beside_people(const World *world, Vec2 at, Vec2 velocity) {
    for (size_t i = 0; i < world->agent_count; i++) {
        const Agent *agent = &world->agents[i];
        Vec2 offset = vec2_sub(agent->position, at);
        double reach = RADIUS + agent_radius(agent);
        if (vec2_dot(offset, offset) >= reach * reach)
            continue;
        Vec2 towards = vec2_direction(offset, (Vec2){0, 0});
        double excess = vec2_dot(velocity, towards) - SHOULDERING;
        velocity = vec2_add_scaled(velocity, towards, -greater(excess, 0));
    }
    return velocity;
}

bool player_step(Player *player, World *world, TrackSink *sink, size_t slot, Error *error) {
    if (!player->present)
        return true;
    const Scene *scene = world->stage.scene;
    Body *body = &player->puppet.body;
    if (scene_is_solid(scene, body->position)) // an obstacle has appeared on it
        body->position = scene_nearest_free(scene, body->position, RADIUS);
    Vec2 velocity =
        vec2_lerp(body->velocity, wanted_velocity(player, world), TICK_SECONDS / RELAXATION);

    // It slides along walls just as an agent does.
    Model disc = {.motion = {DYNAMICS_CARTESIAN_VELOCITY, .radius = RADIUS}};
    Agent mover = {.model = &disc, .position = body->position, .facing = player->facing};
    dynamics_move(&mover, scene, beside_people(world, body->position, velocity));
    *body = (Body){mover.position, mover.velocity};
    player->facing = mover.facing;
    world_place_puppets(world, &player->puppet, 1);
    return record(player, world, sink, slot, error);
}
