#include "cli/simulation_report.h"

#include "cli/output.h"
#include "core/json.h"
#include "core/machine.h"

#include <stdio.h>

static const double PROGRESS_INTERVAL = 5; // s

void simulation_show_progress(const SimulationSummary *summary) {
    static double shown;
    double now = machine_seconds();
    if (shown > 0 && now < shown + PROGRESS_INTERVAL)
        return;
    if (shown > 0)
        fprintf(stderr, "%.0f s simulated: %zu entered, %zu arrived\n", summary->seconds,
                summary->agents, summary->arrived);
    shown = now;
}

static void warn_of(const Affected *affected, const char *trouble) {
    if (affected->count == 1)
        cli_warn("person %s: %s", affected->first, trouble);
    else if (affected->count > 1)
        cli_warn("person %s and %zu more: %s", affected->first, affected->count - 1, trouble);
}

bool simulation_report(const Cli *cli, const Dataset *dataset, const Scenario *scenario,
                       const SimulationSummary *summary, Error *error) {
    json_t *record =
        json_pack("{so so so so sI sb sb sI sI sI so sI}", "name", json_text(dataset->name),
                  "scene", json_text(dataset->origin ? dataset->origin : dataset->source), "model",
                  json_text(dataset->model), "settings", json_text(dataset->settings), "seed",
                  (json_int_t)dataset->seed, "synthetic", dataset->synthetic, "paced",
                  dataset->paced, "agents", (json_int_t)summary->agents, "arrived",
                  (json_int_t)summary->arrived, "most_at_once", (json_int_t)summary->most_at_once,
                  "seconds", json_measured(round(summary->seconds * 100) / 100), "agent_steps",
                  (json_int_t)summary->agent_steps);
    if (summary->chasers > 0) {
        json_object_set_new(record, "chasers", json_integer((json_int_t)summary->chasers));
        json_object_set_new(record, "catches", json_integer((json_int_t)summary->catches));
    }
    const Waits *held = &summary->held_back;
    if (held->count + summary->left_outside > 0) {
        json_object_set_new(record, "waited_to_enter", json_integer((json_int_t)held->count));
        json_object_set_new(record, "longest_wait_to_enter",
                            json_measured(round(held->longest * 100) / 100));
        json_object_set_new(record, "left_outside",
                            json_integer((json_int_t)summary->left_outside));
    }
    if (summary->bodies > 0) {
        json_object_set_new(record, "falls", json_integer((json_int_t)summary->falls));
        json_object_set_new(record, "contacts", json_integer((json_int_t)summary->contacts));
    }
    json_object_set_new(record, "crowding",
                        json_real(round(crowding_quantile(&summary->crowding, 0.99) * 10) / 10));
    if (!output_record(cli, record, error))
        return false;
    fflush(stdout);
    warn_of(&summary->moved_starts, "the start was inside an obstacle and moved to free ground");
    warn_of(&summary->moved_goals, "the goal was inside an obstacle and moved to free ground");
    warn_of(&summary->unreachable,
            "no way led to the goal on entering; 'footfall env' shows where");
    size_t lost =
        summary->agents - summary->arrived - summary->cut_off - summary->outrun - summary->falls;
    if (lost > 0)
        cli_warn("%zu of %zu had not arrived after %.0f s and were removed", lost, summary->agents,
                 scenario->patience);
    if (held->count > 0)
        cli_note(cli, "%zu found no room at their source and waited to enter, %.1f s on average",
                 held->count, held->total / (double)held->count);
    if (summary->left_outside > 0)
        cli_warn("%zu were still waiting to enter when the run ended; widen their source's area or "
                 "lower its rate",
                 summary->left_outside);
    if (summary->cut_off > 0)
        cli_note(cli, "%zu were still walking when the run ended at %g s", summary->cut_off,
                 scenario->seconds);
    return true;
}
