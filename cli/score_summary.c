#include "cli/score_summary.h"

#include "core/json.h"

#include <stdio.h>

enum { BAR_WIDTH = 40 };

static void print_histogram(const ScoreSummary *summary) {
    size_t tallest = 1;
    for (size_t bin = 0; bin < W_COMP_BINS; bin++)
        if (summary->bins[bin].people > tallest)
            tallest = summary->bins[bin].people;
    printf("\n  w_comp    people\n");
    for (size_t bin = 0; bin < W_COMP_BINS; bin++) {
        size_t people = summary->bins[bin].people;
        printf("  %.1f-%.1f %8zu%s", (double)bin / W_COMP_BINS, (double)(bin + 1) / W_COMP_BINS,
               people, people ? "  " : "");
        // Rounded up, so that a single person shows.
        for (size_t i = 0; i < (people * BAR_WIDTH + tallest - 1) / tallest; i++)
            putchar('#');
        putchar('\n');
    }
}

static double percent(const ScoreSummary *summary, Trait trait) {
    return 100 * tally_share(&summary->everyone, trait);
}

void score_summary_print(const Characterized *result) {
    const ScoreSummary *summary = &result->summary;
    printf("%s%s: %zu of %zu people scored by the %s method\n", result->dataset.name,
           dataset_caveat(&result->dataset), summary->everyone.people, result->people,
           METHOD_NAMES[result->method]);
    if (summary->everyone.people == 0)
        return;
    printf("  means      w_comp %.3f (sd %.3f), MDS %.3f, PDS %.3f, GDS %.3f\n",
           summary->w_comp.mean, moments_deviation(summary->w_comp), summary->mds.mean,
           summary->pds.mean, summary->gds.mean);
    printf("  behaviour  %.0f%% goal-seeking, %.0f%% wandering; %.0f%% stop, %.0f%% accelerate\n",
           percent(summary, TRAIT_GOAL_SEEKING), percent(summary, TRAIT_WANDERING),
           percent(summary, TRAIT_STOPS), percent(summary, TRAIT_ACCELERATES));
    printf("  company    %.0f%% alone, %.0f%% with one partner, %.0f%% with more\n",
           percent(summary, TRAIT_ALONE), percent(summary, TRAIT_IN_PAIR),
           percent(summary, TRAIT_IN_GROUP));
    print_histogram(summary);
}

json_t *score_summary_row(const Characterized *result) {
    const ScoreSummary *summary = &result->summary;
    const Dataset *dataset = &result->dataset;
    json_t *row =
        json_pack("{so ss sb sb ss sI sI}", "dataset", json_text(dataset->name), "kind",
                  dataset_kind_name(dataset->kind), "synthetic", dataset->synthetic, "paced",
                  dataset->paced, "method", METHOD_NAMES[result->method], "people",
                  (json_int_t)result->people, "scored", (json_int_t)summary->everyone.people);
    json_object_set_new(row, "mds", json_measured(moments_mean(summary->mds)));
    json_object_set_new(row, "pds", json_measured(moments_mean(summary->pds)));
    json_object_set_new(row, "gds", json_measured(moments_mean(summary->gds)));
    json_object_set_new(row, "w_comp", json_measured(moments_mean(summary->w_comp)));
    json_object_set_new(
        row, "w_comp_sd",
        json_measured(summary->w_comp.count ? moments_deviation(summary->w_comp) : NAN));
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        json_object_set_new(row, TRAIT_KEYS[trait],
                            json_measured(tally_share(&summary->everyone, trait)));
    for (size_t bin = 0; bin < W_COMP_BINS; bin++) {
        char key[sizeof "bin_0"];
        snprintf(key, sizeof key, "bin_%zu", bin);
        json_object_set_new(row, key, json_integer((json_int_t)summary->bins[bin].people));
    }
    return row;
}
