#include "learn/methods/humanoid/controllers.h"

#include "env/model.h"
#include "learn/methods/humanoid/gait_control.h"
#include "learn/ppo/ppo.h"

#include <stdio.h>
#include <string.h>

static bool has_method(const Policy *policy, const char *method) {
    Recipe recipe;
    Error ignored;
    if (!policy->recipe || !recipe_parse(policy->recipe, "", &recipe, &ignored))
        return false;
    const RecipeEntry *entry = recipe_find(&recipe, "method");
    return entry && strcmp(entry->value, method) == 0;
}

bool policy_has_body(const Policy *policy) {
    return has_method(policy, "locomotion") || has_method(policy, "humanoid") ||
           has_method(policy, "flat") || has_method(policy, "flat-clips");
}

const PolicyPart *gait_part(const Policy *policy) {
    return policy_find(policy, has_method(policy, "locomotion") ? PPO_ACTOR : GAIT_PART);
}

PartName navigator_part(const char *name, size_t index) {
    PartName part;
    snprintf(part.text, sizeof part.text, "%.20s_%u", name, (unsigned)index + 1);
    return part;
}

// A part states its own layout, so only its two ends need checking.
static bool runner_of(const Policy *policy, const PolicyPart *part, const char *role,
                      size_t features, size_t actions, Runner *runner, Error *error) {
    *runner = (Runner){0};
    const NetworkShape *shape = part && part->network.layer_count ? &part->network.shape : NULL;
    if (!shape || shape->input.features != features || shape->input.grid_channels ||
        shape->outputs != actions)
        return FAIL(error, "it holds no %s network of %zu inputs and %zu outputs; train it again",
                    role, features, actions);
    return runner_create(policy, part->name, &part->network, 1, runner, error);
}

bool gait_runner_create(const Policy *policy, Runner *runner, Error *error) {
    return runner_of(policy, gait_part(policy), "gait", GAIT_FEATURES, GAIT_ACTIONS, runner, error);
}

bool navigator_runner_create(const Policy *policy, const char *part, Runner *runner, Error *error) {
    return runner_of(policy, policy_find(policy, part), "navigation", NAVIGATION_FEATURES,
                     NAVIGATION_ACTIONS, runner, error);
}

bool controllers_create(const Policy *policy, Controllers *controllers, Error *error) {
    *controllers = (Controllers){0};
    controllers->clocked = has_method(policy, "flat-clips");
    if (has_method(policy, "flat") || controllers->clocked)
        return runner_of(policy, policy_find(policy, PPO_ACTOR), "flat",
                         flat_shape(controllers->clocked).features, GAIT_ACTIONS,
                         &controllers->flat, error);
    bool ok = gait_runner_create(policy, &controllers->gait, error);
    for (size_t i = 0; ok && i < MOST_NAVIGATORS && has_method(policy, "humanoid"); i++) {
        PartName part = navigator_part(PPO_ACTOR, i);
        if (i > 0 && !policy_find(policy, part.text))
            break;
        controllers->navigator_count++;
        ok = navigator_runner_create(policy, part.text, &controllers->navigators[i], error);
    }
    return ok;
}

void controllers_free(Controllers *controllers) {
    runner_free(&controllers->gait);
    runner_free(&controllers->flat);
    for (size_t i = 0; i < controllers->navigator_count; i++)
        runner_free(&controllers->navigators[i]);
    controllers->navigator_count = 0;
}

static const float *to_actions(const float *outputs, size_t count, float *actions) {
    for (size_t i = 0; i < count; i++)
        actions[i] = ppo_action(outputs[i]);
    return actions;
}

void control_gaits(Runner *gait, Gait *const *gaits, size_t count) {
    Observations inputs = runner_inputs(gait, 0);
    for (size_t first = 0; first < count; first += DECISION_BATCH) {
        size_t rows = count - first < DECISION_BATCH ? count - first : DECISION_BATCH;
        for (size_t i = 0; i < rows; i++)
            gait_observe(gaits[first + i], inputs.features + i * GAIT_FEATURES);
        const float *outputs = runner_forward(gait, 0, inputs, rows);
        float actions[GAIT_ACTIONS];
        for (size_t i = 0; i < rows; i++, outputs += GAIT_ACTIONS)
            gait_act(gaits[first + i], to_actions(outputs, GAIT_ACTIONS, actions));
    }
}

StepOrder control_navigation(Runner *navigator, const Errand *errand) {
    const float *outputs = runner_forward(navigator, 0, runner_inputs(navigator, 0), 1);
    float actions[NAVIGATION_ACTIONS];
    return navigation_order(errand, to_actions(outputs, NAVIGATION_ACTIONS, actions));
}

void control_flat(Controllers *controllers, Strider *strider, const Errand *errand,
                  Surroundings around) {
    Runner *flat = &controllers->flat;
    if (controllers->clocked)
        flat_keep_time(strider, errand);
    Observations inputs = runner_inputs(flat, 0);
    flat_observe(strider, errand, around, controllers->clocked, inputs.features);
    float actions[GAIT_ACTIONS];
    flat_act(strider, controllers->clocked,
             to_actions(runner_forward(flat, 0, inputs, 1), GAIT_ACTIONS, actions));
}
