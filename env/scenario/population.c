#include "env/scenario/population.h"

#include "core/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool range_read_number(const char *text, Range allowed, double *number) {
    return text_to_number(text, number) && *number >= allowed.least && *number <= allowed.most;
}

bool range_parse(const char *key, const char *text, Range allowed, Range *range, Error *error) {
    char least[32] = "", joiner[4] = "", most[32] = "", rest = 0;
    int words = sscanf(text, "%31s %3s %31s %c", least, joiner, most, &rest);
    return ((words == 1 || (words == 3 && strcmp(joiner, "to") == 0)) &&
            range_read_number(least, allowed, &range->least) &&
            range_read_number(words == 1 ? least : most, (Range){range->least, allowed.most},
                              &range->most)) ||
           FAIL(error, "%s is '%.40s'; give a number, or 'LOW to HIGH', within %g to %g", key, text,
                allowed.least, allowed.most);
}

bool population_set_trait(Population *population, Trait trait, const char *range, Error *error) {
    const TraitKind *kind = &TRAIT_KINDS[trait];
    Range allowed = {kind->least, kind->most};
    if (trait == TRAIT_SPEED)
        return range_parse(kind->name, range, allowed, &population->speed, error);
    population->stated_traits |= 1U << trait;
    return range_parse(kind->name, range, allowed, &population->traits[trait], error);
}

static bool assign(Population *population, char *assignment, Error *error) {
    char *name = strsep(&assignment, "=");
    name += strspn(name, " ");
    for (size_t end = strlen(name); end > 0 && name[end - 1] == ' ';)
        name[--end] = '\0';
    Trait trait = TRAIT_SPEED;
    return trait_find(name, &trait, error) &&
           population_set_trait(population, trait, assignment ? assignment : "", error);
}

bool population_set_traits(Population *population, const char *list, Error *error) {
    char *copy = NULL;
    bool ok = text_copy(&copy, list, error);
    for (char *rest = copy; ok && rest;)
        ok = assign(population, strsep(&rest, ","), error);
    free(copy);
    return ok;
}
