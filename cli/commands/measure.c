#include "cli/commands.h"
#include "cli/field_output.h"
#include "cli/options.h"
#include "core/file.h"
#include "core/text.h"
#include "db/tracks.h"
#include "evaluate/field/report.h"

#include <stdlib.h>

enum { METHOD_UNSTATED = -1 };

// Zero leaves a number to its default.
typedef struct {
    const char *name, *area, *line, *walkable, *folder;
    int method;
    double cutoff, rate, map_cell;
    int64_t frame_step, flow_window, first_frame, last_frame;
    bool summary;
} Request;

static Request parse(Cli *cli) {
    Request request = {
        .method = METHOD_UNSTATED, .first_frame = -LARGEST_FRAME, .last_frame = LARGEST_FRAME};
    const double most = (double)LARGEST_FRAME;
    const Option options[] = {
        {"area", "WKT", "Polygon in which to measure density and speed, or a file that holds it",
         .text = &request.area},
        {"line", "WKT", "Line at which to count N-t and flow, or a file that holds it",
         .text = &request.line},
        {"walkable", "WKT", "Walkable area, or a file that holds it (default: the dataset's scene)",
         .text = &request.walkable},
        {"method", "METHOD", "classic (the default) or voronoi", .choice = &request.method,
         .choices = FIELD_METHOD_NAMES},
        {"cutoff", "R", "Limit Voronoi cells to R metres around each person",
         .number = &request.cutoff, .least = 0.01, .most = 1e3},
        {"frame-step", "N", "Speed spans N frames before and after (default: 0.3 s)",
         .integer = &request.frame_step, .least = 1, .most = 1e9},
        {"flow-window", "N", "Read the flow every N frames (default: 5 s)",
         .integer = &request.flow_window, .least = 1, .most = 1e9},
        {"first-frame", "F", "Leave out the frames before F", .integer = &request.first_frame,
         .least = -most, .most = most},
        {"last-frame", "F", "Leave out the frames after F", .integer = &request.last_frame,
         .least = -most, .most = most},
        {"fps", "R", "Frames per second to measure at (default: the dataset's, else 25)",
         .number = &request.rate, .least = 1e-3, .most = 1e4},
        {"summary", NULL, "Print means and totals instead of every frame",
         .flag = &request.summary},
        {"report", "DIR", "Write the fundamental diagram, maps and tables there",
         .text = &request.folder},
        {"map-cell", "M", "Side of the maps' cells in metres", .number = &request.map_cell,
         .least = 1e-3, .most = 1e4},
        {0},
    };
    request.name =
        cli_parse(cli, &(Syntax){"NAME", 1, 1,
                                 "footfall measure corner --area 'POLYGON((-3 0, 0 0, 0 2, -3 2, "
                                 "-3 0))' --line 'LINESTRING(-3 0, 0 0)' --report out",
                                 options})
            .items[0];
    if (!request.area && !request.line)
        cli_misuse(cli, "say where to measure, with --area, --line or both");
    if (request.cutoff > 0 && request.method == FIELD_CLASSIC)
        cli_misuse(cli, "--cutoff limits Voronoi cells; drop it or use --method voronoi");
    if (request.first_frame > request.last_frame)
        cli_misuse(cli, "--first-frame is after --last-frame");
    if (request.method == METHOD_UNSTATED)
        request.method = request.cutoff > 0 ? FIELD_VORONOI : FIELD_CLASSIC;
    return request;
}

static FieldSetup setup_of(const Cli *cli, const Request *request, const Dataset *dataset) {
    FieldSetup setup = field_defaults(request->rate > 0 ? request->rate : dataset->rate);
    setup.area = request->area;
    setup.line = request->line;
    setup.walkable = request->walkable ? request->walkable : dataset->walkable;
    setup.obstacles = dataset->obstacles;
    setup.method = (FieldMethod)request->method;
    setup.cutoff = request->cutoff;
    setup.frame_step = request->frame_step ? request->frame_step : setup.frame_step;
    setup.flow_window = request->flow_window ? request->flow_window : setup.flow_window;
    setup.first_frame = request->first_frame;
    setup.last_frame = request->last_frame;
    setup.maps = request->folder != NULL;
    setup.map_cell = request->map_cell;
    setup.threads = cli->threads;
    return setup;
}

static bool measure(const Cli *cli, const Request *request, const Dataset *dataset,
                    const Recording *recording, Error *error) {
    FieldSetup setup = setup_of(cli, request, dataset);
    Field field;
    if (!field_measure(recording, &setup, &field, error))
        return FAIL_AT(error, "%s", dataset->name);
    char *label = NULL;
    bool ok =
        dataset_label(dataset, &label, error) &&
        (!request->folder || field_report_write(&(FieldReport){label, cli->command_line, recording,
                                                               &setup, &field, request->folder},
                                                error)) &&
        (request->summary ? field_print_summary : field_print_rows)(cli, &setup, &field, error);
    if (ok) {
        fflush(stdout);
        cli_note(cli, "%s: %s method, %g frames a second, frame step %lld", label,
                 FIELD_METHOD_NAMES[setup.method], setup.rate, (long long)setup.frame_step);
        field_warn(cli, recording, &setup, &field);
    }
    if (ok && request->folder)
        cli_note(cli, "Report: %s/" FIELD_REPORT_PAGE, request->folder);
    free(label);
    field_free(&field);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    Request request = parse(cli);
    Bytes area = {0}, line = {0}, walkable = {0};
    Dataset dataset = {0};
    Recording recording = {0};
    bool ok = option_resolve_wkt(&request.area, &area, error) &&
              option_resolve_wkt(&request.line, &line, error) &&
              option_resolve_wkt(&request.walkable, &walkable, error) &&
              cli_open_store(cli, STORE_EXISTING, error) &&
              store_load_named(cli->store, request.name, &dataset, &recording, error) &&
              measure(cli, &request, &dataset, &recording, error);
    recording_free(&recording);
    dataset_free(&dataset);
    bytes_free(&area);
    bytes_free(&line);
    bytes_free(&walkable);
    return ok;
}

const Command MEASURE_COMMAND = {"measure",
                                 "Measure density, speed and flow in an area or at a line", run};
