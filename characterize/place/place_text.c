#include "characterize/place/place_text.h"

#include "core/file.h"
#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 120, LONGEST_PIECE = 256 };

// The first failure sticks.
typedef struct {
    Bytes text;
    size_t column;
    bool failed;
    Error *error;
} Page;

static void put_text(Page *page, const char *text) {
    const char *line = strrchr(text, '\n');
    page->column = line ? strlen(line + 1) : page->column + strlen(text);
    page->failed = page->failed || !bytes_append(&page->text, text, strlen(text), page->error);
}

// A piece that begins with a space goes on the next line if it does not fit.
__attribute__((format(printf, 2, 3))) static void put(Page *page, const char *format, ...) {
    char piece[LONGEST_PIECE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    if (piece[0] == ' ' && page->column + strlen(piece) > PAGE_WIDTH)
        put_text(page, "\n       ");
    put_text(page, piece);
}

// To a step, such as 0.1, and never "-0".
static double rounded(double value, double step) {
    return round(value / step) * step + 0.0;
}

static void put_wkt(Page *page, const char *key, const char *wkt) {
    put(page, "%s =", key);
    for (const char *piece = wkt + strspn(wkt, " \t\r\n"); *piece;) {
        size_t length = strcspn(piece, ",\r\n");
        length += piece[length] == ',';
        put_text(page, page->column + length >= PAGE_WIDTH ? "\n    " : " ");
        page->failed = page->failed || !bytes_append(&page->text, piece, length, page->error);
        page->column += length;
        piece += length + strspn(piece + length, " \t\r\n");
    }
    put(page, "\n");
}

static void put_area(Page *page, const Patch *patch) {
    static const Vec2 CORNERS[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    bool is_line = patch->half_width == 0;
    put(page, "area = %s", is_line ? "LINESTRING(" : "POLYGON((");
    for (size_t i = 0; i < (is_line ? 2 : 5); i++) {
        Vec2 local = {CORNERS[i].x * patch->half_length, CORNERS[i].y * patch->half_width};
        Vec2 at = vec2_add(patch->centre, vec2_from_frame(local, patch->axis));
        put(page, "%s%.12g %.12g", i ? ", " : "", rounded(at.x, 0.1), rounded(at.y, 0.1));
    }
    put(page, "%s\n", is_line ? ")" : "))");
}

// The limits are those that a scenario sets for the key.
static void put_quantiles(Page *page, const char *key, const Quantiles *table, double step,
                          double least, double most) {
    put(page, "%s = quantiles(", key);
    for (size_t i = 0; i < table->count; i++)
        put(page, "%s%g", i ? ", " : "", clamp(rounded(table->knots[i], step), least, most));
    put(page, ")\n");
}

static void put_scene(Page *page, const Place *place, PlaceHeading heading) {
    put(page,
        "# A place that 'footfall fit' learned from %zu people over %.0f s. Edit it freely.\n",
        place->people, place->seconds);
    put(page, "# Lengths are in metres, times in seconds and rates in people per second.\n");
    put(page, "# A way reads GOAL: WEIGHT along (X Y SPREAD, ...) keep SIDE pace FACTOR via (STOP: "
              "CHANCE, "
              "...).\n");
    put(page, "# To close an entrance, add 'closed = yes' to its [goal]. To add a stall, give a "
              "new [stop NAME] an area\n");
    put(page,
        "# and a wait, and add 'via = NAME: CHANCE' to each [source] whose people call there.\n");
    put(page, "\n[scene]\n");
    if (heading.recording) {
        put(page, "recording = ");
        put_text(page, heading.recording);
        put(page, "\n");
    }
    put(page, "seconds = %.12g\nwarm_up = %g\ndraws = even\n", ceil(heading.seconds),
        place->warm_up);
    if (place->walkable)
        put_wkt(page, "walkable", place->walkable);
    if (place->obstacles) {
        put(page, "\n[obstacle given]\n");
        put_wkt(page, "shape", place->obstacles);
    }
    for (size_t i = 0; i < place->void_count; i++) {
        put(page, "\n[obstacle inferred-%zu]\n", i + 1);
        put_wkt(page, "shape", place->voids[i]);
    }
}

static void put_habits(Page *page, const Habits *habits) {
    put(page, "\n[population visitors]\n");
    put_quantiles(page, "speed", &habits->speed, 0.01, 0.05, 2.25);
    put(page, "party_pace = %.2f\n", habits->party_pace);
    put_quantiles(page, "spacing", &habits->spacing, 0.01, 0.05, 5);
    put(page, "looseness = %.2f\n", habits->looseness);
    put_quantiles(page, "wander", &habits->wander, 0.01, 0, 100);
    put_quantiles(page, "unsteadiness", &habits->unsteadiness, 0.01, 0, 10);
    put(page, "restlessness = %.2f\n", habits->restlessness);
}

// No lower than a scenario allows.
static double rate_of(const Arrivals *arrivals, size_t step) {
    return greater(arrivals->rate * (arrivals->step_count ? arrivals->steps[step].factor : 1),
                   1e-6);
}

static void put_arrivals(Page *page, const Arrivals *arrivals, double stretch, double period) {
    put(page, "rate = %.3g", rate_of(arrivals, 0));
    for (size_t i = 1; i < arrivals->step_count; i++) {
        put(page, ",");
        put(page, " %.3g from %.12g", rate_of(arrivals, i),
            rounded(arrivals->steps[i].from * stretch, stretch < 1 ? 0.001 : 1));
    }
    if (arrivals->step_count > 1)
        put(page, "\nrepeat = %.12g", period);
    double parties = 0;
    for (size_t i = 0; i < LARGEST_PARTY; i++)
        parties += arrivals->parties[i];
    const char *before = "\ngroup_size = ";
    for (size_t i = 0; arrivals->parties[0] < parties && i < LARGEST_PARTY; i++)
        if (arrivals->parties[i] > 0) {
            put(page, "%s%zu: %.3g", before, i + 1,
                greater(rounded(100 * arrivals->parties[i] / parties, 0.5), 0.1));
            before = ", ";
        }
    put(page, "\n");
}

static void put_way(Page *page, const Place *place, const FittedWay *way) {
    put(page, "\n    %s: %.12g along", place->doors[way->to].name.text, rounded(way->people, 0.1));
    for (size_t i = 0; i < way->ribbon.count; i++) {
        const RibbonNode *node = &way->ribbon.nodes[i];
        put(page, " %s%.12g %.12g %g%s", i ? "" : "(", rounded(node->at.x, 0.1),
            rounded(node->at.y, 0.1), rounded(node->spread, 0.1),
            i + 1 < way->ribbon.count ? "," : ")");
    }
    if (rounded(way->ribbon.keep, 0.1) != 0)
        put(page, " keep %g", rounded(way->ribbon.keep, 0.1));
    put(page, " pace %.2f", way->pace);
    bool listed = false;
    for (size_t stop = 0; stop < place->stop_count; stop++)
        if (way->stop_chances[stop] > 0) {
            put_text(page, listed ? "," : "");
            put(page, " %s%s: %.2g", listed ? "" : "via (", place->stops[stop].name.text,
                way->stop_chances[stop]);
            listed = true;
        }
    put_text(page, listed ? ")" : "");
}

static void put_door(Page *page, const Place *place, size_t index, double seconds) {
    const Door *door = &place->doors[index];
    put(page, "\n[goal %s]\n", door->name.text);
    put_area(page, &door->area);
    if (door->arrivals.rate == 0)
        return;
    put(page, "[source %s]\narea = %s\npopulation = visitors\n", door->name.text, door->name.text);
    put_arrivals(page, &door->arrivals, seconds / place->seconds, ceil(seconds));
    if (place->habits.burst >= 0.02) {
        // Bursts of one party or of three, of which a party then shares its own with `burst` more.
        double triples = place->habits.burst / 6, singles = 1 - 3 * triples;
        put(page, "burst = 1: %.0f, 3: %.1f\n", greater(100 * singles, 1), 100 * triples);
    }
    put(page, "ways =");
    for (size_t i = 0; i < place->way_count; i++)
        if (place->ways[i].from == index)
            put_way(page, place, &place->ways[i]);
    put(page, "\n");
}

static void put_stop(Page *page, const FittedStop *stop) {
    put(page, "\n[stop %s]\n", stop->name.text);
    put_area(page, &stop->area);
    if (stop->wait.count > 0)
        put_quantiles(page, "wait", &stop->wait, 0.5, 0.5, 86400);
    if (stop->wait.count > 0 && rounded(stop->company, 0.1) != 1)
        put(page, "company = %.1f\n", stop->company);
    if (stop->standers.rate == 0)
        return;
    put(page, "[source standing-at-%s]\narea = %s\npopulation = visitors\n", stop->name.text,
        stop->name.text);
    put_arrivals(page, &stop->standers, 1, 0);
    put_quantiles(page, "delay", &stop->standing, 0.5, 0.5, 86400);
}

bool place_text(const Place *place, PlaceHeading heading, char **text, Error *error) {
    Page page = {.error = error};
    put_scene(&page, place, heading);
    put_habits(&page, &place->habits);
    for (size_t i = 0; i < place->door_count; i++)
        put_door(&page, place, i, heading.seconds);
    for (size_t i = 0; i < place->stop_count; i++)
        put_stop(&page, &place->stops[i]);
    bool ok = !page.failed && text_copy(text, page.text.data, error);
    bytes_free(&page.text);
    return ok;
}
