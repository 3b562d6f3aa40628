#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/score_summary.h"
#include "cli/scored.h"
#include "cli/sets.h"
#include "core/memory.h"
#include "db/scores.h"
#include "evaluate/report/score_figures.h"

#include <stdio.h>

static bool score_and_save(Cli *cli, const char *name, Characterized *result, Error *error) {
    ScoredDataset scored;
    if (!scored_compute(cli, name, result->method, NULL, &scored, error))
        return false;
    bool ok = store_put_scores(cli->store, &scored.dataset, &scored.scores, error);
    summary_add(&result->summary, &scored.scores);
    result->people = scored.recording.count;
    result->dataset = scored.dataset;
    scored.dataset = (Dataset){0};
    scored_free(&scored);
    size_t unscored = result->people - result->summary.everyone.people;
    if (unscored > 0)
        cli_warn("%s: %zu of %zu tracks are too short to score (under two ticks of 0.04 s)", name,
                 unscored, result->people);
    return ok;
}

static bool print_results(const Cli *cli, const Characterized *results, size_t count,
                          Error *error) {
    if (cli->format == OUTPUT_TABLE) {
        for (size_t i = 0; i < count; i++) {
            fputs(i ? "\n" : "", stdout);
            score_summary_print(&results[i]);
        }
        return true;
    }
    json_t *rows = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(rows, score_summary_row(&results[i]));
    return output_rows(cli, rows, error);
}

static bool write_figures(const Characterized *results, size_t count, const char *folder,
                          Error *error) {
    LabelledSummary *summaries = NULL;
    bool ok = ALLOCATE(summaries, count, error);
    for (size_t i = 0; ok && i < count; i++) {
        summaries[i].summary = &results[i].summary;
        ok = dataset_label(&results[i].dataset, &summaries[i].label, error);
    }
    ok = ok && score_figures_write(summaries, count, folder, error);
    for (size_t i = 0; summaries && i < count; i++)
        free(summaries[i].label);
    free(summaries);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    int method = METHOD_PAPER;
    const char *report = NULL;
    const Option options[] = {
        {"method", "M", "paper (default), or published to match the scores its authors released",
         .choice = &method, .choices = METHOD_NAMES},
        {"report", "DIR", "Draw w_comp and the behaviours into DIR, as SVG, PNG and CSV",
         .text = &report},
        {0}};
    Operands given = cli_parse(cli, &(Syntax){.operands = "NAME...",
                                              .least = 1,
                                              .most = SIZE_MAX,
                                              .example = "footfall characterize ped1 uc3",
                                              .options = options});
    if (report && !report[0])
        cli_misuse(cli, "--report needs a folder");
    Characterized *results = NULL;
    NameList names = {0};
    bool ok = cli_open_store(cli, STORE_EXISTING, error) && cli_begin(cli, NULL, error) &&
              sets_expand(cli, given, &names, error) && ALLOCATE(results, names.count, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        results[i].method = (ScoringMethod)method;
        ok = score_and_save(cli, names.items[i], &results[i], error);
    }
    ok = ok && (!report || write_figures(results, names.count, report, error)) &&
         store_commit(cli->store, error) && print_results(cli, results, names.count, error);
    for (size_t i = 0; results && i < names.count; i++)
        dataset_free(&results[i].dataset);
    free(results);
    name_list_free(&names);
    return ok;
}

const Command CHARACTERIZE_COMMAND = {
    "characterize", "Score each person's complexity and label their behaviour", run};
