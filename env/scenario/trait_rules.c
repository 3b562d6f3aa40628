#include "env/scenario/trait_rules.h"

#include "core/text.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_RULE = 128 };

// Ends the text at the separator, and returns what follows it; NULL if there is none.
static char *split(char *text, const char *separator) {
    char *found = strstr(text, separator);
    if (!found)
        return NULL;
    *found = '\0';
    return found + strlen(separator);
}

static bool read_within(const char *text, double least, double most, double *number) {
    return text_to_number(text, number) && *number >= least && *number <= most;
}

bool trait_rule_parse(const char *text, TraitRule *rule, Error *error) {
    char name[LONGEST_RULE];
    bool fits = snprintf(name, sizeof name, "%s", text) < LONGEST_RULE;
    char *least = split(name, "=");
    if (!fits || !least)
        return FAIL(error, "'%.40s' cannot be read; write NAME=VALUE or NAME=LOW..HIGH", text);
    *rule = (TraitRule){.share = 1};
    if (!trait_find(name, &rule->trait, error))
        return false;
    const char *share = split(least, "@"), *most = split(least, "..");
    const TraitKind *kind = &TRAIT_KINDS[rule->trait];
    if (!read_within(least, kind->least, kind->most, &rule->least) ||
        !read_within(most ? most : least, rule->least, kind->most, &rule->most))
        return FAIL(error, "'%s' cannot be used; give a number, or LOW..HIGH, within %g to %g",
                    text, kind->least, kind->most);
    return !share || read_within(share, 0, 1, &rule->share) ||
           FAIL(error, "the share in '%s' cannot be used; give a number from 0 to 1", text);
}

void trait_rule_format(TraitRule rule, char *text, size_t capacity) {
    char most[32] = "", share[32] = "";
    if (rule.most > rule.least)
        snprintf(most, sizeof most, "..%.12g", rule.most);
    if (rule.share < 1)
        snprintf(share, sizeof share, "@%.12g", rule.share);
    snprintf(text, capacity, "%s=%.12g%s%s", TRAIT_KINDS[rule.trait].name, rule.least, most, share);
}

bool trait_rules_add(TraitRules *rules, TraitRule rule, Error *error) {
    if (rules->count == MOST_TRAIT_RULES)
        return FAIL(error, "traits are set more than %d times; drop some", MOST_TRAIT_RULES);
    rules->items[rules->count++] = rule;
    return true;
}

void trait_rules_apply(const TraitRules *rules, Random random, Journey *journey) {
    double rank = random_uniform(&random);
    for (const TraitRule *rule = rules->items; rule < rules->items + rules->count; rule++) {
        if (rank >= rule->share)
            continue;
        // A stream for each trait, so that setting one leaves the draws of the others as they were.
        Random own = random_branch(random, rule->trait);
        double value = rule->variate ? variate_draw(rule->variate, &own)
                                     : random_between(&own, rule->least, rule->most);
        if (rule->trait == TRAIT_SPEED)
            journey->preferred_speed = value;
        else
            traits_state(&journey->traits, rule->trait, value);
    }
}
