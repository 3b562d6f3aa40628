#include "env/scenario/way_file.h"

#include "core/memory.h"
#include "env/scenario/source_file.h"
#include "env/scenario/words.h"

enum { MOST_WAYS = 1000 };

static const double FARTHEST = 1e8;        // m from the origin
static const Range SPREADS = {0.01, 1000}; // m
static const Range PACES = {0.1, 10};

static bool take_node(const char **text, RibbonNode *node) {
    bool ok = take_number(text, &node->at.x) && take_number(text, &node->at.y) &&
              take_number(text, &node->spread) && fabs(node->at.x) <= FARTHEST &&
              fabs(node->at.y) <= FARTHEST && node->spread >= 0 && node->spread <= SPREADS.most;
    node->spread = greater(node->spread, SPREADS.least);
    return ok;
}

static bool take_ribbon(const char **text, Ribbon *ribbon, Error *error) {
    bool ok = take_word(text, "along") && take_word(text, "(");
    do
        ok = ok && ribbon->count < MOST_RIBBON_NODES &&
             take_node(text, &ribbon->nodes[ribbon->count++]);
    while (ok && take_word(text, ","));
    return (ok && ribbon->count >= 2 && take_word(text, ")")) ||
           FAIL(error,
                "expected 2 to %d points of X Y SPREAD, as in 'east: 3 along (0 1 0.5, 9 2 0.8)'",
                MOST_RIBBON_NODES);
}

// Leaves alone the next way's goal, even if its name begins with the word.
static bool take_clause(const char **text, const char *word) {
    const char *after = *text;
    if (!take_word(&after, word) || (*after != ' ' && *after != '\t' && *after != '('))
        return false;
    *text = after;
    return true;
}

static bool take_setting(const char **text, const char *word, Range allowed, double *value,
                         Error *error) {
    return !take_clause(text, word) ||
           (take_number(text, value) && *value >= allowed.least && *value <= allowed.most) ||
           FAIL(error, "'%s' needs a number from %g to %g after it", word, allowed.least,
                allowed.most);
}

static bool take_stops(Values *values, const char **text, Way *way) {
    if (!take_clause(text, "via"))
        return true;
    bool ok = take_word(text, "("), weighted = false;
    do {
        if (ok && !source_take_candidate(values, text, "stop", ",) \t", &way->stops, &weighted))
            return false;
        ok = ok && way->stops.count <= MOST_WAY_STOPS &&
             way->stops.items[way->stops.count - 1].weight <= 1;
    } while (ok && take_word(text, ","));
    if (!ok || !take_word(text, ")"))
        return FAIL(values->error,
                    "expected up to %d stops with chances up to 1, as in 'via (kiosk: 0.2, bench)'",
                    MOST_WAY_STOPS);
    for (size_t i = 0; i < way->stops.count; i++)
        way->steps[i] = (Step){.stops = {&way->stops.items[i], 1, 1, way->stops.items[i].weight},
                               .by_chance = true};
    return true;
}

static bool take_way(Values *values, const char **text, Source *source, Way *way) {
    bool weighted = false;
    return source_take_candidate(values, text, "goal", ", \t", &source->goals, &weighted) &&
           take_ribbon(text, &way->ribbon, values->error) &&
           take_setting(text, "keep", (Range){-1, 1}, &way->ribbon.keep, values->error) &&
           take_setting(text, "pace", PACES, &way->pace, values->error) &&
           take_stops(values, text, way);
}

bool ways_read(Values *values, Scenario *scenario, Source *source) {
    const char *text = values_text(values, "ways");
    if (!text)
        return true;
    if (source->goals.count > 0)
        return FAIL(values->error, "each way names its own goal; drop 'goals' or 'ways'");
    for (size_t capacity = 0; *(text += strspn(text, ", \t"));) {
        if (source->way_count == MOST_WAYS)
            return FAIL(values->error, "there are more than %d ways; drop some", MOST_WAYS);
        if (!RESERVE(source->ways, capacity, source->way_count + 1, values->error))
            return false;
        Way *way = &source->ways[source->way_count++];
        *way = (Way){.number = scenario->way_count++, .pace = 1};
        const char *beginning = text;
        if (!take_way(values, &text, source, way))
            return FAIL_AT(values->error, "way %zu, '%.30s'", source->way_count, beginning);
        // Room for a lane between the ends, whose own room is their areas.
        for (size_t i = 0; i < way->ribbon.count; i++) {
            RibbonNode node = way->ribbon.nodes[i];
            double room = i > 0 && i + 1 < way->ribbon.count ? node.spread : 0;
            Box box = box_grown((Box){node.at, node.at}, room);
            scenario->bounds = box_including(box_including(scenario->bounds, box.min), box.max);
        }
    }
    return source->goals.total > 0 ||
           FAIL(values->error, "no way has any weight; give one a weight above 0");
}
