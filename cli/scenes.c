#include "cli/scenes.h"

#include "cli/options.h"
#include "cli/text_files.h"
#include "core/checksum.h"
#include "core/file.h"
#include "core/memory.h"
#include "core/resource.h"
#include "core/text.h"
#include "db/datasets.h"
#include "db/places.h"
#include "env/scenario/built_in.h"
#include "env/scenario/entrances.h"
#include "env/scenario/scenario_file.h"

#include <string.h>
#include <unistd.h>

#define EXAMPLES "datasets/scenarios/"

enum { LARGEST_FILE = 16 << 20, MOST_PREVIEWED = 20000 };

// In seconds, for a scenario that sets itself no end.
static const double USUAL_SECONDS = 120;

static bool report_unknown(Cli *cli, const char *name, Error *error) {
    enum { MOST_NAMES = 32, LONGEST_NAME = 32 };
    char examples[MOST_NAMES][LONGEST_NAME], list[MOST_NAMES * LONGEST_NAME] = "";
    const char *names[MOST_NAMES];
    size_t count = 0;
    for (; built_in_name(count); count++)
        names[count] = built_in_name(count);
    for (const Resource *file = NULL; count < MOST_NAMES && (file = resource_next(EXAMPLES, file));
         count++) {
        const char *base = file->path + strlen(EXAMPLES);
        snprintf(examples[count], LONGEST_NAME, "%.*s", (int)strcspn(base, "."), base);
        names[count] = examples[count];
    }
    const char *nearest = text_nearest(name, names, count);
    if (nearest)
        return FAIL(error, "no dataset, scene or file named '%s'; did you mean '%s'?", name,
                    nearest);
    for (size_t i = 0; i < count; i++)
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", i ? ", " : "", names[i]);
    // The store's own complaint names the nearest dataset.
    Dataset absent = {0};
    if (cli_open_store(cli, STORE_EXISTING, error) &&
        store_load_dataset(cli->store, name, &absent, error))
        dataset_free(&absent);
    Error cause = *error;
    return FAIL(error, "%s; nor is '%s' a fitted place, a scenario file or a built-in scene (%s)",
                cause.message, name, list);
}

static bool parse_file(const char *name, const char *text, size_t size, LoadedScene *loaded,
                       Error *error) {
    return scenario_parse(name, text, size, &loaded->scenario, error) &&
           text_copy(&loaded->text, text, error) &&
           text_copy(&loaded->scored.dataset.checksum, checksum_of(text, size).hex, error);
}

// A place is as real as the recording that it was fitted to, if that is still there to tell.
static bool judge_synthetic(Cli *cli, LoadedScene *loaded, Error *error) {
    Dataset fitted = {0};
    bool ok = !cli->store || !loaded->scenario.recording ||
              store_find_dataset(cli->store, loaded->scenario.recording, &fitted, error);
    loaded->scored.dataset.synthetic = !fitted.id || fitted.synthetic;
    dataset_free(&fitted);
    return ok;
}

static bool load_made_up(Cli *cli, const char *name, const SceneRequest *request,
                         LoadedScene *loaded, Error *error) {
    const Resource *example = resource_find(EXAMPLES "%s.scenario", name);
    Bytes file = {0};
    char *place = NULL;
    if (cli->store && !store_find_place(cli->store, name, &place, error))
        return false;
    bool ok = false;
    loaded->kind = place ? "place" : built_in_exists(name) ? "built-in" : "scenario";
    if (place)
        ok = parse_file(name, place, strlen(place), loaded, error);
    else if (built_in_exists(name))
        ok =
            built_in_create(name, (size_t)request->agents, request->seed, &loaded->scenario, error);
    else if (example)
        ok = parse_file(name, example->bytes, example->size, loaded, error);
    else if (access(name, F_OK) == 0)
        ok = cli_read_text(name, LARGEST_FILE, &file, error) &&
             parse_file(name, file.data ? file.data : "", file.size, loaded, error);
    else
        ok = report_unknown(cli, name, error);
    bytes_free(&file);
    free(place);
    if (ok && request->paced)
        return FAIL(error, "%s: --paced needs real travel times; use it with a dataset", name);
    Dataset *dataset = &loaded->scored.dataset;
    return ok && judge_synthetic(cli, loaded, error) && text_copy(&dataset->name, name, error) &&
           text_copy(&dataset->walkable, loaded->scenario.walkable, error) &&
           text_copy(&dataset->obstacles, loaded->scenario.obstacles, error);
}

static bool load_dataset(Cli *cli, const char *name, bool paced, LoadedScene *loaded,
                         Error *error) {
    ScoredDataset *scored = &loaded->scored;
    if (!scored_load(cli, name, scored, error))
        return false;
    loaded->kind = dataset_kind_name(scored->dataset.kind);
    return scenario_from_recording(&scored->dataset, &scored->recording, scored->w_comp, paced,
                                   &loaded->scenario, error);
}

// Swaps a recording's walls for those of a place or a scenario file.
static bool borrow_ground(Cli *cli, const char *name, const char *ground, LoadedScene *loaded,
                          Error *error) {
    Dataset *dataset = &loaded->scored.dataset;
    if (!dataset->id)
        return FAIL(error, "%s has its own walls; use --ground to re-enact a dataset", name);
    LoadedScene lender = {0};
    Scenario *scenario = &loaded->scenario;
    bool ok = load_made_up(cli, ground, &(SceneRequest){0}, &lender, error) &&
              text_copy(&scenario->walkable, lender.scenario.walkable, error) &&
              text_copy(&scenario->obstacles, lender.scenario.obstacles, error) &&
              text_copy(&dataset->walkable, scenario->walkable, error) &&
              text_copy(&dataset->obstacles, scenario->obstacles, error);
    scenes_free(&lender);
    return ok || FAIL_AT(error, "--ground takes a fitted place or a scenario");
}

static bool fill_from_dataset(Cli *cli, Complexity *complexity, Error *error) {
    ScoredDataset scored = {0};
    bool ok = cli_open_store(cli, STORE_EXISTING, error) &&
              scored_load(cli, complexity->dataset, &scored, error) &&
              ALLOCATE(complexity->values, scored.recording.count, error);
    for (size_t i = 0; ok && i < scored.recording.count; i++)
        if (scored.scores.items[i].scored)
            complexity->values[complexity->count++] = scored.w_comp[i];
    scored_free(&scored);
    return ok && (complexity->count > 0 ||
                  FAIL(error, "it has no scored track; name another dataset or give a number"));
}

static bool resolve(Cli *cli, const char *name, Complexity *complexity, Error *error) {
    if (!complexity->dataset || fill_from_dataset(cli, complexity, error))
        return true;
    error_locate(error, "w_comp from '%s'", complexity->dataset);
    return complexity->line > 0 && FAIL_AT(error, "%s:%d", name, complexity->line);
}

static bool apply_request(Cli *cli, const char *name, const SceneRequest *request,
                          Scenario *scenario, Error *error) {
    if (request->agents > 0) {
        scenario->most_people = (size_t)request->agents;
        scenario->warm_up = 0; // which could leave more than that in the scene
    }
    if (request->visitors > 0 && !scenario_scale_visitors(scenario, request->visitors, error))
        return FAIL_AT(error, "%s: --visitors", name);
    if (request->seconds > 0)
        scenario->seconds = request->seconds;
    if (scenario_is_endless(scenario)) {
        scenario->seconds = USUAL_SECONDS;
        cli_note(cli, "%s sets no end, so it runs for %g s; --seconds changes that", name,
                 USUAL_SECONDS);
    }
    for (size_t i = 0; i < scenario->population_count; i++) {
        Population *population = &scenario->populations[i];
        if (request->speed > 0)
            population->speed = variate_between(request->speed, request->speed);
        for (size_t k = 0; k < request->traits.count; k++)
            if (!trait_rules_add(&population->traits, request->traits.items[k], error))
                return false;
        if ((request->w_comp &&
             !complexity_parse(request->w_comp, &population->complexity, error)) ||
            !resolve(cli, name, &population->complexity, error))
            return false;
    }
    for (size_t i = 0; i < scenario->change_count; i++)
        if (!resolve(cli, name, &scenario->changes[i].complexity, error))
            return false;
    return true;
}

void scenes_check_w_comp(const Cli *cli, const char *w_comp) {
    Error error;
    Complexity complexity = {0};
    if (w_comp && !complexity_parse(w_comp, &complexity, &error))
        cli_misuse(cli, "--w-comp: %s", error.message);
    complexity_free(&complexity);
}

bool scenes_load(Cli *cli, const char *name, const SceneRequest *request, LoadedScene *loaded,
                 Error *error) {
    *loaded = (LoadedScene){0};
    Dataset stored = {0};
    if (access(cli->database, F_OK) == 0 && (!cli_open_store(cli, STORE_EXISTING, error) ||
                                             !store_find_dataset(cli->store, name, &stored, error)))
        return false;
    bool is_own_result = stored.model && stored.source && strcmp(stored.source, name) == 0;
    bool is_dataset = stored.id && !is_own_result;
    dataset_free(&stored);
    return (is_dataset ? load_dataset(cli, name, request->paced, loaded, error)
                       : load_made_up(cli, name, request, loaded, error)) &&
           (!request->ground || borrow_ground(cli, name, request->ground, loaded, error)) &&
           apply_request(cli, name, request, &loaded->scenario, error);
}

void scenes_warn(const char *name, const LoadedScene *loaded) {
    const Scenario *scenario = &loaded->scenario;
    for (size_t i = 0; i < scenario->doubt_count; i++)
        cli_warn("%s:%d: %s", name, scenario->doubts[i].line, scenario->doubts[i].text);
}

void scenes_free(LoadedScene *loaded) {
    scored_free(&loaded->scored);
    scenario_free(&loaded->scenario);
    free(loaded->text);
}

bool scenes_preview(LoadedScene *loaded, uint64_t seed, Error *error) {
    ScoredDataset *scored = &loaded->scored;
    return scored->dataset.id || (scenario_scene_at(&loaded->scenario, 0, &scored->scene, error) &&
                                  entrances_preview(&loaded->scenario, seed, MOST_PREVIEWED,
                                                    &scored->recording, &scored->w_comp, error));
}
