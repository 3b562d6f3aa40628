// The networks of a physical walker, as its policy holds them.
//
//     method       parts
//     locomotion   actor: the gait
//     humanoid     gait, and the navigators: actor_1 if shared, else one for each agent
//     flat         actor: one network from the senses to the joints
//     flat-clips   the same, stepping to the gait's clock
#pragma once

#include "learn/methods/humanoid/navigation.h"
#include "learn/reinforcement.h"
#include "learn/runner.h"

#define GAIT_PART "gait"

enum { MOST_NAVIGATORS = MOST_SEATS };

// Zero is empty.
typedef struct {
    Runner gait;
    Runner navigators[MOST_NAVIGATORS];
    size_t navigator_count;
    Runner flat;
    bool clocked; // the flat one is of `flat-clips`
} Controllers;

// Whether the policy is of one of those methods.
bool policy_has_body(const Policy *policy);

// The part that holds the gait, or NULL.
const PolicyPart *gait_part(const Policy *policy);

// What PPO calls `name`, for the index-th navigator.
typedef struct {
    char text[PART_NAME_CAPACITY];
} PartName;

PartName navigator_part(const char *name, size_t index);

// These are for one thread. Free what they fill either way.
bool gait_runner_create(const Policy *policy, Runner *runner, Error *error);
bool navigator_runner_create(const Policy *policy, const char *part, Runner *runner, Error *error);
bool controllers_create(const Policy *policy, Controllers *controllers, Error *error);
void controllers_free(Controllers *controllers);

// One control of the gait for each walker. The networks run without their training noise.
void control_gaits(Runner *gait, Gait *const *gaits, size_t count);
// The order for the observation in the navigator's first row of inputs.
StepOrder control_navigation(Runner *navigator, const Errand *errand);
void control_flat(Controllers *controllers, Strider *strider, const Errand *errand,
                  Surroundings around);
