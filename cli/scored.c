#include "cli/scored.h"

#include "characterize/characterize.h"
#include "core/memory.h"
#include "db/datasets.h"
#include "db/scores.h"
#include "db/tracks.h"

// Replacing datasets can make each of two the other's origin, so the chain is followed only so far.
enum { LONGEST_ORIGIN_CHAIN = 16 };

// Loads the recording and scene of `scored->dataset`.
static bool load_contents(Store *store, ScoredDataset *scored, Error *error) {
    const Dataset *dataset = &scored->dataset;
    return store_load_recording(store, dataset, &scored->recording, error) &&
           (scene_create(dataset->walkable, dataset->obstacles, &scored->scene, error) ||
            FAIL_AT(error, "%s", dataset->name));
}

static bool score(ScoredDataset *scored, ScoringMethod method, const Spread *scale, Error *error) {
    return characterize(&scored->recording, &scored->scene, method, scale, &scored->scores,
                        error) ||
           FAIL_AT(error, "%s", scored->dataset.name);
}

// Leaves `root` with id 0 if the dataset has no stored origin.
static bool find_root(Store *store, const Dataset *dataset, Dataset *root, Error *error) {
    for (int depth = 0; depth < LONGEST_ORIGIN_CHAIN && dataset->origin; depth++) {
        Dataset origin;
        if (!store_find_dataset(store, dataset->origin, &origin, error))
            return false;
        if (!origin.id)
            break;
        dataset_free(root);
        *root = origin;
        dataset = root;
    }
    return true;
}

static bool find_origin_scale(Store *store, const Dataset *dataset, ScoringMethod method,
                              Spread *scale, bool *found, Error *error) {
    ScoredDataset root = {0};
    bool ok =
        find_root(store, dataset, &root.dataset, error) &&
        (!root.dataset.id || store_find_scale(store, &root.dataset, method, scale, found, error));
    if (ok && root.dataset.id && !*found) {
        ok = *found = load_contents(store, &root, error) && score(&root, method, NULL, error);
        *scale = root.scores.scale;
    }
    scored_free(&root);
    return ok;
}

static bool load_and_score(Store *store, ScoringMethod method, const Spread *scale,
                           ScoredDataset *scored, Error *error) {
    // The origin comes and goes first, so that two recordings are never in memory together.
    Spread origin_scale;
    bool inherited = false;
    return (scale ||
            find_origin_scale(store, &scored->dataset, method, &origin_scale, &inherited, error)) &&
           load_contents(store, scored, error) &&
           score(scored, method, inherited ? &origin_scale : scale, error);
}

static bool finish(Store *store, ScoredDataset *scored, bool ok, Error *error) {
    store_end_reading(store);
    if (!ok || !ALLOCATE(scored->w_comp, scored->recording.count, error)) {
        scored_free(scored);
        return false;
    }
    for (size_t i = 0; i < scored->scores.count; i++)
        scored->w_comp[i] = scored->scores.items[i].w_comp;
    return true;
}

bool scored_load(Cli *cli, const char *name, ScoredDataset *scored, Error *error) {
    *scored = (ScoredDataset){0};
    bool ok =
        store_begin_reading(cli->store, error) &&
        store_load_dataset(cli->store, name, &scored->dataset, error) &&
        store_find_scores(cli->store, &scored->dataset, METHOD_PAPER, &scored->scores, error) &&
        (scored->scores.items ? load_contents(cli->store, scored, error)
                              : load_and_score(cli->store, METHOD_PAPER, NULL, scored, error));
    return finish(cli->store, scored, ok, error);
}

bool scored_compute(Cli *cli, const char *name, ScoringMethod method, const Spread *scale,
                    ScoredDataset *scored, Error *error) {
    *scored = (ScoredDataset){0};
    bool ok = store_begin_reading(cli->store, error) &&
              store_load_dataset(cli->store, name, &scored->dataset, error) &&
              load_and_score(cli->store, method, scale, scored, error);
    return finish(cli->store, scored, ok, error);
}

void scored_free(ScoredDataset *scored) {
    dataset_free(&scored->dataset);
    recording_free(&scored->recording);
    scene_free(&scored->scene);
    scores_free(&scored->scores);
    free(scored->w_comp);
    *scored = (ScoredDataset){0};
}
