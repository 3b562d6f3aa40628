#include "cli/trait_options.h"

TraitRules trait_options_parse(const Cli *cli, const TextList *texts) {
    TraitRules rules = {0};
    for (size_t i = 0; i < texts->count; i++) {
        Error error;
        TraitRule rule;
        if (!trait_rule_parse(texts->items[i], &rule, &error) ||
            !trait_rules_add(&rules, rule, &error))
            cli_misuse(cli, "--trait: %s", error.message);
    }
    return rules;
}

static bool warn_of(TraitRule rule, const Model *model, const char *model_name) {
    const char *name = TRAIT_KINDS[rule.trait].name;
    // A model without traits may still heed the preferred speed.
    if (!model->traits && rule.trait == TRAIT_SPEED)
        return false;
    TraitRange known = model->traits ? model->traits[rule.trait] : (TraitRange){0};
    if (known.least == known.most)
        cli_warn("%s takes no notice of %s", model_name, name);
    else if (rule.least < known.least || rule.most > known.most)
        cli_warn("%s was trained for a %s of %g to %g, and takes other values as the nearer end",
                 model_name, name, known.least, known.most);
    else
        return false;
    return true;
}

void trait_options_warn(const Scenario *scenario, const Model *usual, const char *usual_name) {
    bool warned[TRAIT_COUNT] = {false};
    for (size_t i = 0; i < scenario->population_count; i++) {
        const Population *population = &scenario->populations[i];
        if (!scenario_is_peopled(scenario, i))
            continue;
        const Model *model = population->model ? population->model : usual;
        const char *name = population->model ? population->model_name : usual_name;
        for (Tune tune = 0; tune < TUNE_COUNT; tune++)
            if (population->tuning.values[tune] > 0 && !(model->tunes & TUNE_BIT(tune)))
                cli_warn("%s takes no notice of %s", name, TUNE_KINDS[tune].name);
        TraitRule speed = {TRAIT_SPEED, population->speed.least, population->speed.most,
                           .share = 1};
        if (speed.most > 0 && !warned[TRAIT_SPEED])
            warned[TRAIT_SPEED] = warn_of(speed, model, name);
        for (size_t k = 0; k < population->traits.count; k++) {
            TraitRule rule = population->traits.items[k];
            warned[rule.trait] = warned[rule.trait] || warn_of(rule, model, name);
        }
    }
}
