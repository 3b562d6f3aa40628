// The host's agents stand once they have arrived, and walk again when their goal moves.
#pragma once

#include "api/handles.h"

// Widens the size of the place, by which some models scale distances.
void embedded_world_include(footfall_world *world, Vec2 point);
// Turns a newcomer along its route.
void embedded_agent_face_route(Agent *agent, double speed);

// Sends the agent to its visitor's goal, and sets it walking if it has to.
bool embedded_agent_aim(footfall_world *world, uint32_t row, Error *error);
// The same, unless too many have been sent for this tick already: then it waits its turn.
bool embedded_agent_aim_in_turn(footfall_world *world, uint32_t row, Error *error);
// Before a tick: sends as many of those as there is room for.
bool embedded_agents_take_turns(footfall_world *world, Error *error);
// Lets those stand who have reached their goals.
bool embedded_agents_settle(footfall_world *world, Error *error);
// Brings goals and last moves up to date, if the walls have changed.
bool embedded_agents_heed_walls(footfall_world *world, Error *error);
