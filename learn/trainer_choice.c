#include "learn/trainer_choice.h"

#include "learn/ddpg/settings.h"
#include "learn/ppo/ppo.h"
#include "learn/ppo/settings.h"

// They read a copy, so that their defaults and their objections stay out of the recipe.
static void allow_every_trainers_keys(Recipe *recipe) {
    Recipe copy = *recipe;
    Error ignored;
    ppo_settings_read(&copy, &(PpoSettings){0}, &ignored);
    ddpg_settings_read(&copy, DDPG_TWIN_DELAYED, &(DdpgSettings){0}, &ignored);
    for (size_t i = 0; i < recipe->count; i++)
        recipe->entries[i].read = copy.entries[i].read;
}

bool chosen_trainer_create(const TrainerSetup *setup, const TaskFactory *factory,
                           TrainerChoice choice, Trainer **trainer, Error *error) {
    static const DdpgVariant VARIANTS[] = {[TRAINER_DDPG] = DDPG_PLAIN,
                                           [TRAINER_TD3] = DDPG_TWIN_DELAYED,
                                           [TRAINER_MADDPG] = DDPG_MULTI_AGENT};
    allow_every_trainers_keys(setup->recipe);
    if (choice.kind == TRAINER_PPO)
        return ppo_create(setup, factory, trainer, error);
    DdpgForm form = {VARIANTS[choice.kind], choice.team_size, choice.separate};
    return ddpg_create(setup, factory, form, trainer, error);
}
