#include "env/scenario/scenario.h"

#include "core/memory.h"
#include "core/text.h"
#include "env/replay.h"
#include "env/scenario/timetable.h"

#include <string.h>

bool scenario_create(const char *walkable, const char *obstacles, Scenario *scenario,
                     Error *error) {
    *scenario = (Scenario){.bounds = box_empty(),
                           .seconds = INFINITY,
                           .patience = USUAL_PATIENCE,
                           .most_people = SIZE_MAX};
    if (!ALLOCATE(scenario->populations, 1, error))
        return false;
    scenario->population_count = 1;
    return text_copy(&scenario->walkable, walkable, error) &&
           text_copy(&scenario->obstacles, obstacles, error);
}

void complexity_free(Complexity *complexity) {
    free(complexity->dataset);
    free(complexity->values);
    *complexity = (Complexity){0};
}

static void source_free(Source *source) {
    for (size_t i = 0; i < source->step_count; i++)
        free(source->steps[i].stops.items);
    free(source->steps);
    for (size_t i = 0; i < source->way_count; i++)
        free(source->ways[i].stops.items);
    free(source->ways);
    free(source->name);
    free(source->goals.items);
    free(source->rates);
    scene_free(&source->shape);
}

void scenario_free(Scenario *scenario) {
    for (size_t i = 0; i < scenario->doubt_count; i++)
        free(scenario->doubts[i].text);
    for (size_t i = 0; i < scenario->population_count; i++) {
        free(scenario->populations[i].model_name);
        free(scenario->populations[i].variates);
        complexity_free(&scenario->populations[i].complexity);
    }
    for (size_t i = 0; i < scenario->entrant_count; i++)
        free(scenario->entrants[i].person);
    for (size_t i = 0; i < scenario->goal_count; i++) {
        free(scenario->goals[i].name);
        scene_free(&scenario->goals[i].shape);
    }
    for (size_t i = 0; i < scenario->stop_count; i++) {
        free(scenario->stops[i].name);
        free(scenario->stops[i].line);
        scene_free(&scenario->stops[i].shape);
    }
    for (size_t i = 0; i < scenario->zone_count; i++)
        scene_free(&scenario->zones[i].shape);
    for (size_t i = 0; i < scenario->source_count; i++)
        source_free(&scenario->sources[i]);
    for (size_t i = 0; i < scenario->change_count; i++)
        complexity_free(&scenario->changes[i].complexity);
    for (size_t i = 0; i < scenario->passing_count; i++)
        free(scenario->passing[i].shape);
    free(scenario->recording);
    free(scenario->walkable);
    free(scenario->obstacles);
    free(scenario->populations);
    free(scenario->entrants);
    free(scenario->goals);
    free(scenario->stops);
    free(scenario->zones);
    free(scenario->sources);
    free(scenario->changes);
    free(scenario->passing);
    *scenario = (Scenario){0};
}

// Until the entrants are sorted, `group` holds their track's index and breaks ties.
static int earlier_entrant(const void *left, const void *right) {
    const Journey *a = &((const Entrant *)left)->journey, *b = &((const Entrant *)right)->journey;
    if (a->start_tick != b->start_tick)
        return a->start_tick < b->start_tick ? -1 : 1;
    return a->group < b->group ? -1 : 1;
}

bool scenario_from_recording(const Dataset *dataset, const Recording *recording,
                             const double *w_comp, bool paced, Scenario *scenario, Error *error) {
    Path path = {0};
    bool ok = scenario_create(dataset->walkable, dataset->obstacles, scenario, error) &&
              ALLOCATE(scenario->entrants, recording->count, error);
    for (size_t i = 0; ok && i < recording->count; i++) {
        ok = path_resample(&recording->tracks[i], &path, error);
        if (!ok || path.count < 2)
            continue;
        Entrant *entrant = &scenario->entrants[scenario->entrant_count++];
        entrant->journey = path_journey(&path, w_comp[i]);
        entrant->journey.group = (uint32_t)i;
        if (!paced)
            entrant->journey.travel_time = 0;
        ok = text_copy(&entrant->person, recording->tracks[i].person, error);
    }
    path_free(&path);
    if (!ok || scenario->entrant_count == 0)
        return ok;
    qsort(scenario->entrants, scenario->entrant_count, sizeof(Entrant), earlier_entrant);
    for (size_t i = 0; i < scenario->entrant_count; i++)
        scenario->entrants[i].journey.group = GROUP_UNSTATED;
    scenario->bounds = recording_bounds(recording);
    scenario->start = (double)scenario->entrants[0].journey.start_tick / TICKS_PER_SECOND;
    return true;
}

bool goal_is_open(const Goal *goal, int64_t tick) {
    return (goal->from == 0 || tick >= scenario_tick(goal->from)) &&
           tick < scenario_tick(goal->until);
}

int64_t scenario_tick(double seconds) {
    // The slack absorbs rounding, which reaches 1e-5 ticks in times counted from 1970.
    return seconds > 100 * LONGEST_TIME ? INT64_MAX
                                        : (int64_t)ceil(seconds * TICKS_PER_SECOND - 1e-3);
}

bool wkt_list_add(char **list, const char *wkt, Error *error) {
    static const char OPENING[] = "GEOMETRYCOLLECTION(";
    char *earlier = *list;
    if (!earlier)
        return text_copy(list, wkt, error);
    size_t length = strlen(earlier);
    bool is_list = strncmp(earlier, OPENING, strlen(OPENING)) == 0 && earlier[length - 1] == ')';
    *list = NULL;
    bool ok = text_format(list, error, "%s%.*s, %s)", is_list ? "" : OPENING,
                          (int)(length - is_list), earlier, wkt);
    free(earlier);
    return ok;
}

bool scenario_scene_at(const Scenario *scenario, int64_t tick, Scene *scene, Error *error) {
    char *obstacles = NULL;
    tick = tick > 0 ? tick : 0; // a warm-up has the walls of the start
    bool ok = text_copy(&obstacles, scenario->obstacles, error);
    for (size_t i = 0; ok && i < scenario->passing_count; i++) {
        const PassingObstacle *obstacle = &scenario->passing[i];
        if (tick >= scenario_tick(obstacle->from) && tick < scenario_tick(obstacle->until))
            ok = wkt_list_add(&obstacles, obstacle->shape, error);
    }
    ok = ok && scene_create(scenario->walkable, obstacles, scene, error);
    free(obstacles);
    return ok;
}

const Complexity *scenario_complexity_at(const Scenario *scenario, size_t population,
                                         int64_t tick) {
    const Change *latest = NULL;
    for (size_t i = 0; i < scenario->change_count; i++) {
        const Change *change = &scenario->changes[i];
        if ((change->population == population || change->population == SIZE_MAX) &&
            scenario_tick(change->at) <= tick && (!latest || change->at >= latest->at))
            latest = change;
    }
    return latest ? &latest->complexity : &scenario->populations[population].complexity;
}

bool scenario_scale_visitors(Scenario *scenario, double factor, Error *error) {
    if (scenario->source_count == 0)
        return FAIL(error, "only a scenario's sources can send more or fewer visitors; use "
                           "--agents, or 'footfall fit' the recording first");
    for (size_t i = 0; i < scenario->source_count; i++) {
        Source *source = &scenario->sources[i];
        for (size_t k = 0; k < source->rate_count; k++)
            source->rates[k].rate *= factor;
        source->count = round(source->count * factor);
        if (isfinite(source->count) && source->count > MOST_AGENTS)
            return FAIL(error, "a source would send %.0f people; keep it to %d", source->count,
                        MOST_AGENTS);
    }
    return true;
}

bool scenario_check_size(const Scenario *scenario, Error *error) {
    if (scenario->source_count > 0 && scenario->sources[0].is_errand)
        return FAIL(error,
                    "it has only errands, which are for the library's agents; add a [source]");
    for (size_t i = 0; scenario->most_people == SIZE_MAX && i < scenario->source_count; i++) {
        const Source *source = &scenario->sources[i];
        double end = lesser(source->until, scenario->seconds);
        if (isinf(source->count) &&
            source_time_for(source, source->from - scenario->warm_up, MOST_SENT) < end)
            return FAIL(error,
                        "source %zu would send over %d people in %g s; lower its rate, or end the "
                        "run sooner",
                        i + 1, MOST_SENT, end);
    }
    return true;
}

bool scenario_is_endless(const Scenario *scenario) {
    bool endless = false;
    for (size_t i = 0; i < scenario->source_count; i++) {
        const Source *source = &scenario->sources[i];
        endless |= isinf(source->count) && isinf(source->until) &&
                   (source->repeat > 0 || source->rates[source->rate_count - 1].rate > 0);
    }
    return endless && isinf(scenario->seconds) && scenario->most_people == SIZE_MAX;
}

static bool complexity_from_variate(const char *text, Complexity *complexity, Error *error) {
    enum { VALUES = 256 };
    Variate variate;
    if (!variate_parse(text, (Range){0, 1}, &variate, error))
        return FAIL_AT(error, "w_comp is '%.40s'", text);
    if (!ALLOCATE(complexity->values, VALUES, error))
        return false;
    for (int i = 0; i < VALUES; i++)
        complexity->values[complexity->count++] = variate_at(&variate, (i + 0.5) / VALUES);
    return true;
}

// A dataset's name may be any text, so this asks for more than a bracket.
static bool is_variate(const char *text) {
    Variate variate;
    Error ignored;
    return strstr(text, "normal(") || strstr(text, "exponential(") || strstr(text, "quantiles(") ||
           (variate_parse(text, (Range){0, 1}, &variate, &ignored) && variate.most > variate.least);
}

bool complexity_parse(const char *text, Complexity *complexity, Error *error) {
    complexity_free(complexity);
    double value = 0;
    if (is_variate(text))
        return complexity_from_variate(text, complexity, error);
    if (!text_to_number(text, &value))
        return text_copy(&complexity->dataset, text, error);
    if (value < 0 || value > 1)
        return FAIL(error, "w_comp is %g; give a number from 0 to 1, or a dataset to draw from",
                    value);
    if (!ALLOCATE(complexity->values, 1, error))
        return false;
    complexity->values[complexity->count++] = value;
    return true;
}

double complexity_pick(const Complexity *complexity, double draw, double otherwise) {
    return complexity->count ? complexity->values[(size_t)(draw * (double)complexity->count)]
                             : otherwise;
}
