#include "cli/comparison.h"

#include "cli/baseline.h"
#include "db/bodies.h"
#include "db/pictures.h"
#include "db/visits.h"
#include "evaluate/report/report.h"

// Takes over the dataset and the scene. The recording, much the largest part, is not kept.
static bool side_from(const Cli *cli, ScoredDataset *scored, Span span, Side *side, Error *error) {
    *side = (Side){.dataset = scored->dataset, .scene = scored->scene};
    scored->dataset = (Dataset){0};
    scored->scene = (Scene){0};
    return crowd_create(&scored->recording, &scored->scores, span, cli->threads, &side->crowd,
                        error) ||
           FAIL_AT(error, "%s", side->dataset.name);
}

static bool add_other(const Cli *cli, ScoredDataset *scored, Evaluation *evaluation, Error *error) {
    Side side;
    bool ok = side_from(cli, scored, evaluation->span, &side, error) &&
              evaluation_add(evaluation, &side, error);
    side_free(&side);
    return ok;
}

// The comparison that was asked for is worth having without it, so a failure is only a warning.
static void add_baseline(const Cli *cli, const Scenario *journeys, Spread scale,
                         Evaluation *evaluation) {
    const Dataset *real = &evaluation->real.dataset;
    for (size_t i = 0; i < evaluation->other_count; i++)
        if (is_baseline_of(&evaluation->others[i].dataset, real))
            return;
    cli_note(cli, "Simulating plain ORCA as the baseline (--no-baseline skips this)");
    Error error;
    ScoredDataset baseline;
    if (!baseline_simulate(cli, real, journeys, scale, &baseline, &error) ||
        !add_other(cli, &baseline, evaluation, &error))
        cli_warn("there is no ORCA baseline: %s", error.message);
    scored_free(&baseline);
}

// Of the real crowd, and then the first run of each series.
static Side *played_side(Evaluation *evaluation, size_t index) {
    return index ? &evaluation->others[evaluation->series[index - 1].first] : &evaluation->real;
}

static bool load_bodies(Store *store, Evaluation *evaluation, Error *error) {
    size_t sharing = 0;
    bool ok = true;
    for (size_t i = 0; ok && i <= evaluation->series_count; i++) {
        BodyTracks listed;
        ok = store_list_bodies(store, &played_side(evaluation, i)->dataset, &listed, error);
        sharing += listed.count > 0;
        body_tracks_free(&listed);
    }
    for (size_t i = 0; ok && sharing > 0 && i <= evaluation->series_count; i++) {
        Side *side = played_side(evaluation, i);
        ok = store_load_bodies(store, &side->dataset, evaluation->span.from,
                               MOST_PLAYED_POSES / sharing, &side->bodies, error);
    }
    return ok;
}

static bool load_stops(Store *store, Evaluation *evaluation, Error *error) {
    for (size_t i = 0; i <= evaluation->series_count; i++) {
        Side *side = played_side(evaluation, i);
        if (!store_load_stop_uses(store, side->dataset.name, &side->stops, error))
            return false;
    }
    return true;
}

bool comparison_load_alone(Cli *cli, const char *name, Span span, Side *side, Error *error) {
    ScoredDataset scored = {0};
    bool ok = store_begin_reading(cli->store, error) && scored_load(cli, name, &scored, error) &&
              side_from(cli, &scored, span, side, error) &&
              store_load_bodies(cli->store, &side->dataset, span.from, MOST_PLAYED_POSES,
                                &side->bodies, error) &&
              store_load_stop_uses(cli->store, name, &side->stops, error) &&
              store_find_picture(cli->store, name, &side->picture, error);
    store_end_reading(cli->store);
    scored_free(&scored);
    return ok;
}

bool comparison_load(Cli *cli, const ComparisonRequest *request, Evaluation *evaluation,
                     Error *error) {
    ScoredDataset scored = {0};
    Scenario journeys = {0};
    bool ok = store_begin_reading(cli->store, error) &&
              scored_load(cli, request->real, &scored, error) &&
              side_from(cli, &scored, evaluation->span, &evaluation->real, error) &&
              (!request->region ||
               evaluation_set_region(evaluation, request->region, request->area, error)) &&
              (!request->with_baseline ||
               scenario_from_recording(&evaluation->real.dataset, &scored.recording, scored.w_comp,
                                       false, &journeys, error));
    Spread scale = scored.scores.scale;
    scored_free(&scored);
    for (size_t i = 0; ok && i < request->other_count; i++) {
        ok = scored_compute(cli, request->others[i], METHOD_PAPER, &scale, &scored, error) &&
             add_other(cli, &scored, evaluation, error);
        scored_free(&scored);
    }
    ok = ok && (!request->for_report ||
                (load_bodies(cli->store, evaluation, error) &&
                 load_stops(cli->store, evaluation, error) &&
                 store_find_picture(cli->store, request->real, &evaluation->real.picture, error)));
    store_end_reading(cli->store);
    if (ok && request->with_baseline)
        add_baseline(cli, &journeys, scale, evaluation);
    scenario_free(&journeys);
    return ok &&
           noise_floor_estimate(&evaluation->real.crowd, cli->threads, &evaluation->floor, error);
}
