#include "cli/seeds.h"

#include "cli/output.h"
#include "core/json.h"
#include "core/memory.h"
#include "evaluate/evaluation.h"

#include <stdio.h>

static const char *const MEASURES[] = {
    "agents", "arrived",   "stalled",      "clearing_time",
    "flow",   "mean_wait", "longest_wait", "longest_wait_to_enter"};

static json_t *spread_of(const json_t *runs, const char *measure) {
    Moments moments = {0};
    double least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i < json_array_size(runs); i++) {
        const json_t *value = json_object_get(json_array_get(runs, i), measure);
        if (!json_is_number(value))
            continue;
        moments_add(&moments, json_number_value(value));
        least = lesser(least, json_number_value(value));
        most = greater(most, json_number_value(value));
    }
    return json_pack("{ss sI so so so so}", "measure", measure, "seeds", (json_int_t)moments.count,
                     "mean", json_measured(moments_mean(moments)), "deviation",
                     json_measured(spread_over_runs(moments)), "least", json_measured(least),
                     "most", json_measured(most));
}

static json_int_t total_of(const json_t *runs, const char *key) {
    json_int_t total = 0;
    for (size_t i = 0; i < json_array_size(runs); i++)
        total += json_integer_value(json_object_get(json_array_get(runs, i), key));
    return total;
}

// A key that only some runs have counts something that did not happen in the others.
static void share_keys(json_t *runs) {
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 1; i < json_array_size(runs); i++) {
            json_t *to = json_array_get(runs, pass ? i : 0), *value = NULL;
            const char *key = NULL;
            json_object_foreach (json_array_get(runs, pass ? 0 : i), key, value)
                if (!json_object_get(to, key))
                    json_object_set_new(to, key,
                                        json_is_integer(value) ? json_integer(0) : json_real(0));
        }
}

bool seeds_report(const Cli *cli, json_t *runs, Error *error) {
    share_keys(runs);
    if (cli->format == OUTPUT_CSV)
        return output_rows(cli, runs, error);
    json_t *spread = json_array();
    for (size_t i = 0; i < COUNT_OF(MEASURES); i++)
        if (json_object_get(json_array_get(runs, 0), MEASURES[i]))
            json_array_append_new(spread, spread_of(runs, MEASURES[i]));
    if (cli->format == OUTPUT_JSON)
        return output_record(cli,
                             json_pack("{sI sI so so}", "agents", total_of(runs, "agents"),
                                       "arrived", total_of(runs, "arrived"), "spread", spread,
                                       "runs", runs),
                             error);
    json_decref(runs);
    return output_rows(cli, spread, error);
}
