#include "cli/commands.h"
#include "cli/comparison.h"
#include "cli/options.h"
#include "cli/output.h"
#include "db/evaluations.h"
#include "evaluate/findings.h"
#include "evaluate/report/report.h"

enum { DEFAULT_RESAMPLES = 200, MOST_RESAMPLES = 100000 };
static const double LATEST_TIME = 1e15; // s

static bool save_diagram(Cli *cli, const Evaluation *evaluation, const Side *side, Error *error) {
    return !region_is_set(&evaluation->region) ||
           store_put_diagram(cli->store, &side->dataset, &side->diagram, error);
}

// `count` leaves out a baseline that was added after the datasets asked for.
static bool save(Cli *cli, const Evaluation *evaluation, size_t count, Error *error) {
    bool ok = cli_begin(cli, &evaluation->floor.seed, error) &&
              save_diagram(cli, evaluation, &evaluation->real, error);
    for (size_t i = 0; ok && i < count; i++) {
        const Side *run = &evaluation->others[i];
        json_t *numbers = findings_numbers(evaluation, run);
        ok = store_put_evaluation(cli->store, &evaluation->real.dataset, &run->dataset, numbers,
                                  error) &&
             save_diagram(cli, evaluation, run, error);
        json_decref(numbers);
    }
    return ok && store_commit(cli->store, error);
}

typedef enum { ROW_PER_RUN, ROW_PER_SERIES, ROW_PER_CLUE } RowKind;

static json_t *result_rows(const Evaluation *evaluation, size_t count, RowKind kind) {
    json_t *rows = json_array();
    for (size_t i = 0; i < count; i++) {
        const Side *run = &evaluation->others[i];
        const RunSeries *series = &evaluation->series[run->series];
        if (kind == ROW_PER_RUN) {
            json_array_append_new(rows, findings_of_run(evaluation, run));
        } else if (series->first == i && kind == ROW_PER_SERIES) {
            json_array_append_new(rows, findings_of_series(evaluation, series));
        } else if (series->first == i) {
            json_t *clues = findings_of_clues(evaluation, run->series);
            json_array_extend(rows, clues);
            json_decref(clues);
        }
    }
    return rows;
}

static bool run(Cli *cli, Error *error) {
    Span span = ALL_TIME;
    int64_t seed = 1, resamples = DEFAULT_RESAMPLES;
    bool summary = false, no_baseline = false, no_classifier = false, clues = false;
    const char *report = NULL, *region = NULL, *area = NULL;
    const Option options[] = {
        {"report", "DIR", "Write DIR/" REPORT_PAGE ", and its figures as SVG, PNG and CSV",
         .text = &report},
        {"from", "T", "Measure only people who start at T seconds or later", .number = &span.from,
         .least = -LATEST_TIME, .most = LATEST_TIME},
        {"to", "T", "Measure only people who start before T seconds", .number = &span.to,
         .least = -LATEST_TIME, .most = LATEST_TIME},
        {"region", "WKT",
         "Also measure passage, flow and the diagram in this polygon, or the one in this file",
         .text = &region},
        {"area", "WKT", "With --region: take the diagram in this polygon instead", .text = &area},
        {"summary", NULL, "With --json or --csv: one row per model, with its spread over seeds",
         .flag = &summary},
        {"no-baseline", NULL, "Do not add plain ORCA to the table and the report",
         .flag = &no_baseline},
        {"clues", NULL,
         "Show what gives each model away to the classifier; with --json or --csv, only that",
         .flag = &clues},
        {"no-classifier", NULL, "Leave out told_apart, the slowest measure",
         .flag = &no_classifier},
        {"resamples", "N", "Resamplings behind the noise floor (default 200; 0 for no floor)",
         .integer = &resamples, .most = MOST_RESAMPLES},
        SEED_OPTION(&seed),
        {0}};
    Operands names =
        cli_parse(cli, &(Syntax){.operands = "REAL OTHER...",
                                 .least = 2,
                                 .most = SIZE_MAX,
                                 .example = "footfall evaluate ped1 ped1-natural --report report",
                                 .options = options});
    if (report && !report[0])
        cli_misuse(cli, "--report needs a folder");
    if (span.from >= span.to)
        cli_misuse(cli, "--from must be less than --to");
    if (area && !region)
        cli_misuse(cli, "--area belongs to --region; give that too");
    if (clues && no_classifier)
        cli_misuse(cli, "--clues needs the classifier; leave out --no-classifier");

    RowKind kind = clues ? ROW_PER_CLUE : summary ? ROW_PER_SERIES : ROW_PER_RUN;
    bool for_readers = report || cli->format == OUTPUT_TABLE;
    ComparisonRequest request = {names.items[0],
                                 names.items + 1,
                                 names.count - 1,
                                 region,
                                 area,
                                 .with_baseline = for_readers && !no_baseline,
                                 .for_report = report != NULL};
    Evaluation evaluation = {.span = span,
                             .classify = !no_classifier,
                             .floor = {.resamples = (size_t)resamples, .seed = (uint64_t)seed}};
    Bytes region_file = {0}, area_file = {0};
    bool ok = option_resolve_wkt(&request.region, &region_file, error) &&
              option_resolve_wkt(&request.area, &area_file, error) &&
              cli_open_store(cli, STORE_EXISTING, error) &&
              comparison_load(cli, &request, &evaluation, error) &&
              (!report || report_write(&evaluation, cli->command_line, report, error)) &&
              save(cli, &evaluation, request.other_count, error);
    if (ok && cli->format == OUTPUT_TABLE)
        ok = comparison_print(cli, &evaluation, error) &&
             (!clues || comparison_print_clues(cli, &evaluation, error));
    else if (ok)
        ok = output_rows(cli, result_rows(&evaluation, request.other_count, kind), error);
    if (ok && report)
        cli_note(cli, "Wrote %s/" REPORT_PAGE, report);
    evaluation_free(&evaluation);
    bytes_free(&region_file);
    bytes_free(&area_file);
    return ok;
}

const Command EVALUATE_COMMAND = {"evaluate", "Measure how close other crowds come to a real one",
                                  run};
