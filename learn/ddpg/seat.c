#include "learn/ddpg/seat.h"

#include "core/memory.h"
#include "learn/reinforcement.h"

#include <stdio.h>
#include <string.h>

// The parts of a policy and its checkpoint that hold one network's state.
typedef struct {
    char network[PART_NAME_CAPACITY], target[PART_NAME_CAPACITY], moments[PART_NAME_CAPACITY];
} PartNames;

static const PartNames ACTOR = {PPO_ACTOR, "target_actor", "actor_moments"};
static const PartNames CRITICS[MOST_CRITICS] = {
    {"action_critic", "target_critic", "critic_moments"},
    {"twin_critic", "target_twin", "twin_moments"},
};

// Small first outputs: every action starts centred, and every value near zero.
static const double OUTPUT_GAIN = 0.01;

static PartNames numbered(const PartNames *plain, size_t number) {
    PartNames names = *plain;
    if (number) {
        snprintf(names.network, sizeof names.network, "%.20s_%u", plain->network, (unsigned)number);
        snprintf(names.target, sizeof names.target, "%.20s_%u", plain->target, (unsigned)number);
        snprintf(names.moments, sizeof names.moments, "%.20s_%u", plain->moments, (unsigned)number);
    }
    return names;
}

static size_t critic_count(const Seat *seat) {
    return seat->critics[1].network.layer_count ? 2 : 1;
}

static bool save(const Tracked *tracked, PartNames names, Policy *home, Policy *checkpoint,
                 Error *error) {
    size_t count = tracked->network.parameter_count;
    return policy_add_network(home, names.network, &tracked->network, tracked->parameters, error) &&
           policy_add_array(checkpoint, names.target, tracked->target, count, error) &&
           policy_add_array(checkpoint, names.moments, tracked->adam.moments, 2 * count, error);
}

bool seat_save(const Seat *seat, Policy *policy, Policy *checkpoint, Error *error) {
    bool ok = save(&seat->actor, numbered(&ACTOR, seat->number), policy, checkpoint, error);
    for (size_t i = 0; ok && i < critic_count(seat); i++)
        ok = save(&seat->critics[i], numbered(&CRITICS[i], seat->number), checkpoint, checkpoint,
                  error);
    return ok;
}

// The weights begin as the part `source` of `home`, or afresh if that is NULL.
static bool prepare(Tracked *tracked, PartNames names, const TrainerSetup *setup,
                    const Policy *home, const char *source, Error *error) {
    const Network *network = &tracked->network;
    size_t count = network->parameter_count;
    if (!ALLOCATE(tracked->parameters, count, error) || !ALLOCATE(tracked->target, count, error) ||
        !adam_create(count, &tracked->adam, error))
        return false;
    network_initialise(network, OUTPUT_GAIN, random_stream(setup->seed, names.network, 0),
                       tracked->parameters);
    if (home && !policy_read_network(home, source, network, tracked->parameters, error))
        return false;
    memcpy(tracked->target, tracked->parameters, count * sizeof *tracked->target);
    return !setup->resuming ||
           (policy_read_array(setup->checkpoint, names.target, tracked->target, count, error) &&
            policy_read_array(setup->checkpoint, names.moments, tracked->adam.moments, 2 * count,
                              error));
}

// In a team, a seat that the starting policy lacks begins as its first, or afresh if it has none.
static bool prepare_actor(Seat *seat, const TrainerSetup *setup, Error *error) {
    PartNames names = numbered(&ACTOR, seat->number), source = names;
    const Policy *home = setup->start;
    if (home && seat->number && !policy_find(home, source.network)) {
        source = numbered(&ACTOR, 1);
        home = policy_find(home, source.network) ? home : NULL;
    }
    return prepare(&seat->actor, names, setup, home, source.network, error);
}

bool seat_prepare(Seat *seat, const TrainerSetup *setup, Error *error) {
    bool ok = prepare_actor(seat, setup, error);
    for (size_t i = 0; ok && i < critic_count(seat); i++) {
        Tracked *critic = &seat->critics[i];
        PartNames names = numbered(&CRITICS[i], seat->number);
        // Another trainer's checkpoint may have no such critic, or one that sees other things.
        const PolicyPart *saved =
            setup->checkpoint ? policy_find(setup->checkpoint, names.network) : NULL;
        bool kept = saved && network_same_layout(&saved->network, &critic->network);
        ok = prepare(critic, names, setup, kept || setup->resuming ? setup->checkpoint : NULL,
                     names.network, error);
    }
    return ok;
}

static bool is_finite(const Tracked *tracked) {
    return isfinite(sum_of_squares(tracked->parameters, tracked->network.parameter_count));
}

bool seat_is_finite(const Seat *seat) {
    return is_finite(&seat->actor) && is_finite(&seat->critics[0]) && is_finite(&seat->critics[1]);
}

static void tracked_free(Tracked *tracked) {
    free(tracked->parameters);
    free(tracked->target);
    adam_free(&tracked->adam);
}

void seat_free(Seat *seat) {
    tracked_free(&seat->actor);
    for (size_t i = 0; i < MOST_CRITICS; i++)
        tracked_free(&seat->critics[i]);
}
