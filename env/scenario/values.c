#include "env/scenario/values.h"

#include "core/memory.h"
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

bool values_need(Values *values, const char *key, const char *other) {
    return !values_text(values, key) || section_find(values->section, other) ||
           FAIL(values->error, "'%s' means nothing without '%s'; add that or drop this line", key,
                other);
}

bool values_check_word(Values *values, const char *word, const char *what,
                       const char *const *words) {
    char list[512] = "";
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
           FAIL(values->error, "%s is '%.40s'; give a number from %g to %.9g", key, text,
                allowed.least, allowed.most);
}

bool values_whole_number(Values *values, const char *key, Range allowed, double *number) {
    return values_number(values, key, allowed, number) &&
           (*number == floor(*number) ||
            FAIL(values->error, "%s is %g; give a whole number", key, *number));
}

bool values_variate(Values *values, const char *key, Range allowed, Variate *variate) {
    const char *text = values_text(values, key);
    if (!text || variate_parse(text, allowed, variate, values->error))
        return true;
    Error remedy = *values->error;
    return FAIL(values->error, "%s is '%.40s'; %s", key, text, remedy.message);
}

bool values_count(Values *values, const char *key, double most, Variate *variate) {
    if (!values_variate(values, key, (Range){1, most}, variate))
        return false;
    bool whole = variate->kind != VARIATE_EVEN ||
                 (variate->least == floor(variate->least) && variate->most == floor(variate->most));
    for (size_t i = 0; variate->kind == VARIATE_WEIGHTED && i < variate->count; i++)
        whole &= variate->values[i] == floor(variate->values[i]);
    return whole || FAIL(values->error, "%s is a count; give whole numbers", key);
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

const Section *values_find(const Values *values, const char *kind, const char *name) {
    for (size_t i = 0; i < values->sections->count; i++) {
        const Section *section = &values->sections->items[i];
        if (strcmp(section->kind, kind) == 0 && strcmp(section->name, name) == 0)
            return section;
    }
    return NULL;
}

bool values_area(Values *values, Scenario *scenario, Scene *shape) {
    if (!values_require(values, "area"))
        return false;
    const char *text = values_text(values, "area");
    const Section *own = values->section, *named = values_find(values, "goal", text);
    named = named ? named : values_find(values, "stop", text);
    if (!named && !strpbrk(text, "( "))
        return FAIL(values->error, "area is '%.40s'; give WKT, or the name of a goal or stop",
                    text);
    values->section = named ? named : own;
    bool ok = values_shape(values, "area", shape);
    values->section = own;
    if (ok)
        scenario->bounds =
            box_including(box_including(scenario->bounds, shape->bounds.min), shape->bounds.max);
    return ok;
}

// The first population is that of sources which name none, so the file's own count from 1.
bool values_population(Values *values, size_t *population) {
    const char *name = values_text(values, "population");
    if (name && !values_refer(values, "population", name, population))
        return false;
    *population += name != NULL;
    return true;
}

// Among the first of that kind; NULL if none is near.
static const char *nearest_name(const Sections *sections, const char *kind, const char *name) {
    const char *names[256];
    size_t count = 0;
    for (size_t i = 0; i < sections->count && count < COUNT_OF(names); i++)
        if (strcmp(sections->items[i].kind, kind) == 0)
            names[count++] = sections->items[i].name;
    return text_nearest(name, names, count);
}

static bool fail_to_refer(Values *values, const char *kind, const char *name) {
    double number = 0;
    if (text_to_number(name, &number) && strcmp(kind, "population") != 0)
        return FAIL(values->error,
                    "no %s is named '%.60s'; put a colon before a number, as in 'NAME: 0.5'", kind,
                    name);
    if (strcmp(kind, "stop") == 0 && values_find(values, "goal", name))
        return FAIL(values->error,
                    "'%s' is a goal, and no stop; add [stop NAME] with 'area = %s' and name that",
                    name, name);
    const char *nearest = nearest_name(values->sections, kind, name);
    if (nearest)
        return FAIL(values->error, "no %s is named '%.60s'; did you mean '%s'?", kind, name,
                    nearest);
    return FAIL(values->error, "no %s is named '%.60s'; correct the name or add [%s %.60s]", kind,
                name, kind, name);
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
    return fail_to_refer(values, kind, name);
}
