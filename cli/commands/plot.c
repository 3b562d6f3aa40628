#include "cli/commands.h"
#include "cli/options.h"
#include "db/query.h"
#include "evaluate/line_plot.h"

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

static bool run(Cli *cli, Error *error) {
    const char *path = NULL, *title = NULL;
    const Option options[] = {
        {"output", "FILE", "Where to write it: .png, .svg or .csv", .text = &path,
         .required = true},
        {"title", "TEXT", "The figure's title", .text = &title},
        {0},
    };
    const char *example =
        "footfall plot 'select measure, decisions, value from curves' --output curves.png";
    const char *query = cli_parse(cli, &(Syntax){"QUERY", 1, 1, example, options}).items[0];
    Plotter plotter = {.receiver = {take_columns, take_row}};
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

const Command PLOT_COMMAND = {"plot", "Draw a query's [[PANEL,] LINE,] X, Y columns as lines", run};
