// What the model keeps of each agent, and of them all.
#pragma once

#include "env/world.h"
#include "learn/methods/lifelike/lifelike.h"
#include "learn/methods/lifelike/newcomers.h"
#include "learn/methods/lifelike/prospect.h"
#include "learn/runner.h"

enum { NO_PARTY = 0 };

typedef struct {
    // Written only while planning, so other agents may read them.
    uint64_t party; // shared by companions
    Random whims;   // likewise, so that they hesitate and veer together
    double spacing; // m from a companion; 0 without any
    bool planned, follows;
    uint64_t leader; // the number of the agent whose itinerary it shares, if it `follows`
    Departure departure;
    int64_t party_tick;                // when whoever drew its itinerary set out
    double w_comp;                     // as it was when it last planned
    uint64_t number;                   // among the newcomers
    double paces[MOST_DRAWN_LEGS + 1]; // m/s, on each drawn leg and then to the goal

    Vec2 noise;     // of the last stride, in spreads
    double held_up; // s for which it has been unable to get on
} Pedestrian;

typedef struct {
    Model model;
    LifelikeSettings settings;
    Runner runners[FACULTY_COUNT];
    Newcomers newcomers;
} LifelikeModel;

// The model's `plan`: finds companions and draws the itinerary.
void pedestrian_plan(Model *model, World *world, uint32_t agent);

// NULL for a body that is not an agent of this method.
static inline Pedestrian *pedestrian_of(const World *world, uint32_t body) {
    return body < world->agent_count && world->agents[body].model->plan == pedestrian_plan
               ? (Pedestrian *)world->agents[body].memory
               : NULL;
}
