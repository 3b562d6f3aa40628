// Every shown crowd from above, side by side: its paths, the ground that it uses, and its stops.
#include "core/memory.h"
#include "core/text.h"
#include "evaluate/report/sections.h"

// Per map. More would only blacken it, and swell the page.
enum { MOST_DRAWN_SAMPLES = 100 * 1000, MOST_CELLS_ACROSS = 100 };
// Someone stands who moves less than this from a second before to a second after.
static const double STANDING_METRES = 0.4;
enum { STANDING_FRAMES = TICKS_PER_SECOND / TICKS_PER_FRAME };
static const double COLOURED_SHARE = 0.97; // of the cells; fuller ones all get the last colour

typedef enum { MAP_PATHS, MAP_GROUND, MAP_STOPS } MapKind;

typedef struct {
    Recording recording;
    double *values; // per track, or per cell
    char *title;
    MapTracks tracks;
    Map map;
} Drawing;

static bool add_track(Recording *recording, const CrowdMember *member, Error *error) {
    bool ok = recording_add_track(recording, member->id, error);
    for (size_t i = 0; ok && i < member->count; i++) {
        double t = (double)(member->first_frame + (int64_t)i) * FRAME_SECONDS;
        ok = track_append(&recording->tracks[recording->count - 1],
                          (Sample){t, member->samples[i].at}, error);
    }
    return ok;
}

static bool draw_paths(Shown shown, Drawing *drawing, Error *error) {
    const Crowd *crowd = &shown.side->crowd;
    size_t stride = 1 + crowd->distributions[STATISTIC_SPEED].count / MOST_DRAWN_SAMPLES;
    bool ok = ALLOCATE(drawing->values, crowd->count, error) &&
              (stride == 1 ||
               text_format(&drawing->title, error, "%s, 1 in %zu people", shown.label, stride));
    for (size_t i = 0, seen = 0; ok && i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        if (!member->measured || member->count == 0 || seen++ % stride != 0)
            continue;
        drawing->values[drawing->recording.count] = member->w_comp;
        ok = add_track(&drawing->recording, member, error);
    }
    drawing->tracks = (MapTracks){.recording = &drawing->recording, .values = drawing->values};
    drawing->map.tracks = &drawing->tracks;
    drawing->map.tracks_count = 1;
    return ok;
}

static Box walked_bounds(const Crowd *crowd) {
    Box bounds = box_empty();
    for (size_t i = 0; i < crowd->count; i++)
        for (size_t k = 0; crowd->members[i].measured && k < crowd->members[i].count; k++)
            bounds = box_including(bounds, crowd->members[i].samples[k].at);
    return bounds;
}

// Cells of 0.5 m, doubled until there are few enough. Their edges fall on whole multiples.
static HeatMap cells_over(Box bounds) {
    Vec2 size = vec2_sub(bounds.max, bounds.min);
    double cell = 0.5;
    while (greater(size.x, size.y) > MOST_CELLS_ACROSS * cell)
        cell *= 2;
    Vec2 origin = {floor(bounds.min.x / cell) * cell, floor(bounds.min.y / cell) * cell};
    return (HeatMap){.columns = (size_t)((bounds.max.x - origin.x) / cell) + 1,
                     .rows = (size_t)((bounds.max.y - origin.y) / cell) + 1,
                     .origin = origin,
                     .cell = cell};
}

static bool is_standing(const CrowdMember *member, size_t index) {
    size_t from = index > STANDING_FRAMES ? index - STANDING_FRAMES : 0;
    size_t to =
        index + STANDING_FRAMES < member->count ? index + STANDING_FRAMES : member->count - 1;
    return vec2_distance(member->samples[from].at, member->samples[to].at) * 2 * STANDING_FRAMES <
           STANDING_METRES * (double)(to - from);
}

// Each cell's share of all the metres walked, or of all the time that people are present.
static bool draw_cells(Shown shown, MapKind kind, Box bounds, Drawing *drawing, Error *error) {
    HeatMap heat = cells_over(bounds);
    if (!ALLOCATE(drawing->values, heat.columns * heat.rows, error))
        return false;
    const Crowd *crowd = &shown.side->crowd;
    double total = 0, mapped = 0;
    for (size_t i = 0; i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        for (size_t k = 1; member->measured && k < member->count; k++) {
            Vec2 at = member->samples[k].at;
            double metres = vec2_distance(member->samples[k - 1].at, at);
            double amount = kind == MAP_GROUND ? metres : is_standing(member, k);
            total += kind == MAP_GROUND ? metres : 1;
            mapped += amount;
            Vec2 place = vec2_scale(vec2_sub(at, heat.origin), 1 / heat.cell);
            if (box_contains(bounds, at))
                drawing->values[(size_t)place.y * heat.columns + (size_t)place.x] += amount;
        }
    }
    for (size_t i = 0; i < heat.columns * heat.rows; i++)
        drawing->values[i] = drawing->values[i] > 0
                                 ? 100 * drawing->values[i] / total / (heat.cell * heat.cell)
                                 : NAN;
    heat.values = drawing->values;
    drawing->map.heat = heat;
    return kind == MAP_GROUND || total == 0 ||
           text_format(&drawing->title, error, "%s: %.0f%%", shown.label, 100 * mapped / total);
}

// A crowd in the real one's place is mapped on the same cells, and cut off a little beyond them.
static bool draw(const Report *report, Shown shown, MapKind kind, Drawing *drawing) {
    const Side *real = &report->evaluation->real;
    drawing->map = (Map){.scene = &shown.side->scene,
                         .picture = shown.same_place && kind != MAP_GROUND ? &real->picture : NULL};
    if (!text_copy(&drawing->title, shown.label, report->error))
        return false;
    Box bounds = box_grown(walked_bounds(shown.same_place ? &real->crowd : &shown.side->crowd), 1);
    drawing->map.view = bounds;
    return kind == MAP_PATHS ? draw_paths(shown, drawing, report->error)
                             : draw_cells(shown, kind, bounds, drawing, report->error);
}

// The end of the colour scale, from the first crowd that has any cell to colour.
static bool find_fullest(const Drawing *drawings, size_t count, double *fullest, Error *error) {
    *fullest = NAN;
    for (size_t i = 0; i < count && isnan(*fullest); i++) {
        const HeatMap *heat = &drawings[i].map.heat;
        Distribution cells = {0};
        if (!ALLOCATE(cells.items, heat->columns * heat->rows, error))
            return false;
        for (size_t k = 0; k < heat->columns * heat->rows; k++)
            if (!isnan(heat->values[k]))
                cells.items[cells.count++].value = (float)heat->values[k];
        bool ok = distribution_sort(&cells, error);
        *fullest = distribution_quantile(&cells, COLOURED_SHARE);
        free(cells.items);
        if (!ok)
            return false;
    }
    *fullest = isnan(*fullest) ? 1 : *fullest;
    return true;
}

// `figure` has its title and its colours' label.
static bool write_maps(const Report *report, MapKind kind, Figure figure, const char *name) {
    size_t count = shown_count(report);
    Drawing *drawings = NULL;
    Panel *panels = NULL;
    bool ok = ALLOCATE(drawings, count, report->error) && ALLOCATE(panels, count, report->error);
    for (size_t i = 0; ok && i < count; i++) {
        ok = draw(report, shown_at(report, i), kind, &drawings[i]);
        panels[i] = (Panel){.title = drawings[i].title, .map = &drawings[i].map};
    }
    figure.panels = panels;
    figure.panel_count = count;
    Box bounds = walked_bounds(&report->evaluation->real.crowd);
    bool tall = bounds.max.y - bounds.min.y > 1.5 * (bounds.max.x - bounds.min.x);
    figure.columns = tall ? 4 : count == 4 ? 2 : 3;
    figure.width = FIGURE_WIDTH;
    ok = ok &&
         (kind == MAP_PATHS || find_fullest(drawings, count, &figure.colour.max, report->error)) &&
         html_write_figure(report->page, &figure, report->folder, name, report->error);
    for (size_t i = 0; drawings && i < count; i++) {
        recording_free(&drawings[i].recording);
        free(drawings[i].values);
        free(drawings[i].title);
    }
    free(drawings);
    free(panels);
    return ok;
}

bool section_paths(const Report *report) {
    Figure figure = {.title = "Paths", .colour = {"Complexity, w_comp", .max = 1}};
    return write_maps(report, MAP_PATHS, figure, "paths");
}

bool section_ground(const Report *report) {
    Figure figure = {.title = "Ground used", .colour = {"Share of the walking", "%/m²"}};
    return write_maps(report, MAP_GROUND, figure, "ground");
}

bool section_stops(const Report *report) {
    Figure figure = {.title = "Where people stand", .colour = {"Share of the time", "%/m²"}};
    return write_maps(report, MAP_STOPS, figure, "stops");
}
