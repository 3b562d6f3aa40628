#include "env/scenario/source_file.h"

#include "core/memory.h"
#include "env/scenario/way_file.h"
#include "env/scenario/words.h"

enum { LONGEST_NAME = 64, LARGEST_BURST = 10000 };

static const Range RATES = {1e-6, 1e4}; // people per second
static const double USUAL_BURST_SECONDS = 5;

bool source_take_candidate(Values *values, const char **text, const char *kind,
                           const char *stoppers, Candidates *list, bool *weighted) {
    char name[LONGEST_NAME] = "";
    *text += strspn(*text, " \t");
    size_t length = strcspn(*text, stoppers);
    memcpy(name, *text, length < LONGEST_NAME ? length : LONGEST_NAME - 1);
    char *colon = strrchr(name, ':');
    if (colon && !values_find(values, kind, name))
        *colon = '\0';
    *text += strlen(name);
    Candidate candidate = {.weight = 1};
    if (!*name)
        return FAIL(values->error, "a %s's name is missing; drop the stray sign or add one", kind);
    if (!values_refer(values, kind, name, &candidate.index))
        return false;
    *weighted = take_word(text, ":");
    if (*weighted && (!take_number(text, &candidate.weight) || candidate.weight < 0 ||
                      candidate.weight > LONGEST_TIME))
        return FAIL(values->error, "'%s:' needs a number of 0 or more after it", name);
    if (!RESERVE(list->items, list->capacity, list->count + 1, values->error))
        return false;
    list->items[list->count++] = candidate;
    list->total += candidate.weight;
    return true;
}

static bool read_goals(Values *values, Source *source) {
    const char *text = values_text(values, "goals");
    if (!text)
        return true;
    for (bool weighted; *(text += strspn(text, ", \t"));)
        if (!source_take_candidate(values, &text, "goal", ", \t", &source->goals, &weighted))
            return false;
    return source->goals.total > 0 || FAIL(values->error, "'goals' names no goal; list some");
}

static bool take_step(Values *values, const char **text, Step *step) {
    do {
        bool weighted = false;
        if (!source_take_candidate(values, text, "stop", ",| \t", &step->stops, &weighted))
            return false;
        if (step->stops.count > 1 && weighted != step->by_chance)
            return FAIL(values->error, "of stops joined by '|', give each a chance, or none");
        step->by_chance = weighted;
    } while (take_word(text, "|"));
    return !step->by_chance || step->stops.total <= 1.001 ||
           FAIL(values->error,
                "the chances of a step come to %g; keep them to 1 at most, with 0.3 for 30%%",
                step->stops.total);
}

static bool read_via(Values *values, Source *source) {
    const char *text = values_text(values, "via");
    source->states_legs = text || source->delay.most > 0;
    if (!text || (strcmp(text, "none") == 0 && !values_find(values, "stop", text)))
        return true;
    if (!ALLOCATE(source->steps, MOST_VIA_STEPS, values->error))
        return false;
    while (*(text += strspn(text, ", \t"))) {
        if (source->step_count == MOST_VIA_STEPS)
            return FAIL(values->error, "'via' has more than %d steps; drop some", MOST_VIA_STEPS);
        if (!take_step(values, &text, &source->steps[source->step_count++]))
            return false;
    }
    return true;
}

static bool read_choice(Values *values, Source *source) {
    const char *const *words = WORDS("random", "nearest", "quickest");
    const char *word = values_text(values, "choose");
    if (!word)
        return true;
    if (!values_check_word(values, word, "way to choose", words))
        return false;
    while (strcmp(word, words[source->choice]) != 0)
        source->choice++;
    return source->way_count == 0 || source->choice == CHOOSE_AT_RANDOM ||
           FAIL(values->error,
                "ways are picked by their weights; drop 'choose', or list 'goals' instead");
}

static bool check_purpose(Values *values, const Source *source) {
    bool has_purpose = source->goals.count > 0 || source->delay.most > 0;
    for (size_t i = 0; i < source->step_count; i++)
        has_purpose |= !source->steps[i].by_chance;
    return has_purpose || values_require(values, "goals");
}

static bool take_rate_step(const char **text, Source *source) {
    RateStep step = {0};
    if (!take_number(text, &step.rate) ||
        (step.rate != 0 && (step.rate < RATES.least || step.rate > RATES.most)) ||
        (take_word(text, "from") && !take_number(text, &step.from)) || step.from < 0 ||
        step.from > LONGEST_TIME ||
        (source->rate_count > 0 && step.from <= source->rates[source->rate_count - 1].from))
        return false;
    if (source->rate_count == 0 && step.from > 0)
        source->rates[source->rate_count++] = (RateStep){0};
    source->rates[source->rate_count++] = step;
    return true;
}

static bool read_rate(Values *values, Source *source) {
    const char *whole = values_text(values, "rate"), *text = whole;
    if (!text)
        return true;
    size_t steps = 1;
    for (const char *at = text; *at; at++)
        steps += *at == ',';
    if (steps > MOST_RATE_STEPS)
        return FAIL(values->error, "'rate' has more than %d steps; join some", MOST_RATE_STEPS);
    if (!ALLOCATE(source->rates, steps + 1, values->error))
        return false;
    bool ok = take_rate_step(&text, source), sends = false;
    while (ok && take_word(&text, ","))
        ok = take_rate_step(&text, source);
    for (size_t i = 0; i < source->rate_count; i++)
        sends |= source->rates[i].rate > 0;
    if (ok && !*text && !sends && source->way_count > 0) {
        source->count = 0; // a fitted place's entrance is closed so, and keeps its ways
        return true;
    }
    if (!ok || *text || !sends)
        return FAIL(values->error,
                    "rate is '%.40s'; give a number from %g to %g, or steps in order of time, as "
                    "in '0.2, 1.5 from 60, 0 from 120'",
                    whole, RATES.least, RATES.most);
    double last = source->rates[source->rate_count - 1].from;
    return values_number(values, "repeat", (Range){last + 1, LONGEST_TIME}, &source->repeat);
}

static bool read_timetable(Values *values, Source *source) {
    source->burst_seconds = variate_between(USUAL_BURST_SECONDS, USUAL_BURST_SECONDS);
    if (!read_rate(values, source) ||
        !values_whole_number(values, "count", (Range){1, MOST_AGENTS}, &source->count) ||
        !values_period(values, &source->from, &source->until) ||
        !values_count(values, "group_size", LARGEST_GROUP, &source->group_size) ||
        !values_count(values, "burst", LARGEST_BURST, &source->burst) ||
        !values_variate(values, "burst_seconds", (Range){0, 3600}, &source->burst_seconds) ||
        !values_need(values, "repeat", "rate") || !values_need(values, "burst", "rate") ||
        !values_need(values, "burst_seconds", "burst"))
        return false;
    values->line = values->section->line;
    return source->rate_count > 0 || isfinite(source->count) ||
           FAIL(values->error, "this source sends nobody; give it a 'rate', a 'count' or both");
}

static bool read_plans(Values *values, Source *source) {
    return values_variate(values, "delay", (Range){0, LONGEST_WAIT}, &source->delay) &&
           read_via(values, source) && read_choice(values, source) &&
           values_number(values, "detour", (Range){0, 1e6}, &source->detour) &&
           values_need(values, "detour", "via");
}

// A source in a goal's area is the same door, and keeps its hours. Nor does anyone come whose every
// goal is closed throughout.
static void heed_goals(const char *area, const Scenario *scenario, Source *source) {
    bool leads_out = source->goals.count == 0;
    for (size_t i = 0; i < source->goals.count; i++)
        leads_out |= source->goals.items[i].weight > 0 &&
                     scenario->goals[source->goals.items[i].index].until > 0;
    for (const Goal *door = scenario->goals; door < scenario->goals + scenario->goal_count; door++)
        if (strcmp(door->name, area) == 0) {
            source->from = greater(source->from, door->from);
            source->until = lesser(source->until, door->until);
        }
    source->count = leads_out && source->until > source->from ? source->count : 0;
}

bool source_read(Values *values, Scenario *scenario) {
    Source *source = &scenario->sources[scenario->source_count++];
    *source = (Source){.count = INFINITY, .group_size = variate_between(1, 1), .detour = INFINITY};
    bool ok =
        values_check_keys(values, WORDS("area", "goals", "population", "rate", "count",
                                        "group_size", "from", "until", "via", "delay", "detour",
                                        "choose", "repeat", "burst", "burst_seconds", "ways")) &&
        text_copy(&source->name, values->section->name, values->error) &&
        values_area(values, scenario, &source->shape) && read_goals(values, source) &&
        ways_read(values, scenario, source) && values_population(values, &source->population) &&
        read_plans(values, source) && check_purpose(values, source) &&
        read_timetable(values, source);
    if (ok)
        heed_goals(values_text(values, "area"), scenario, source);
    return ok;
}

bool errand_read(Values *values, Scenario *scenario) {
    Source *errand = &scenario->sources[scenario->source_count++];
    *errand = (Source){.is_errand = true, .detour = INFINITY};
    return values_check_keys(values, WORDS("goals", "via", "delay", "detour", "choose")) &&
           text_copy(&errand->name, values->section->name, values->error) &&
           read_goals(values, errand) && read_plans(values, errand);
}
