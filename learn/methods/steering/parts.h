// The parts from which a steering policy is put together. Training and simulation both turn a world
// into observations, and actions into controls, through the functions here and no others.
#pragma once

#include "env/senses/rays.h"
#include "env/task.h"

enum { MOST_STACKED = 8, MOST_NEIGHBOURS = 32, MOST_STEERING_ACTIONS = 3 };

// Hybrid senses see people as a set, and only walls by their rays.
typedef enum { SENSES_RAYS, SENSES_AGENTS, SENSES_HYBRID } SenseKind;

// The scene's axes and origin; its axes about the agent; or ahead and to the left of the agent.
typedef enum { FRAME_ABSOLUTE, FRAME_RELATIVE, FRAME_EGOCENTRIC } ReferenceFrame;

typedef struct {
    SenseKind kind;
    ReferenceFrame frame;

    RayFan fan;
    bool ray_kinds;   // a ray also says what it hit
    bool ray_objects; // instead, it has a nearness each for people, walls and objects
    bool ray_people;  // else rays pass through them
    bool ray_space;   // they look nearer by the agent's personal space
    bool ray_picture; // rays are offered to the network as a picture, for convolution

    size_t neighbours;
    double neighbour_range; // m

    bool follows_route; // the target is the route's waypoint rather than the goal
    double goal_range;  // m; all greater distances look alike
    bool own_position;  // is observed even outside the absolute frame

    size_t stack;   // decisions whose rays are observed, the present one included
    bool stack_own; // and likewise the agent's target, velocity and traits
} Senses;

// What an action of -1 or 1 asks for.
typedef struct {
    double min_speed;        // m/s, for polar dynamics; below 0 walks backwards
    double max_acceleration; // m/s^2
    double max_turn;         // rad/s
    bool capped;             // nobody goes faster than their TRAIT_SPEED
} Controls;

// A plain value.
typedef struct {
    Motion motion;
    Senses senses;
    Controls controls;
    TraitRange traits[TRAIT_COUNT];
} SteeringParts;

// What an observation holds. learn/methods/steering/glossary.json describes each of its numbers.
typedef struct {
    size_t people, rays, own_depth;
    bool ray_kinds, position, facing;
} ObservationLayout;

ObservationLayout steering_layout(const SteeringParts *parts);
ObservationShape steering_shape(const SteeringParts *parts);
// What a Model made of these parts must ask for as its memory_size.
size_t steering_memory_size(const SteeringParts *parts);
// Call it once for each of the agent's decisions, since it moves the stack on. The world must be
// gathered and the agent's route fresh.
void steering_observe(const SteeringParts *parts, World *world, uint32_t agent, float *features);

size_t steering_action_count(const SteeringParts *parts);
// Each action is in [-1, 1].
void steering_act(const SteeringParts *parts, const World *world, Agent *agent,
                  const float *actions);

// The journey's own value, within the range that was trained. A paced agent's speed is the one that
// would bring it to its goal on time.
double steering_trait(const SteeringParts *parts, const World *world, const Agent *agent,
                      Trait trait);
// Where the agent is told to go, and how far it has left in all, in metres.
Vec2 steering_target(const SteeringParts *parts, const Agent *agent);
double steering_way_left(const SteeringParts *parts, const Agent *agent);
