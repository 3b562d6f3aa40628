#include "cli/simulation_report.h"

#include "core/json.h"
#include "core/machine.h"
#include "env/simulation/stalls.h"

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

static json_t *hundredths(double value) {
    return json_measured(round(value * 100) / 100);
}

static void put_count(json_t *record, const char *key, size_t count) {
    json_object_set_new(record, key, json_integer((json_int_t)count));
}

static void put_waits(json_t *record, const Scenario *scenario, const SimulationSummary *summary) {
    const Waits *held = &summary->held_back, *queued = &summary->queued;
    if (held->count + summary->left_outside > 0) {
        put_count(record, "waited_to_enter", held->count);
        json_object_set_new(record, "longest_wait_to_enter", hundredths(held->longest));
        put_count(record, "left_outside", summary->left_outside);
    }
    bool has_servers = false;
    for (size_t i = 0; i < scenario->stop_count; i++)
        has_servers |= scenario->stops[i].servers > 0;
    if (!has_servers)
        return;
    put_count(record, "queued", queued->count);
    json_object_set_new(record, "mean_wait",
                        hundredths(queued->count ? queued->total / (double)queued->count : NAN));
    json_object_set_new(record, "longest_wait", hundredths(queued->longest));
}

json_t *simulation_record(const Dataset *dataset, const Scenario *scenario,
                          const SimulationSummary *summary) {
    json_t *record = json_pack(
        "{so so so so sI sb sb sI sI sI so sI}", "name", json_text(dataset->name), "scene",
        json_text(dataset->origin ? dataset->origin : dataset->source), "model",
        json_text(dataset->model), "settings", json_text(dataset->settings), "seed",
        (json_int_t)dataset->seed, "synthetic", dataset->synthetic, "paced", dataset->paced,
        "agents", (json_int_t)summary->agents, "arrived", (json_int_t)summary->arrived,
        "most_at_once", (json_int_t)summary->most_at_once, "seconds", hundredths(summary->seconds),
        "agent_steps", (json_int_t)summary->agent_steps);
    if (summary->chasers > 0) {
        put_count(record, "chasers", summary->chasers);
        put_count(record, "catches", summary->catches);
    }
    if (summary->bodies > 0) {
        put_count(record, "falls", summary->falls);
        put_count(record, "contacts", summary->contacts);
    }
    json_object_set_new(record, "crowding",
                        json_real(round(crowding_quantile(&summary->crowding, 0.99) * 10) / 10));
    put_count(record, "stalled", summary->stalled.people.count);
    json_object_set_new(record, "clearing_time", hundredths(summary_clearing_time(summary)));
    json_object_set_new(record, "flow", json_measured(round(summary_flow(summary) * 1e4) / 1e4));
    put_waits(record, scenario, summary);
    return record;
}

static void warn_of(const char *label, const Affected *affected, const char *trouble) {
    if (affected->count == 1)
        cli_warn("%sperson %s: %s", label, affected->first, trouble);
    else if (affected->count > 1)
        cli_warn("%sperson %s and %zu more: %s", label, affected->first, affected->count - 1,
                 trouble);
}

static void warn_of_holdups(const char *label, const Scenario *scenario,
                            const SimulationSummary *summary) {
    const HeldUp *stalled = &summary->stalled, *removed = &summary->removed;
    if (stalled->people.count > 0)
        cli_warn(
            "%s%zu made no headway for %d s or more, first person %s at %.1f %.1f from %.0f s; "
            "the view 'holdups' lists them all",
            label, stalled->people.count, STALL_SECONDS, stalled->people.first, stalled->first.at.x,
            stalled->first.at.y, stalled->first.t);
    if (removed->people.count > 0)
        cli_warn("%s%zu of %zu had not arrived after %.0f s and were removed, first person %s at "
                 "%.1f %.1f at %.0f s",
                 label, removed->people.count, summary->agents, scenario->patience,
                 removed->people.first, removed->first.at.x, removed->first.at.y, removed->first.t);
}

void simulation_warn(const Cli *cli, const char *label, const Scenario *scenario,
                     const SimulationSummary *summary) {
    warn_of(label, &summary->moved_starts,
            "the start was inside an obstacle and moved to free ground");
    warn_of(label, &summary->moved_goals,
            "the goal was inside an obstacle and moved to free ground");
    warn_of(label, &summary->unreachable,
            "no way led to the goal on entering; 'footfall env' shows where");
    warn_of_holdups(label, scenario, summary);
    const Waits *held = &summary->held_back;
    if (held->count > 0)
        cli_note(cli, "%s%zu found no room at their source and waited to enter, %.1f s on average",
                 label, held->count, held->total / (double)held->count);
    if (summary->left_outside > 0)
        cli_warn(
            "%s%zu were still waiting to enter when the run ended; widen their source's area or "
            "lower its rate",
            label, summary->left_outside);
    if (summary->cut_off > 0)
        cli_note(cli, "%s%zu were still walking when the run ended at %g s", label,
                 summary->cut_off, scenario->seconds);
}
