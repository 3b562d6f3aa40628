#include "env/scenario/scenario_file.h"

#include "core/memory.h"
#include "core/path.h"
#include "core/text.h"
#include "env/models/orca_model.h"
#include "env/scenario/doubts.h"
#include "env/scenario/footprints.h"
#include "env/scenario/source_file.h"
#include "env/scenario/stop_file.h"

#include <string.h>

enum { MOST_COSTLY_CORNERS = 256 };

static const Range DURATION = {TICK_SECONDS, LONGEST_TIME};

static bool read_draws(Values *values, Scenario *scenario) {
    const char *draws = values_text(values, "draws");
    scenario->even_draws = draws && strcmp(draws, "even") == 0;
    return !draws ||
           values_check_word(values, draws, "kind of draws", WORDS("independent", "even"));
}

static bool read_routes(Values *values, Scenario *scenario) {
    const char *routes = values_text(values, "routes");
    scenario->shortest_routes = routes && strcmp(routes, "shortest") == 0;
    return !routes ||
           values_check_word(values, routes, "kind of routes", WORDS("quickest", "shortest"));
}

static bool read_scene(Values *values, Scenario *scenario) {
    if (!values_check_keys(values, WORDS("walkable", "obstacles", "seconds", "patience", "warm_up",
                                         "routes", "draws", "recording")) ||
        !read_draws(values, scenario) || !read_routes(values, scenario) ||
        !text_copy(&scenario->recording, values_text(values, "recording"), values->error) ||
        !values_number(values, "warm_up", (Range){0, LONGEST_WAIT}, &scenario->warm_up) ||
        !values_number(values, "seconds", DURATION, &scenario->seconds) ||
        !values_number(values, "patience", (Range){1, 1e6}, &scenario->patience))
        return false;
    // Each is tried as it is added, so that a mistake gets its own line.
    const char *keys[] = {"walkable", "obstacles"};
    char **targets[] = {&scenario->walkable, &scenario->obstacles};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        Scene scene;
        if (!text_copy(targets[i], values_text(values, keys[i]), values->error) ||
            !scene_create(scenario->walkable, scenario->obstacles, &scene, values->error))
            return false;
        scene_free(&scene);
    }
    return true;
}

static bool read_obstacle(Values *values, Scenario *scenario) {
    PassingObstacle obstacle = {0};
    Scene shape = {0};
    bool ok = values_check_keys(values, WORDS("shape", "from", "until")) &&
              values_period(values, &obstacle.from, &obstacle.until) &&
              values_shape(values, "shape", &shape) &&
              text_copy(&obstacle.shape, values_text(values, "shape"), values->error);
    scene_free(&shape);
    scenario->passing[scenario->passing_count++] = obstacle;
    if (!ok || obstacle.from > 0 || isfinite(obstacle.until))
        return ok;
    // It never comes or goes, so it joins the walls that are stored with the simulation.
    scenario->passing_count--;
    ok = wkt_list_add(&scenario->obstacles, obstacle.shape, values->error);
    free(obstacle.shape);
    return ok;
}

static bool read_closed(Values *values, Goal *goal) {
    const char *closed = values_text(values, "closed");
    if (closed && strcmp(closed, "yes") == 0)
        goal->until = -LONGEST_WAIT;
    return !closed || values_check_word(values, closed, "answer", WORDS("yes", "no"));
}

static bool read_goal(Values *values, Scenario *scenario) {
    Goal *goal = &scenario->goals[scenario->goal_count++];
    return values_check_keys(values, WORDS("area", "from", "until", "closed")) &&
           values_period(values, &goal->from, &goal->until) && read_closed(values, goal) &&
           text_copy(&goal->name, values->section->name, values->error) &&
           values_area(values, scenario, &goal->shape);
}

static bool read_zone(Values *values, Scenario *scenario) {
    Zone *zone = &scenario->zones[scenario->zone_count++];
    zone->speed = zone->cost = 1;
    if (!values_check_keys(values, WORDS("area", "speed", "cost")) ||
        !values_area(values, scenario, &zone->shape) ||
        !values_number(values, "speed", (Range){0.1, 2}, &zone->speed) ||
        !values_number(values, "cost", (Range){1, 100}, &zone->cost))
        return false;
    size_t corners = 0;
    for (size_t i = 0; i < scenario->zone_count; i++)
        corners += scenario->zones[i].cost > 1 ? scenario->zones[i].shape.wall_count : 0;
    return corners <= MOST_COSTLY_CORNERS ||
           FAIL(values->error,
                "zones with a cost have %zu corners so far; simplify them to %d in all", corners,
                MOST_COSTLY_CORNERS);
}

static bool read_traits(Values *values, Population *population) {
    if (!ALLOCATE(population->variates, TRAIT_COUNT, values->error))
        return false;
    for (Trait trait = TRAIT_SPEED + 1; trait < TRAIT_COUNT; trait++) {
        const TraitKind *kind = &TRAIT_KINDS[trait];
        Variate *variate = &population->variates[trait];
        if (values_text(values, kind->name) &&
            (!values_variate(values, kind->name, (Range){kind->least, kind->most}, variate) ||
             !trait_rules_add(&population->traits,
                              (TraitRule){trait, variate->least, variate->most, 1, variate},
                              values->error)))
            return false;
    }
    return true;
}

static bool read_manner(Values *values, Population *population) {
    return values_number(values, "party_pace", (Range){0.1, 10}, &population->party_pace) &&
           values_number(values, "restlessness", (Range){0.01, 5}, &population->restlessness) &&
           values_variate(values, "spacing", (Range){0.05, 5}, &population->spacing) &&
           values_number(values, "looseness", (Range){0, 2}, &population->looseness) &&
           values_variate(values, "wander", (Range){0, 100}, &population->wander) &&
           values_variate(values, "unsteadiness", (Range){0, 10}, &population->unsteadiness);
}

static bool read_tuning(Values *values, Population *population) {
    for (Tune tune = 0; tune < TUNE_COUNT; tune++) {
        const TuneKind *kind = &TUNE_KINDS[tune];
        double *value = &population->tuning.values[tune];
        if (!values_number(values, kind->name, (Range){kind->least, kind->most}, value))
            return false;
        population->is_tuned |= *value > 0;
    }
    return true;
}

static bool read_population(Values *values, Scenario *scenario) {
    Population *population = &scenario->populations[scenario->population_count++];
    const char *keys[] = {[TRAIT_COUNT + TUNE_COUNT] = "model",
                          "w_comp",
                          "radius",
                          "party_pace",
                          "restlessness",
                          "spacing",
                          "looseness",
                          "wander",
                          "unsteadiness",
                          NULL};
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        keys[trait] = TRAIT_KINDS[trait].name;
    for (Tune tune = 0; tune < TUNE_COUNT; tune++)
        keys[TRAIT_COUNT + tune] = TUNE_KINDS[tune].name;
    bool ok =
        values_check_keys(values, keys) && read_traits(values, population) &&
        read_manner(values, population) && read_tuning(values, population) &&
        values_variate(values, "speed", (Range){SLOWEST_SPEED, TOP_SPEED}, &population->speed) &&
        values_variate(values, "radius", (Range){0.05, WIDEST_RADIUS}, &population->radius) &&
        values_complexity(values, &population->complexity) &&
        text_copy(&population->model_name, values_text(values, "model"), values->error);
    population->model_line = values->line;
    return ok;
}

static bool read_change(Values *values, Scenario *scenario) {
    Change *change = &scenario->changes[scenario->change_count++];
    change->population = SIZE_MAX;
    return values_check_keys(values, WORDS("at", "population", "w_comp")) &&
           values_require(values, "at") && values_require(values, "w_comp") &&
           values_number(values, "at", (Range){0, LONGEST_TIME}, &change->at) &&
           values_population(values, &change->population) &&
           values_complexity(values, &change->complexity);
}

// Kinds are read in this order, wherever they stand in the file.
static const char *const KINDS[] = {"scene",      "obstacle", "goal",   "stop",   "zone",
                                    "population", "source",   "errand", "change", NULL};
static bool (*const READERS[])(Values *, Scenario *) = {read_scene,  read_obstacle, read_goal,
                                                        stop_read,   read_zone,     read_population,
                                                        source_read, errand_read,   read_change};

static bool check_heading(Values *values, const Section *section) {
    values->line = section->line;
    if (!values_check_word(values, section->kind, "section", KINDS))
        return false;
    bool is_scene = strcmp(section->kind, "scene") == 0;
    bool is_referred_to =
        strcmp(section->kind, "goal") == 0 || strcmp(section->kind, "stop") == 0 ||
        strcmp(section->kind, "errand") == 0 || strcmp(section->kind, "population") == 0;
    if (is_referred_to && (!*section->name || strpbrk(section->name, ", \t")))
        return FAIL(values->error, "this %s needs a name of one word, as in [%s north]",
                    section->kind, section->kind);
    if (strcmp(section->kind, "stop") == 0 && strchr(section->name, '|'))
        return FAIL(values->error, "'|' joins stops in a 'via'; name this one without it");
    for (const Section *other = values->sections->items; other < section; other++)
        if (strcmp(other->kind, section->kind) == 0 &&
            (is_scene || (is_referred_to && strcmp(other->name, section->name) == 0)))
            return FAIL(values->error, "line %d has this heading already; merge or rename them",
                        other->line);
    return true;
}

static bool read_sections(Values *values, Scenario *scenario) {
    const Sections *sections = values->sections;
    size_t count = sections->count, capacity = scenario->population_count;
    Error *error = values->error;
    if (!RESERVE(scenario->populations, capacity, count + 1, error) ||
        !ALLOCATE(scenario->goals, count, error) || !ALLOCATE(scenario->stops, count, error) ||
        !ALLOCATE(scenario->zones, count, error) || !ALLOCATE(scenario->sources, count, error) ||
        !ALLOCATE(scenario->changes, count, error) || !ALLOCATE(scenario->passing, count, error))
        return false;
    memset(scenario->populations + 1, 0, count * sizeof(Population));
    for (size_t i = 0; i < count; i++)
        if (!check_heading(values, &sections->items[i]))
            return false;
    for (size_t kind = 0; kind < COUNT_OF(READERS); kind++)
        for (size_t i = 0; i < count; i++) {
            values->section = &sections->items[i];
            if (strcmp(values->section->kind, KINDS[kind]) == 0 && !READERS[kind](values, scenario))
                return false;
        }
    values->line = 1;
    return scenario->source_count > 0 ||
           FAIL(error, "nobody enters this scenario; add a [source] and a [goal NAME]");
}

bool scenario_parse(const char *label, const char *text, size_t size, Scenario *scenario,
                    Error *error) {
    Sections sections = {0};
    Values values = {&sections, .error = error};
    bool ok = scenario_create(NULL, NULL, scenario, error) &&
              sections_parse(text, size, &sections, &values.line, error) &&
              read_sections(&values, scenario) && doubts_find(&sections, scenario, error);
    sections_free(&sections);
    return ok || FAIL_AT(error, "%s:%d", label, values.line);
}
