#include "cli/bodies.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "core/text.h"
#include "db/query.h"
#include "evaluate/gait_strip.h"
#include "evaluate/line_plot.h"

#include <stdlib.h>

// Columns are counted from the last one.
enum { Y_COLUMN = 1, X_COLUMN, LINE_COLUMN, PANEL_COLUMN };

typedef struct {
    RowReceiver receiver;
    json_t *names;
    LinePlot plot;
} Plotter;

static const json_t *cell(const json_t *row, size_t from_last) {
    size_t size = json_array_size(row);
    return from_last <= size ? json_array_get(row, size - from_last) : NULL;
}

static bool take_columns(RowReceiver *receiver, json_t *names, Error *error) {
    ((Plotter *)receiver)->names = names;
    size_t count = json_array_size(names);
    return (count >= X_COLUMN && count <= PANEL_COLUMN) ||
           FAIL(error, "the query gives %zu columns; select [[PANEL,] LINE,] X, Y", count);
}

static const char *name_of(const json_t *value, char *room, size_t size) {
    if (json_is_string(value))
        return json_string_value(value);
    return json_is_number(value) && snprintf(room, size, "%.15g", json_number_value(value)) > 0
               ? room
               : "";
}

static double number_of(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static bool take_row(RowReceiver *receiver, json_t *row, Error *error) {
    const json_t *x = cell(row, X_COLUMN), *y = cell(row, Y_COLUMN);
    char panel[32], line[32];
    bool ok =
        !(json_is_string(x) || json_is_string(y)) ||
        FAIL(error, "the query's last two columns must be numbers; select [[PANEL,] LINE,] X, Y");
    ok = ok && line_plot_add(&((Plotter *)receiver)->plot,
                             name_of(cell(row, PANEL_COLUMN), panel, sizeof panel),
                             name_of(cell(row, LINE_COLUMN), line, sizeof line),
                             (Vec2){number_of(x), number_of(y)}, error);
    json_decref(row);
    return ok;
}

static bool plot_query(Cli *cli, const char *query, LinePlot empty, const char *title,
                       const char *path, Error *error) {
    Plotter plotter = {.receiver = {take_columns, take_row}, .plot = empty};
    bool ok = cli_open_store(cli, STORE_EXISTING, error) &&
              store_query(cli->store, query, &plotter.receiver, error) &&
              (plotter.plot.panel_count > 0 ||
               FAIL(error, "the query gives no rows to draw; try it with 'footfall sql'")) &&
              line_plot_save(&plotter.plot, title,
                             (Axis){.label = json_string_value(cell(plotter.names, X_COLUMN))},
                             (Axis){.label = json_string_value(cell(plotter.names, Y_COLUMN))},
                             path, error);
    json_decref(plotter.names);
    line_plot_free(&plotter.plot);
    return ok;
}

// A time that was rounded for a message still counts as within the track.
static bool choose_start(const BodyTrack *body, double *from, Error *error) {
    static const double ROUNDING = 0.005; // s
    double end = body_track_end(body);
    if (*from < body->start - ROUNDING || *from > end + ROUNDING)
        return FAIL(error, "--from: person %s has poses from %.2f to %.2f s; give a time between",
                    body->person, body->start, end);
    *from = isnan(*from) ? body->start : clamp(*from, body->start, end);
    return true;
}

static bool plot_strip(Cli *cli, const char *name, const char *person, GaitStrip strip,
                       const char *path, Error *error) {
    NamedBodies named;
    BodyTrack *body = NULL;
    char *title = NULL;
    bool ok = bodies_open(cli, name, &named, error) &&
              bodies_choose(cli, &named, person, &body, error) &&
              choose_start(body, &strip.from, error) &&
              text_format(&title, error, "%s%s, %s %s", name, dataset_caveat(&named.dataset),
                          named.dataset.id ? "person" : "clip", body->person);
    strip.title = strip.title ? strip.title : title;
    ok = ok && gait_strip_save(body, strip, path, error);
    free(title);
    bodies_close(cli, &named);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    enum { USUAL_FRAMES = 20, MOST_FRAMES = 200, NOT_CHOSEN = -1 };
    static const double USUAL_INTERVAL = 0.1, LATEST_TIME = 1e15; // s
    const char *path = NULL, *title = NULL, *person = NULL;
    LinePlot lines = {0};
    bool strip = false;
    double from = NAN, interval = 0;
    int64_t frames = 0;
    int view = NOT_CHOSEN;
    const Option options[] = {
        {"output", "FILE", "Where to write it: .png, .svg or .csv", .text = &path,
         .required = true},
        {"title", "TEXT", "The figure's title", .text = &title},
        {"points", "LINE", "Draw the line of this name as faint points", .text = &lines.scattered},
        {"black", "LINE", "Draw the line of this name in black", .text = &lines.black},
        {"same-axes", NULL, "Give all panels the same axes", .flag = &lines.shared_limits},
        {"strip", NULL,
         "Draw frames of one walker; QUERY is then the name of a run with bodies, or of clips",
         .flag = &strip},
        {"person", "ID", "With --strip: whom, or which clip's number (default: the first)",
         .text = &person},
        {"from", "T", "With --strip: the first frame's time (default: the person's start)",
         .number = &from, .least = -LATEST_TIME, .most = LATEST_TIME},
        {"interval", "S", "With --strip: seconds between frames (default 0.1)", .number = &interval,
         .least = 0.01, .most = 60},
        {"frames", "N", "With --strip: how many (default 20)", .integer = &frames, .least = 1,
         .most = MOST_FRAMES},
        {"view", "V", "With --strip: side (default), front or diagonal", .choice = &view,
         .choices = STRIP_VIEW_NAMES},
        {0},
    };
    const char *example =
        "footfall plot 'select measure, decisions, value from curves' --output curves.png";
    const char *operand = cli_parse(cli, &(Syntax){"QUERY", 1, 1, example, options}).items[0];
    if (!strip && (person || !isnan(from) || interval > 0 || frames || view != NOT_CHOSEN))
        cli_misuse(cli, "--person, --from, --interval, --frames and --view belong to --strip");
    if (strip && (lines.scattered || lines.black || lines.shared_limits))
        cli_misuse(cli, "--points, --black and --same-axes belong to a query, not to --strip");
    if (!strip)
        return plot_query(cli, operand, lines, title, path, error);
    GaitStrip asked = {title, from, interval > 0 ? interval : USUAL_INTERVAL,
                       frames ? (size_t)frames : USUAL_FRAMES,
                       view == NOT_CHOSEN ? VIEW_SIDE : (StripView)view};
    return plot_strip(cli, operand, person, asked, path, error);
}

const Command PLOT_COMMAND = {"plot", "Draw a query's [[PANEL,] LINE,] X, Y columns, or a gait",
                              run};
