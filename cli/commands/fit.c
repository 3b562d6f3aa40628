#include "characterize/place/excerpt.h"
#include "characterize/place/place_text.h"
#include "characterize/place/rehearsal.h"
#include "cli/commands.h"
#include "cli/models.h"
#include "cli/options.h"
#include "cli/output.h"
#include "core/file.h"
#include "core/json.h"
#include "core/text.h"
#include "db/datasets.h"
#include "db/places.h"
#include "db/tracks.h"
#include "env/scenario/scenario_file.h"
#include "env/simulation/simulation.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_REHEARSALS = 100 };

typedef struct {
    const char *dataset, *name, *output, *model;
    double from, to; // s
    int64_t rehearsals, seed;
} Request;

typedef struct {
    Troupe troupe;
    SimulationSettings settings;
} ModelTroupe;

static Request parse(Cli *cli) {
    Request request = {.model = DEFAULT_MODEL,
                       .from = -INFINITY,
                       .to = INFINITY,
                       .rehearsals = USUAL_REHEARSALS,
                       .seed = 1};
    const Option options[] = {
        {"name", "PLACE", "Store the place under this name (default DATASET-place)",
         .text = &request.name},
        {"output", "FILE", "Also write it as a scenario file, to read and edit",
         .text = &request.output},
        {"from", "T", "Leave out what happens before T seconds", .number = &request.from,
         .least = -LONGEST_TIME, .most = LONGEST_TIME},
        {"to", "T", "Leave out what happens after T seconds", .number = &request.to,
         .least = -LONGEST_TIME, .most = LONGEST_TIME},
        {"model", "M", "The model that the place is rehearsed with (default " DEFAULT_MODEL ")",
         .text = &request.model},
        {"rehearsals", "N", "How often to simulate the place and correct it (default 6)",
         .integer = &request.rehearsals, .most = MOST_REHEARSALS},
        SEED_OPTION(&request.seed),
        {0},
    };
    const char *example = "footfall fit ped1 --output ped1.scenario";
    request.dataset = cli_parse(cli, &(Syntax){"DATASET", 1, 1, example, options}).items[0];
    if (request.from >= request.to)
        cli_misuse(cli, "--from must be earlier than --to");
    return request;
}

static bool perform(Troupe *troupe, const char *text, uint64_t seed, Recording *crowd,
                    Error *error) {
    SimulationSettings settings = ((ModelTroupe *)troupe)->settings;
    settings.seed = seed;
    Scenario scenario = {0};
    SimulationSummary summary;
    bool ok = scenario_parse("the fitted place", text, strlen(text), &scenario, error) &&
              simulate_recording(&scenario, settings, crowd, &summary, error);
    scenario_free(&scenario);
    return ok;
}

// A dataset of that name would hide the place from `simulate`.
static bool check_place_name(Store *store, const char *name, Error *error) {
    Dataset dataset = {0};
    bool ok = cli_check_name(name, error) && store_find_dataset(store, name, &dataset, error);
    bool taken = dataset.id;
    dataset_free(&dataset);
    return ok && (!taken || FAIL(error, "'%s' is a dataset; give the place another --name", name));
}

static bool learn_place(Cli *cli, const Request *request, const Dataset *dataset,
                        Recording *recording, Place *place, Error *error) {
    recording_keep_between(recording, request->from, request->to);
    if (recording->count == 0 && (isfinite(request->from) || isfinite(request->to)))
        return FAIL(error, "%s: nobody is in view between --from and --to; widen them",
                    dataset->name);
    ModelTroupe troupe = {{perform}, {.threads = cli->threads}};
    bool ok = models_load(cli, request->model, &troupe.settings.model, error) &&
              ((place_fit(recording, dataset->walkable, dataset->obstacles, place, error) &&
                place_rehearse(recording, &troupe.troupe, (size_t)request->rehearsals,
                               (uint64_t)request->seed, place, error)) ||
               FAIL_AT(error, "%s", dataset->name));
    models_free(troupe.settings.model);
    return ok;
}

static json_t *describe(const StoredPlace *stored, const Place *place, const char *output) {
    double rate = 0;
    for (size_t i = 0; i < place->door_count; i++)
        rate += place->doors[i].arrivals.rate;
    for (size_t i = 0; i < place->stop_count; i++)
        rate += place->stops[i].standers.rate;
    return json_pack("{so so sI so so sI sI sI sI so}", "place", json_text(stored->name), "dataset",
                     json_text(stored->dataset), "people", (json_int_t)place->people, "seconds",
                     json_measured(place->seconds), "people_per_minute", json_measured(60 * rate),
                     "entrances", (json_int_t)place->door_count, "ways",
                     (json_int_t)place->way_count, "stops", (json_int_t)place->stop_count,
                     "inferred_obstacles", (json_int_t)place->void_count, "file",
                     output ? json_text(output) : json_null());
}

static bool run(Cli *cli, Error *error) {
    Request request = parse(cli);
    uint64_t seed = (uint64_t)request.seed;
    Dataset dataset = {0};
    Recording recording = {0};
    Place place = {0};
    char *name = NULL, *text = NULL;
    bool ok = (request.name ? text_copy(&name, request.name, error)
                            : text_format(&name, error, "%s-place", request.dataset)) &&
              cli_open_store(cli, STORE_EXISTING, error) &&
              store_load_named(cli->store, request.dataset, &dataset, &recording, error) &&
              check_place_name(cli->store, name, error) &&
              learn_place(cli, &request, &dataset, &recording, &place, error) &&
              place_text(&place, (PlaceHeading){dataset.name, place.seconds}, &text, error);
    const StoredPlace stored = {name, dataset.name, place.people, place.seconds, text};
    ok = ok && cli_begin(cli, &seed, error) && store_put_place(cli->store, &stored, error) &&
         (!request.output || file_write(request.output, text, strlen(text), error)) &&
         store_commit(cli->store, error) &&
         output_record(cli, describe(&stored, &place, request.output), error);
    free(name);
    free(text);
    place_free(&place);
    recording_free(&recording);
    dataset_free(&dataset);
    return ok;
}

const Command FIT_COMMAND = {"fit", "Learn a place from a recording, to fill with new crowds", run};
