#include "env/scenario/values.h"

#include "core/text.h"

#include <stdio.h>
#include <string.h>

const char *values_text(Values *values, const char *key) {
    const Setting *setting = section_find(values->section, key);
    values->line = setting ? setting->line : values->section->line;
    return setting ? setting->value : NULL;
}

bool values_require(Values *values, const char *key) {
    return values_text(values, key) ||
           FAIL(values->error, "this %s has no '%s'; add a line '%s = ...'", values->section->kind,
                key, key);
}

bool values_check_word(Values *values, const char *word, const char *what,
                       const char *const *words) {
    char list[256] = "";
    size_t count = 0;
    for (; words[count]; count++) {
        if (strcmp(word, words[count]) == 0)
            return true;
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", count ? ", " : "", words[count]);
    }
    const char *nearest = text_nearest(word, words, count);
    return nearest ? FAIL(values->error, "unknown %s '%s'; did you mean '%s'?", what, word, nearest)
                   : FAIL(values->error, "unknown %s '%s'; use one of %s", what, word, list);
}

bool values_check_keys(Values *values, const char *const *keys) {
    for (size_t i = 0; i < values->section->count; i++) {
        const Setting *setting = &values->section->settings[i];
        values->line = setting->line;
        if (!values_check_word(values, setting->key, "key", keys))
            return false;
        if (!*setting->value)
            return FAIL(values->error, "'%s' has no value; give one or drop the line",
                        setting->key);
    }
    return true;
}

static bool read_number(const char *text, Range allowed, double *number) {
    return text_to_number(text, number) && *number >= allowed.least && *number <= allowed.most;
}

bool values_number(Values *values, const char *key, Range allowed, double *number) {
    const char *text = values_text(values, key);
    return !text || read_number(text, allowed, number) ||
           FAIL(values->error, "%s is '%.40s'; give a number from %g to %g", key, text,
                allowed.least, allowed.most);
}

bool values_whole_number(Values *values, const char *key, Range allowed, double *number) {
    return values_number(values, key, allowed, number) &&
           (*number == floor(*number) ||
            FAIL(values->error, "%s is %g; give a whole number", key, *number));
}

bool values_range(Values *values, const char *key, Range allowed, Range *range) {
    const char *text = values_text(values, key);
    if (!text)
        return true;
    char least[32] = "", joiner[4] = "", most[32] = "", rest = 0;
    int words = sscanf(text, "%31s %3s %31s %c", least, joiner, most, &rest);
    return ((words == 1 || (words == 3 && strcmp(joiner, "to") == 0)) &&
            read_number(least, allowed, &range->least) &&
            read_number(words == 1 ? least : most, (Range){range->least, allowed.most},
                        &range->most)) ||
           FAIL(values->error, "%s is '%.40s'; give a number, or 'LOW to HIGH', within %g to %g",
                key, text, allowed.least, allowed.most);
}

bool values_period(Values *values, double *from, double *until) {
    *from = 0;
    *until = INFINITY;
    return values_number(values, "from", (Range){0, LONGEST_TIME}, from) &&
           values_number(values, "until", (Range){0, LONGEST_TIME}, until) &&
           (*until > *from ||
            FAIL(values->error, "'until' is not after 'from', %g s; raise it", *from));
}

bool values_complexity(Values *values, Complexity *complexity) {
    const char *text = values_text(values, "w_comp");
    bool ok = !text || complexity_parse(text, complexity, values->error);
    complexity->line = values->line;
    return ok;
}

bool values_shape(Values *values, const char *key, Scene *shape) {
    return values_require(values, key) &&
           scene_create_shape(key, values_text(values, key), shape, values->error) &&
           (shape->wall_count > 0 ||
            FAIL(values->error, "%s is empty; give a point, line or polygon", key));
}

bool values_refer(Values *values, const char *kind, const char *name, size_t *index) {
    *index = 0;
    for (size_t i = 0; i < values->sections->count; i++) {
        const Section *section = &values->sections->items[i];
        if (strcmp(section->kind, kind) != 0)
            continue;
        if (strcmp(section->name, name) == 0)
            return true;
        ++*index;
    }
    return FAIL(values->error, "no %s is named '%.60s'; correct the name or add [%s %.60s]", kind,
                name, kind, name);
}
