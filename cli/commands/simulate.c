#include "cli/commands.h"
#include "cli/models.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/scenes.h"
#include "cli/seeds.h"
#include "cli/simulation_report.h"
#include "cli/store_sink.h"
#include "cli/trait_options.h"
#include "core/path.h"
#include "core/text.h"
#include "db/datasets.h"
#include "db/places.h"
#include "env/models/orca_model.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SEEDS = 1000 };

typedef struct {
    const char *scene, *model, *navigator, *name;
    SceneRequest asked;
    bool no_avoidance;
    double rate;
    int64_t seeds; // 0 for one run under the plain name
} Request;

static Request parse(Cli *cli) {
    Request request = {.rate = TICKS_PER_SECOND, .model = DEFAULT_MODEL};
    SceneRequest *asked = &request.asked;
    int64_t seed = 1;
    TextList traits = {0};
    const Option options[] = {
        {"model", "M", "A classical model, a policy or a policy file (default " DEFAULT_MODEL ")",
         .text = &request.model},
        {"navigator", "M", "With --model humanoid: the model that tells the bodies where to go",
         .text = &request.navigator},
        {"name", "NAME", "Store the crowd under this name", .text = &request.name,
         .required = true},
        SEED_OPTION(&seed),
        {"seeds", "N",
         "Run N seeds from --seed on, side by side, as NAME-SEED; prints their spread",
         .integer = &request.seeds, .least = 1, .most = MOST_SEEDS},
        {"w-comp", "X|DATASET", "Everyone's complexity, 0 to 1, or a dataset to draw it from",
         .text = &asked->w_comp},
        {"speed", "V", "Everyone's preferred speed in m/s", .number = &asked->speed,
         .least = SLOWEST_SPEED, .most = TOP_SPEED},
        {"trait", "NAME=VALUE",
         "A trait such as speed or personal_space; LOW..HIGH draws it for each agent, and a final "
         "@SHARE sets it for only that share of them. May be repeated",
         .list = &traits},
        {"paced", NULL, "Tell agents the real travel times; results are labelled",
         .flag = &asked->paced},
        {"agents", "N", "The size of a built-in scene; elsewhere, let in only the first N",
         .integer = &asked->agents, .least = 1, .most = MOST_AGENTS},
        {"seconds", "T", "Stop after this much simulated time", .number = &asked->seconds,
         .least = TICK_SECONDS, .most = LONGEST_TIME},
        {"visitors", "FACTOR", "Multiply the arrivals of a scenario or a fitted place",
         .number = &asked->visitors, .least = 0.001, .most = 1000},
        {"ground", "PLACE", "Re-enact a dataset among the obstacles of a fitted place",
         .text = &asked->ground},
        {"rate", "R", "Store this many samples a second (default 25); the crowd moves the same",
         .number = &request.rate, .least = 0.01, .most = TICKS_PER_SECOND},
        {"no-avoidance", NULL, "Switch ORCA off: agents may overlap, though walls still stop them",
         .flag = &request.no_avoidance},
        {0},
    };
    const char *example = "footfall simulate ped1 --model orca --name ped1-orca";
    request.scene = cli_parse(cli, &(Syntax){"SCENE", 1, 1, example, options}).items[0];
    asked->seed = (uint64_t)seed;
    scenes_check_w_comp(cli, asked->w_comp);
    if (asked->paced && asked->speed > 0)
        cli_misuse(cli, "--paced and --speed both set the pace; give one of them");
    asked->traits = trait_options_parse(cli, &traits);
    for (size_t i = 0; asked->paced && i < asked->traits.count; i++)
        if (asked->traits.items[i].trait == TRAIT_SPEED)
            cli_misuse(cli, "--paced and --trait speed both set the pace; give one of them");
    return request;
}

// The options that tell this run from another seed of the same model; NULL if there are none.
static bool describe_settings(const Request *request, char **settings, Error *error) {
    const SceneRequest *asked = &request->asked;
    const char *names[] = {"speed", "agents", "seconds", "visitors"};
    const double numbers[] = {asked->speed, (double)asked->agents, asked->seconds, asked->visitors};
    char text[4096] = "";
    if (asked->w_comp)
        snprintf(text, sizeof text, " w_comp=%.256s", asked->w_comp);
    if (asked->ground)
        snprintf(text + strlen(text), sizeof text - strlen(text), " ground=%.256s", asked->ground);
    if (request->navigator)
        snprintf(text + strlen(text), sizeof text - strlen(text), " navigator=%.256s",
                 request->navigator);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        if (numbers[i] > 0)
            snprintf(text + strlen(text), sizeof text - strlen(text), " %s=%.12g", names[i],
                     numbers[i]);
    for (size_t i = 0; i < asked->traits.count; i++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), " ");
        trait_rule_format(asked->traits.items[i], text + strlen(text), sizeof text - strlen(text));
    }
    snprintf(text + strlen(text), sizeof text - strlen(text), "%s",
             request->no_avoidance ? " avoidance=off" : "");
    return text_copy(settings, *text ? text + 1 : NULL, error);
}

static bool describe(const Request *request, const Dataset *scene, Dataset *made, Error *error) {
    bool ok =
        simulated_describe(scene, request->name, request->model, request->asked.seed, made, error);
    made->paced = request->asked.paced;
    made->rate = request->rate;
    return ok && describe_settings(request, &made->settings, error);
}

// Only what this command made may be replaced: anything else could not be made again from here.
static bool check_replaceable(Store *store, const char *name, const Dataset *scene, Error *error) {
    Dataset earlier;
    if (!store_find_dataset(store, name, &earlier, error))
        return false;
    const char *obstacle = NULL;
    if (earlier.id && earlier.id == scene->id)
        obstacle = "the dataset being simulated";
    else if (earlier.id && (!earlier.model || earlier.format))
        obstacle = "an ingested recording";
    else if (earlier.settings && strncmp(earlier.settings, LIVE_SETTING, strlen(LIVE_SETTING)) == 0)
        obstacle = "a run saved from 'footfall serve'";
    dataset_free(&earlier);
    char *place = NULL;
    if (!store_find_place(store, name, &place, error))
        return false;
    obstacle = place ? "a fitted place" : obstacle;
    free(place);
    return !obstacle || FAIL(error, "'%s' is %s and will not be replaced; choose another --name",
                             name, obstacle);
}

static bool load_model(Cli *cli, const Request *request, const char *name, Model **model,
                       Error *error) {
    bool navigated = request->navigator && name == request->model;
    if (!(navigated ? models_load_navigated(cli, name, request->navigator, model, error)
                    : models_load(cli, name, model, error)))
        return false;
    if (request->no_avoidance)
        (*model)->motion.contact = CONTACT_NONE;
    return true;
}

static bool load_population_models(Cli *cli, const Request *request, Scenario *scenario,
                                   Error *error) {
    for (size_t i = 0; i < scenario->population_count; i++) {
        Population *population = &scenario->populations[i];
        const char *name = population->model_name;
        if (name && strcmp(name, request->model) != 0 &&
            !load_model(cli, request, name, &population->model, error))
            return FAIL_AT(error, "%s:%d", request->scene, population->model_line);
    }
    return true;
}

static bool check_people(const Cli *cli, const Request *request, const LoadedScene *loaded,
                         Error *error) {
    size_t tracks = loaded->scored.recording.count, usable = loaded->scenario.entrant_count;
    if (!loaded->scored.dataset.id)
        return true;
    if (usable == 0)
        return FAIL(error,
                    "%s: no track lasts two ticks of 0.04 s, so there is nobody to simulate; "
                    "check the frame rate it was ingested with",
                    request->scene);
    if (usable < tracks)
        cli_warn("%zu of %zu tracks are shorter than two ticks and are left out", tracks - usable,
                 tracks);
    if ((size_t)request->asked.agents > usable)
        cli_note(cli, "%s has only %zu people", request->scene, usable);
    return true;
}

static void warn_of_crowding(Cli *cli, const Request *request, const Scenario *scenario,
                             const Crowding *crowding) {
    bool usual_walks = false;
    for (size_t i = 0; i < scenario->population_count; i++) {
        const Population *population = &scenario->populations[i];
        if (!scenario_is_peopled(scenario, i))
            continue;
        if (population->model)
            models_warn_of_crowding(cli, population->model_name, crowding);
        else
            usual_walks = true;
    }
    if (usual_walks)
        models_warn_of_crowding(cli, request->model, crowding);
}

// One seed's run. Zero may be freed.
typedef struct {
    LoadedScene loaded;
    Dataset made;
    SimulationSettings settings;
    SimulationSummary summary;
} SeedRun;

// Loads scene and models, and puts the dataset. The first run begins the transaction.
static bool prepare(Cli *cli, const Request *request, bool is_first, SeedRun *crowd, Error *error) {
    LoadedScene *loaded = &crowd->loaded;
    SimulationSettings *settings = &crowd->settings;
    *settings = (SimulationSettings){
        .seed = request->asked.seed, .threads = cli->threads, .rate = request->rate};
    bool ok =
        cli_check_name(request->name, error) &&
        scenes_load(cli, request->scene, &request->asked, loaded, error) &&
        (scenario_check_size(&loaded->scenario, error) || FAIL_AT(error, "%s", request->scene)) &&
        (!is_first || check_people(cli, request, loaded, error)) &&
        load_model(cli, request, request->model, &settings->model, error) &&
        load_population_models(cli, request, &loaded->scenario, error) &&
        describe(request, &loaded->scored.dataset, &crowd->made, error);
    if (ok && is_first) {
        scenes_warn(request->scene, loaded);
        trait_options_warn(&loaded->scenario, settings->model, request->model);
    }
    recording_free(&loaded->scored.recording); // the journeys are all that is needed from here on
    return ok &&
           (!is_first ||
            (cli_open_store(cli, STORE_CREATE, error) && cli_begin(cli, &settings->seed, error))) &&
           check_replaceable(cli->store, request->name, &loaded->scored.dataset, error) &&
           store_put_dataset(cli->store, &crowd->made, error);
}

static bool walk(Store *store, Monitor *turns, const char *scene, SeedRun *crowd, Error *error) {
    return simulate_into_store(store, turns, &crowd->made, &crowd->loaded.scenario, crowd->settings,
                               &crowd->summary, error) &&
           (crowd->summary.agents > 0 ||
            FAIL(error, "%s: nobody entered in time; give more --seconds", scene));
}

static void seed_run_free(SeedRun *crowd) {
    for (size_t i = 0; i < crowd->loaded.scenario.population_count; i++)
        models_free(crowd->loaded.scenario.populations[i].model);
    models_free(crowd->settings.model);
    dataset_free(&crowd->made);
    scenes_free(&crowd->loaded);
}

static bool run_alone(Cli *cli, const Request *request, Error *error) {
    SeedRun crowd = {0};
    const Scenario *scenario = &crowd.loaded.scenario;
    bool ok = prepare(cli, request, true, &crowd, error);
    crowd.settings.report = cli->quiet ? NULL : simulation_show_progress;
    ok = ok && walk(cli->store, NULL, request->scene, &crowd, error) &&
         store_commit(cli->store, error) &&
         output_record(cli, simulation_record(&crowd.made, scenario, &crowd.summary), error);
    if (ok) {
        fflush(stdout);
        simulation_warn(cli, "", scenario, &crowd.summary);
        warn_of_crowding(cli, request, scenario, &crowd.summary.crowding);
    }
    seed_run_free(&crowd);
    return ok;
}

// What the threads of --seeds share, and use only while they hold `turns`.
typedef struct {
    Monitor turns;
    Cli *cli;
    const Request *request;
    size_t taken;
    json_t *records; // by seed
    bool failed;
    Error *error;
} Seeds;

// False when there is nothing more to do.
static bool run_next_seed(Seeds *seeds) {
    Request request = *seeds->request;
    Cli *cli = seeds->cli;
    SeedRun crowd = {0};
    Error error;
    char *name = NULL, label[sizeof "seed 18446744073709551615: "];
    monitor_enter(&seeds->turns);
    size_t index = seeds->taken++;
    bool is_wanted = !seeds->failed && index < (size_t)request.seeds, quiet = cli->quiet;
    request.asked.seed += index;
    cli->quiet |= index > 0; // notes on the scene and the model are the same for all
    bool ok =
        is_wanted && text_format(&name, &error, "%s-%" PRIu64, request.name, request.asked.seed);
    request.name = name;
    ok = ok && prepare(cli, &request, index == 0, &crowd, &error);
    cli->quiet = quiet;
    if (ok) {
        monitor_leave(&seeds->turns);
        ok = walk(cli->store, &seeds->turns, request.scene, &crowd, &error);
        monitor_enter(&seeds->turns);
    }
    if (ok) {
        const Scenario *scenario = &crowd.loaded.scenario;
        json_array_set_new(seeds->records, index,
                           simulation_record(&crowd.made, scenario, &crowd.summary));
        snprintf(label, sizeof label, "seed %" PRIu64 ": ", request.asked.seed);
        cli_note(cli, "%s%zu of %zu arrived", label, crowd.summary.arrived, crowd.summary.agents);
        simulation_warn(cli, label, scenario, &crowd.summary);
        if (index == 0)
            warn_of_crowding(cli, &request, scenario, &crowd.summary.crowding);
    } else if (is_wanted && !seeds->failed) {
        seeds->failed = true;
        *seeds->error = error;
    }
    seed_run_free(&crowd);
    monitor_leave(&seeds->turns);
    free(name);
    return ok;
}

static bool run_seeds(Cli *cli, const Request *request, Error *error) {
    Seeds seeds = {.cli = cli, .request = request, .records = json_array(), .error = error};
    int workers = request->seeds < cli->threads ? (int)request->seeds : cli->threads;
    cli->threads /= workers;
    for (int64_t i = 0; i < request->seeds; i++)
        json_array_append_new(seeds.records, json_null());
    monitor_init(&seeds.turns);
#pragma omp parallel num_threads(workers)
    while (run_next_seed(&seeds))
        continue;
    monitor_destroy(&seeds.turns);
    bool ok = !seeds.failed && store_commit(cli->store, error) &&
              seeds_report(cli, json_incref(seeds.records), error);
    json_decref(seeds.records);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    Request request = parse(cli);
    return cli_check_name(request.name, error) &&
           (request.seeds ? run_seeds : run_alone)(cli, &request, error);
}

const Command SIMULATE_COMMAND = {"simulate", "Fill a scene with a simulated crowd and store it",
                                  run};
