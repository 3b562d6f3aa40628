// Deep deterministic policy gradients (Lillicrap et al. 2016) and two of their heirs, on any task.
#pragma once

#include "learn/reinforcement.h"

typedef enum {
    DDPG_PLAIN,
    // TD3 (Fujimoto et al. 2018): targets come from the lower of two critics, at a blurred action,
    // and the actor moves less often than they do.
    DDPG_TWIN_DELAYED,
    // MADDPG (Lowe et al. 2017): the critic also sees what the rest of the team saw and did.
    DDPG_MULTI_AGENT,
} DdpgVariant;

// Zero is plain DDPG with no teams.
typedef struct {
    DdpgVariant variant;
    // So many consecutive learners act in one scene; the factory's group must keep them together.
    // With teams, the name of every part ends in its seat's number: _1, _2 and so on.
    size_t team_size;
    bool separate; // each place in a team has its own networks, so at most MOST_SEATS
} DdpgForm;

// Reads DDPG's keys and the network's from the recipe. The factory is used only during this call.
// The policy has one part for each seat, PPO_ACTOR, whose outputs become actions through ppo_action
// as PPO's means do. A checkpoint holds all but the replay memory, which a resumed training fills
// anew.
bool ddpg_create(const TrainerSetup *setup, const TaskFactory *factory, DdpgForm form,
                 Trainer **trainer, Error *error);
