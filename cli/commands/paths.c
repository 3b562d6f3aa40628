#include "evaluate/paths/paths.h"

#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/sets.h"
#include "core/memory.h"
#include "db/evaluations.h"
#include "db/tracks.h"

static bool measure(Store *store, const char *name, double radius, Error *error) {
    Dataset dataset = {0};
    Recording recording = {0};
    Scene scene = {0};
    PathMeasures *measures = NULL;
    bool ok = store_load_named(store, name, &dataset, &recording, error) &&
              ALLOCATE(measures, recording.count, error) &&
              ((scene_create(dataset.walkable, dataset.obstacles, &scene, error) &&
                paths_measure(&recording, &scene, radius, measures, error)) ||
               FAIL_AT(error, "%s", name)) &&
              store_put_path_measures(store, &dataset, radius, measures, recording.count, error);
    free(measures);
    scene_free(&scene);
    recording_free(&recording);
    dataset_free(&dataset);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    double radius = USUAL_BODY_RADIUS;
    bool per_person = false;
    const Option options[] = {
        {"radius", "R", "Count collisions between discs of R metres (default 0.2)",
         .number = &radius, .least = 0.01, .most = 1},
        {"per-person", NULL, "One row per person instead of one per dataset", .flag = &per_person},
        {0}};
    Operands given =
        cli_parse(cli, &(Syntax){"NAME...", 1, SIZE_MAX,
                                 "footfall paths ped1 ped1-orca --radius 0.15", options});
    NameList names = {0};
    bool ok = cli_open_store(cli, STORE_EXISTING, error) && cli_begin(cli, NULL, error) &&
              sets_expand(cli, given, &names, error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = measure(cli->store, names.items[i], radius, error);
    Table table = table_begin(cli);
    ok = table_end(&table, ok && store_commit(cli->store, error) &&
                               store_list_paths(cli->store, names.items, names.count, per_person,
                                                &table.receiver, error));
    name_list_free(&names);
    return ok;
}

const Command PATHS_COMMAND = {"paths", "Measure a crowd's arrival, collisions, effort and energy",
                               run};
