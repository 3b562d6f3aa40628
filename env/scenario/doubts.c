#include "env/scenario/doubts.h"

#include "core/text.h"
#include "env/scenario/area.h"

#include <string.h>

// In metres: a stop that lies no deeper in a wall is a counter, which people stand before.
static const double COUNTER_DEPTH = 0.5;

static bool lists(const Candidates *candidates, size_t index) {
    for (size_t i = 0; i < candidates->count; i++)
        if (candidates->items[i].index == index)
            return true;
    return false;
}

static bool is_called_at(const Scenario *scenario, size_t stop) {
    bool found = false;
    for (const Source *source = scenario->sources;
         source < scenario->sources + scenario->source_count; source++) {
        for (size_t i = 0; i < source->step_count; i++)
            found |= lists(&source->steps[i].stops, stop);
        for (size_t i = 0; i < source->way_count; i++)
            found |= lists(&source->ways[i].stops, stop);
    }
    return found;
}

static bool doubt_stop(const Scenario *scenario, const Scene *walls, size_t index, char **text,
                       Error *error) {
    const Stop *stop = &scenario->stops[index];
    if (!is_called_at(scenario, index))
        return text_format(text, error, "nobody goes to the stop '%s'; name it in a source's 'via'",
                           stop->name);
    Random random = random_stream(0, "doubts", index);
    Vec2 at = area_draw(&stop->shape, walls, &random), free = scene_nearest_free(walls, at, 0);
    return vec2_distance(at, free) <= COUNTER_DEPTH + stop->around ||
           text_format(text, error,
                       "the stop '%s' is not on free ground, so people will stand near %.1f %.1f; "
                       "move its area",
                       stop->name, free.x, free.y);
}

static bool has_open_goal(const Scenario *scenario, const Source *source, double t) {
    bool found = t < source->from || t >= scenario->seconds;
    for (const Candidate *goal = source->goals.items;
         goal < source->goals.items + source->goals.count; goal++)
        found |= goal->weight > 0 && goal_is_open(&scenario->goals[goal->index], scenario_tick(t));
    return found;
}

static bool doubt_source(const Scenario *scenario, const Source *source, char **text,
                         Error *error) {
    if (source->goals.count == 0 || source->count == 0)
        return true;
    double first = has_open_goal(scenario, source, source->from) ? INFINITY : source->from;
    for (size_t i = 0; i < source->goals.count; i++) {
        double shuts = scenario->goals[source->goals.items[i].index].until;
        first = has_open_goal(scenario, source, shuts) ? first : lesser(first, shuts);
    }
    return isinf(first) ||
           text_format(text, error,
                       "at %g s none of this source's goals is open, so its people use a shut one; "
                       "add a goal, or keep them out with an [obstacle]",
                       first);
}

static bool is_kind(const Section *section, const char *kind) {
    return strcmp(section->kind, kind) == 0;
}

bool doubts_find(const Sections *sections, Scenario *scenario, Error *error) {
    Scene walls = {0};
    bool ok = scenario->stop_count == 0 ||
              scene_create(scenario->walkable, scenario->obstacles, &walls, error);
    size_t stops = 0, sources = 0, populations = 1; // the first is not the file's
    for (size_t i = 0; ok && i < sections->count && scenario->doubt_count < MOST_DOUBTS; i++) {
        const Section *section = &sections->items[i];
        char *text = NULL;
        if (is_kind(section, "stop"))
            ok = doubt_stop(scenario, &walls, stops++, &text, error);
        else if (is_kind(section, "source"))
            ok = doubt_source(scenario, &scenario->sources[sources++], &text, error);
        else if (is_kind(section, "population") && !scenario_is_peopled(scenario, populations++))
            ok = text_format(&text, error,
                             "nobody belongs to this population; give a source 'population = %s'",
                             section->name);
        else if (is_kind(section, "zone") && !section_find(section, "speed") &&
                 !section_find(section, "cost"))
            ok = text_copy(&text, "this zone does nothing; give it a 'speed' or a 'cost'", error);
        if (text)
            scenario->doubts[scenario->doubt_count++] = (Doubt){section->line, text};
    }
    scene_free(&walls);
    return ok;
}
