// Footfall: simulated pedestrians for games, robots and other programs.
//
// Units are metres and seconds, on a plane. The library keeps no global state, and never prints or
// exits. Different worlds may be used on different threads at once; one world by one at a time.
// Link with: pkg-config --cflags --libs footfall
#ifndef FOOTFALL_FOOTFALL_H
#define FOOTFALL_FOOTFALL_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Of the library that is running, such as "0.1.0".
const char *footfall_version(void);

// ---- Errors

// Later versions may add codes: treat anything but FOOTFALL_OK as a failure.
typedef enum footfall_status {
    FOOTFALL_OK = 0,
    FOOTFALL_BAD_ARGUMENT = 1, // a null pointer, or a number outside its range
    FOOTFALL_NOT_FOUND = 2,    // no such model, agent, body or obstacle
    FOOTFALL_BAD_MODEL = 3,    // the policy could not be read
    FOOTFALL_BAD_GEOMETRY = 4, // the walls could not be built
    FOOTFALL_NO_MEMORY = 5,
    FOOTFALL_BAD_SCENARIO = 6 // the scenario could not be read
} footfall_status;

// A call that fails writes the cause and remedy here, unless the pointer is NULL.
typedef struct footfall_error {
    char message[1024];
} footfall_error;

typedef struct footfall_vec2 {
    double x, y;
} footfall_vec2;

// Names an agent, a body or an obstacle within its world. Never 0, and never used again after a
// removal.
typedef uint64_t footfall_id;

// ---- Models

// Constant once loaded, so any number of worlds and threads may share one.
typedef struct footfall_model footfall_model;

// `name` is a classical model ("orca"), a shipped policy ("lifelike", "cedrl") or a policy file.
footfall_status footfall_model_load(const char *name, footfall_model **model,
                                    footfall_error *error);
// From the contents of a policy file, which are not needed afterwards.
footfall_status footfall_model_load_bytes(const void *bytes, size_t size, footfall_model **model,
                                          footfall_error *error);
// Accepts NULL. Worlds made with the model live on.
void footfall_model_free(footfall_model *model);

// ---- Worlds

typedef struct footfall_world footfall_world;

// Begin every options struct with its defaults function, as in
// footfall_world_defaults(&options, sizeof options). Later versions add members at the end, and
// `size` tells the library which ones your program knows.
typedef struct footfall_world_options {
    size_t size;
    const char *walkable;  // WKT polygons; default NULL, the whole plane
    const char *obstacles; // WKT polygons, lines or points; default NULL, none
    uint64_t seed;         // of all randomness; default 1
    int64_t threads;       // 1 to 256, with equal results; default 1, the calling thread alone
    // The text of a scenario file, in place of the walls above; default NULL. Its people enter
    // and leave by themselves, as agents like any other. Errors begin "scenario:LINE: ".
    const char *scenario;
} footfall_world_options;

void footfall_world_defaults(footfall_world_options *options, size_t size);

// NULL options mean the defaults.
footfall_status footfall_world_create(const footfall_model *model,
                                      const footfall_world_options *options, footfall_world **world,
                                      footfall_error *error);
// Accepts NULL.
void footfall_world_free(footfall_world *world);

// Advances by 0 to 86,400 seconds. The crowd moves in ticks of 0.04 s, and positions are
// interpolated between them, so its paths do not depend on the frame rate.
footfall_status footfall_world_step(footfall_world *world, double seconds, footfall_error *error);

// ---- Walls. After any change agents find new routes, and any inside an obstacle move out of it.

// Replaces the walls that the world began with.
footfall_status footfall_world_set_geometry(footfall_world *world, const char *walkable,
                                            const char *obstacles, footfall_error *error);

// They may run either way round, and overlap. Give a hole in the walkable area as an obstacle.
// An obstacle of one or two corners is a post or a fence, 0.1 m thick.
typedef struct footfall_polygons {
    const footfall_vec2 *corners; // of one polygon after another
    const uint32_t *sizes;        // how many corners each has
    size_t count;                 // of polygons
} footfall_polygons;

// The same from arrays. Either may be NULL.
footfall_status footfall_world_set_polygons(footfall_world *world,
                                            const footfall_polygons *walkable,
                                            const footfall_polygons *obstacles,
                                            footfall_error *error);

// One more polygon until it is removed, such as a shut door. Even in a town each call takes only a
// few hundredths of a second. `obstacle` may be NULL.
footfall_status footfall_obstacle_add(footfall_world *world, const footfall_vec2 *corners,
                                      size_t count, footfall_id *obstacle, footfall_error *error);
footfall_status footfall_obstacle_remove(footfall_world *world, footfall_id obstacle,
                                         footfall_error *error);

// One edge of the solid ground, which lies on its left.
typedef struct footfall_wall {
    footfall_vec2 from, to;
} footfall_wall;

size_t footfall_wall_count(const footfall_world *world);
// The walls as they stand now, outline after outline. Returns how many it wrote.
size_t footfall_read_walls(const footfall_world *world, footfall_wall *walls, size_t capacity);

// ---- Agents: people whom the model moves

// Agents that share any larger number walk together.
enum { FOOTFALL_GROUP_UNSTATED = 0, FOOTFALL_GROUP_ALONE = 1 };

typedef struct footfall_agent_options {
    size_t size;
    footfall_vec2 position, goal; // either moves to free ground if inside an obstacle
    double w_comp;                // 0, straight to the goal, to 1, wandering; default 0.3
    double speed;                 // preferred, 0.05 to 2.25; default 0, the model's choice
    double starting_speed;        // along its route, 0 to 2.25; default 1.33
    double arrival_radius;        // 0.05 to 1000; default 0.5
    uint64_t group;               // below 2^32; default FOOTFALL_GROUP_UNSTATED
    double radius;                // of its body, 0.05 to 0.5; default 0, the model's own
} footfall_agent_options;

void footfall_agent_defaults(footfall_agent_options *options, size_t size);

// `agent` may be NULL.
footfall_status footfall_agent_add(footfall_world *world, const footfall_agent_options *options,
                                   footfall_id *agent, footfall_error *error);
footfall_status footfall_agent_remove(footfall_world *world, footfall_id agent,
                                      footfall_error *error);

// These take effect with the next tick. A new goal sets an agent that has arrived walking again.
// With `lifelike`, when over 32 agents get new goals at once (8 in a town) they heed them in turn,
// within 0.7 s (5 s), so that no step is slow.
footfall_status footfall_agent_set_goal(footfall_world *world, footfall_id agent,
                                        footfall_vec2 goal, footfall_error *error);
footfall_status footfall_agent_set_w_comp(footfall_world *world, footfall_id agent, double w_comp,
                                          footfall_error *error);
footfall_status footfall_agent_set_speed(footfall_world *world, footfall_id agent, double speed,
                                         footfall_error *error);
footfall_status footfall_agent_set_group(footfall_world *world, footfall_id agent, uint64_t group,
                                         footfall_error *error);
// `name` is "speed"; "personal_space", 0 to 3 m between edges; or "goal_weight",
// "collision_weight", "group_weight" or "interaction_weight", -10 to 10. A policy keeps a trait
// within the range that it was trained for, and ignores one that it was not.
footfall_status footfall_agent_set_trait(footfall_world *world, footfall_id agent, const char *name,
                                         double value, footfall_error *error);

// Somewhere to go before the goal.
typedef struct footfall_stop {
    footfall_vec2 position;
    // Seconds of standing there, up to 86,400. 0 passes through without slowing, and
    // FOOTFALL_UNTIL_TOLD stands until footfall_agent_move_on.
    double wait;
    double reach; // within which it is there, 0.1 to 100; 0 gives 0.3, or 1 for passing through
} footfall_stop;

#define FOOTFALL_UNTIL_TOLD (-1.0)

// Up to 64, visited in order in place of those that the agent has left; a count of 0 drops them.
// It arrives only after the last. For a delay, make the first its own position. For queues and
// choice of exit, see footfall_agent_set_errand.
footfall_status footfall_agent_set_stops(footfall_world *world, footfall_id agent,
                                         const footfall_stop *stops, size_t count,
                                         footfall_error *error);
// Sends it on an [errand NAME] of the world's scenario, in place of the stops that it has left. It
// queues and chooses like the scenario's own people. An errand without goals leaves its goal as it
// is. Send all of a group between the same two steps, and they go together.
footfall_status footfall_agent_set_errand(footfall_world *world, footfall_id agent,
                                          const char *name, footfall_error *error);
// Ends the stop at which it stands, or skips the one that it is heading for. With none left this
// does nothing.
footfall_status footfall_agent_move_on(footfall_world *world, footfall_id agent,
                                       footfall_error *error);

// ---- Bodies: discs that the host moves, such as a player or a robot

// Agents avoid a body, and nothing stops or deflects it. It keeps its velocity until it is moved.
typedef struct footfall_body_options {
    size_t size;
    footfall_vec2 position, velocity; // at most 1000 m/s
    double radius;                    // 0.01 to 100; default 0.25
} footfall_body_options;

void footfall_body_defaults(footfall_body_options *options, size_t size);

// `body` may be NULL.
footfall_status footfall_body_add(footfall_world *world, const footfall_body_options *options,
                                  footfall_id *body, footfall_error *error);
footfall_status footfall_body_move(footfall_world *world, footfall_id body, footfall_vec2 position,
                                   footfall_vec2 velocity, footfall_error *error);
footfall_status footfall_body_remove(footfall_world *world, footfall_id body,
                                     footfall_error *error);

// ---- Reading the crowd

typedef int32_t footfall_state;
enum {
    FOOTFALL_WALKING = 0,
    FOOTFALL_ARRIVED = 1,  // it stands, making way for others, until removed or given a new goal
    FOOTFALL_NO_ROUTE = 2, // walls cut it off from its goal; it keeps trying
    FOOTFALL_WAITING = 3   // it stands at a stop or in a queue that you or the scenario gave it
};

size_t footfall_agent_count(const footfall_world *world);

// The agent's row in the arrays below. Rows change only when an agent is removed or leaves: the
// last one takes its place. A new agent is the last.
footfall_status footfall_agent_row(const footfall_world *world, footfall_id agent, size_t *row,
                                   footfall_error *error);

// Each fills one element per agent, at most `capacity`, and returns how many it wrote.
size_t footfall_read_ids(const footfall_world *world, footfall_id *ids, size_t capacity);
size_t footfall_read_positions(const footfall_world *world, footfall_vec2 *positions,
                               size_t capacity);
size_t footfall_read_velocities(const footfall_world *world, footfall_vec2 *velocities,
                                size_t capacity);
// Unit vectors, which hold steady while an agent stands.
size_t footfall_read_facings(const footfall_world *world, footfall_vec2 *facings, size_t capacity);
size_t footfall_read_states(const footfall_world *world, footfall_state *states, size_t capacity);
// How many of the stops that it was given are not yet over.
size_t footfall_read_stops_left(const footfall_world *world, uint32_t *counts, size_t capacity);
// The seconds for which each has tried in vain to get on, once those are 30 or more; otherwise 0.
size_t footfall_read_stalls(const footfall_world *world, double *seconds, size_t capacity);

typedef struct footfall_stop_use {
    uint32_t heading, queuing, staying; // people on their way there, in its line, and at it
    uint32_t left;                      // people who have come and gone
    double mean_wait, longest_wait;     // of those, in the line
} footfall_stop_use;

// Of a [stop NAME] in the world's scenario.
footfall_status footfall_world_read_stop(const footfall_world *world, const char *name,
                                         footfall_stop_use *use, footfall_error *error);

#ifdef __cplusplus
}
#endif

#endif
