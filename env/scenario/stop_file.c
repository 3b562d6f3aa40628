#include "env/scenario/stop_file.h"

#include "core/memory.h"
#include "env/itinerary.h"
#include "env/scenario/area.h"
#include "env/scenario/words.h"

enum { MOST_SERVERS = 100, MOST_LINE_CORNERS = 256 };

static const double FARTHEST_HEAD = 20; // m from the stop

static bool take_line(const char *text, Stop *stop) {
    if ((!take_word(&text, "LINESTRING") && !take_word(&text, "linestring")) ||
        !take_word(&text, "("))
        return false;
    do {
        Vec2 corner;
        if (stop->line_count == MOST_LINE_CORNERS || !take_number(&text, &corner.x) ||
            !take_number(&text, &corner.y))
            return false;
        stop->line[stop->line_count++] = corner;
    } while (take_word(&text, ","));
    return take_word(&text, ")") && !*text && stop->line_count > 1;
}

// The end that is nearer to the stop becomes the head.
static bool orient_line(Stop *stop, Error *error) {
    Vec2 centre = area_centre(&stop->shape), *line = stop->line;
    size_t last = stop->line_count - 1;
    bool is_reversed = vec2_distance(line[last], centre) < vec2_distance(line[0], centre);
    for (size_t i = 0; is_reversed && i < last - i; i++) {
        Vec2 corner = line[i];
        line[i] = line[last - i];
        line[last - i] = corner;
    }
    return scene_is_solid(&stop->shape, line[0]) ||
           scene_wall_distance(&stop->shape, line[0], FARTHEST_HEAD) < FARTHEST_HEAD ||
           FAIL(error, "the line begins over %g m from the stop's area; move it nearer",
                FARTHEST_HEAD);
}

static bool check_line(const Scenario *scenario, const Stop *stop, Error *error) {
    Scene walls;
    if (!scene_create(scenario->walkable, scenario->obstacles, &walls, error))
        return false;
    bool ok = true;
    for (size_t i = 0; ok && i + 1 < stop->line_count; i++) {
        Vec2 from = stop->line[i], to = stop->line[i + 1];
        ok = (vec2_distance(from, to) < 1e6 && !scene_is_solid(&walls, from) &&
              !scene_blocks(&walls, from, to)) ||
             FAIL(error,
                  "the line leaves free ground between %g %g and %g %g; lead it round the walls",
                  from.x, from.y, to.x, to.y);
    }
    scene_free(&walls);
    return ok;
}

static bool read_queue(Values *values, const Scenario *scenario, Stop *stop) {
    double servers = 0;
    if (!values_whole_number(values, "servers", (Range){1, MOST_SERVERS}, &servers))
        return false;
    stop->servers = (size_t)servers;
    if (servers > 0 && stop->wait.most == 0)
        return FAIL(values->error, "servers need time to serve; give this stop a 'wait' above 0");
    if (!values_need(values, "line", "servers"))
        return false;
    const char *text = values_text(values, "line");
    return !text || (ALLOCATE(stop->line, MOST_LINE_CORNERS, values->error) &&
                     (take_line(text, stop) ||
                      FAIL(values->error,
                           "line is '%.40s'; write LINESTRING(X Y, X Y, ...) with 2 to %d points",
                           text, MOST_LINE_CORNERS)) &&
                     orient_line(stop, values->error) && check_line(scenario, stop, values->error));
}

bool stop_read(Values *values, Scenario *scenario) {
    Stop *stop = &scenario->stops[scenario->stop_count++];
    if (!values_check_keys(
            values, WORDS("area", "wait", "reach", "around", "company", "servers", "line")) ||
        !text_copy(&stop->name, values->section->name, values->error) ||
        !values_area(values, scenario, &stop->shape) ||
        !values_variate(values, "wait", (Range){0, LONGEST_WAIT}, &stop->wait))
        return false;
    stop->reach = stop->wait.most > 0 ? STOP_REACH : PASSING_REACH;
    stop->company = 1;
    return values_number(values, "company", (Range){0.1, 10}, &stop->company) &&
           values_number(values, "reach", (Range){0.1, 100}, &stop->reach) &&
           read_queue(values, scenario, stop) &&
           values_number(values, "around", (Range){0.3, 10}, &stop->around) &&
           (stop->around == 0 || (stop->servers == 0 && stop->wait.most > 0) ||
            FAIL(values->error, "'around' seats people who stay; give a 'wait' and no 'servers'"));
}
