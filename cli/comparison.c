#include "cli/comparison.h"

#include "cli/scored.h"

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

bool comparison_load(Cli *cli, const ComparisonRequest *request, Evaluation *evaluation,
                     Error *error) {
    ScoredDataset scored;
    bool ok = scored_load(cli, request->real, &scored, error) &&
              side_from(cli, &scored, evaluation->span, &evaluation->real, error);
    Spread scale = scored.scores.scale;
    scored_free(&scored);
    for (size_t i = 0; ok && i < request->other_count; i++) {
        ok = scored_compute(cli, request->others[i], METHOD_PAPER, &scale, &scored, error) &&
             add_other(cli, &scored, evaluation, error);
        scored_free(&scored);
    }
    return ok &&
           noise_floor_estimate(&evaluation->real.crowd, cli->threads, &evaluation->floor, error);
}
