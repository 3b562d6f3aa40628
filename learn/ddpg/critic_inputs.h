// Private to learn/ddpg/: puts remembered transitions before the actors and the critics.
//
// A critic's row is the learner's features, and last its action. In MADDPG the task's briefing
// comes between them, and then each teammate's plain features and action.
#pragma once

#include "learn/ddpg/state.h"

typedef enum { AT_DECISION, AFTERWARDS } Moment;

ObservationShape critic_shape(const Ddpg *ddpg, const Task *task);

// Fills the explorer's states and critic features from its first `count` transitions, which are all
// of one seat. Actions are those taken at the decision, and afterwards those of the target actors.
void critic_inputs_gather(const Ddpg *ddpg, Explorer *explorer, size_t count, Moment moment);

// Puts an actor's choices in place of the learners' own actions, and returns its outputs.
const float *critic_inputs_propose(const Ddpg *ddpg, Explorer *explorer, const float *actor,
                                   size_t count);

float *critic_own_action(const Ddpg *ddpg, const Explorer *explorer, size_t row);
