#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/place_picture.h"
#include "cli/scenario_overlay.h"
#include "cli/scenes.h"
#include "core/json.h"
#include "core/memory.h"
#include "db/pictures.h"
#include "env/survey.h"
#include "evaluate/figure/figure.h"

enum { MOST_PEOPLE_NAMED = 5, STYLE_TROUBLE = 2 };

static const struct {
    const char *key, *warning;
} TROUBLES[TROUBLE_COUNT] = {
    [TROUBLE_START] = {"starts_in_obstacles",
                       "start inside an obstacle, moved to the nearest free ground when simulated"},
    [TROUBLE_GOAL] = {"goals_in_obstacles",
                      "goal inside an obstacle, moved to the nearest free ground when simulated"},
    [TROUBLE_TRACK] = {"tracks_in_obstacles", "track enters an obstacle"},
    [TROUBLE_UNREACHABLE] = {"unreachable_goals", "no way from start to goal"},
};

typedef struct {
    const char *label, *kind;
    const Scene *scene;
    const Recording *recording;
    const double *w_comp; // one per track
    bool planned;         // the tracks are only starts, stops and goals
    const GroundPicture *picture;
    const Scenario *scenario;
} Environment;

typedef struct {
    const char *picture;
    bool routes;
} Request;

static json_t *describe(const Environment *environment, const Survey *survey) {
    Box box = survey->bounds;
    json_t *record =
        json_pack("{so ss so so so so sb sI sI sI}", "scene", json_text(environment->label), "kind",
                  environment->kind, "x_min", json_measured(box.min.x), "y_min",
                  json_measured(box.min.y), "width", json_measured(box.max.x - box.min.x), "height",
                  json_measured(box.max.y - box.min.y), "enclosed", environment->scene->enclosed,
                  "obstacles", (json_int_t)survey->obstacles, "walls",
                  (json_int_t)environment->scene->wall_count, "people", (json_int_t)survey->people);
    json_object_set_new(record, "duration", json_measured(survey->duration));
    json_object_set_new(record, "most_at_once",
                        environment->planned ? json_null()
                                             : json_integer((json_int_t)survey->most_at_once));
    for (size_t i = 0; i < TROUBLE_COUNT; i++)
        json_object_set_new(record, TROUBLES[i].key,
                            json_integer((json_int_t)survey->troubled[i].count));
    return record;
}

static void warn(const Environment *environment, const Survey *survey) {
    for (size_t trouble = 0; trouble < TROUBLE_COUNT; trouble++) {
        const Troubled *troubled = &survey->troubled[trouble];
        for (size_t i = 0; i < troubled->count && i < MOST_PEOPLE_NAMED; i++)
            cli_warn("person %s at (%.2f, %.2f): %s",
                     environment->recording->tracks[troubled->tracks[i]].person,
                     troubled->places[i].x, troubled->places[i].y, TROUBLES[trouble].warning);
        if (troubled->count > MOST_PEOPLE_NAMED)
            cli_warn("and %zu more like that", troubled->count - MOST_PEOPLE_NAMED);
    }
}

static bool draw(const Environment *environment, const Survey *survey, const Request *request,
                 Error *error) {
    bool routes = request->routes || environment->planned;
    const Troubled *blocked = &survey->troubled[TROUBLE_TRACK],
                   *cut_off = &survey->troubled[TROUBLE_UNREACHABLE];
    const MapTracks tracks = {.recording = routes ? &survey->routes : environment->recording,
                              .values = environment->w_comp};
    const MapShape shapes[] = {
        {"start", SHAPE_RINGS, 0, survey->starts, survey->people},
        {"goal", SHAPE_DOTS, 0, survey->goals, survey->people},
        {"inside an obstacle", SHAPE_CROSSES, STYLE_TROUBLE, blocked->places, blocked->count},
        {"unreachable goal", SHAPE_CROSSES, 4, cut_off->places, cut_off->count},
    };
    ScenarioOverlay overlay = {0};
    if (!scenario_overlay_create(environment->scenario, environment->scene, COUNT_OF(shapes),
                                 &overlay, error)) {
        scenario_overlay_free(&overlay);
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        overlay.shapes[overlay.shape_count++] = shapes[i];
    const Map map = {environment->scene,
                     .tracks = &tracks,
                     .tracks_count = 1,
                     .shapes = overlay.shapes,
                     .shape_count = overlay.shape_count,
                     .labels = overlay.labels,
                     .label_count = overlay.label_count,
                     .picture = environment->picture};
    char subtitle[200];
    snprintf(subtitle, sizeof subtitle, "%s of %zu %s over %.0f s",
             routes ? "Shortest routes" : "Paths", survey->people,
             survey->people == 1 ? "person" : "people", survey->duration);
    const Figure figure = {
        environment->label,
        subtitle,
        &(Panel){.map = &map},
        1,
        .colour = {"Complexity, w_comp", .max = 1},
    };
    bool ok = figure_save(&figure, request->picture, error);
    scenario_overlay_free(&overlay);
    return ok;
}

static bool inspect(const Cli *cli, const Environment *environment, const Request *request,
                    Error *error) {
    Survey survey;
    if (!survey_create(environment->scene, environment->recording, environment->planned, &survey,
                       error))
        return false;
    bool ok = (!request->picture || draw(environment, &survey, request, error)) &&
              output_record(cli, describe(environment, &survey), error);
    fflush(stdout);
    if (ok)
        warn(environment, &survey);
    survey_free(&survey);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    Request request = {0};
    int64_t seed = 1, agents = 0;
    const Option options[] = {
        {"picture", "FILE", "Draw the environment into a .png or .svg file",
         .text = &request.picture},
        {"routes", NULL, "Draw the shortest routes instead of a dataset's paths or a place's ways",
         .flag = &request.routes},
        {"agents", "N", "The size of a built-in scene, or the most from a scenario",
         .integer = &agents, .least = 1, .most = MOST_AGENTS},
        SEED_OPTION(&seed),
        {0},
    };
    const char *name =
        cli_parse(cli, &(Syntax){"SCENE", 1, 1, "footfall env ped1 --picture ped1.png", options})
            .items[0];
    FigureFormat format = FIGURE_PNG;
    if (request.picture && !figure_format_of(request.picture, &format, error))
        cli_misuse(cli, "%s", error->message);
    const SceneRequest asked = {.seed = (uint64_t)seed, .agents = agents};
    LoadedScene loaded;
    const ScoredDataset *scored = &loaded.scored;
    char *label = NULL;
    GroundPicture picture = {0};
    bool ok = scenes_load(cli, name, &asked, &loaded, error) &&
              scenes_preview(&loaded, asked.seed, error) &&
              dataset_label(&scored->dataset, &label, error);
    if (ok && request.picture && loaded.scenario.way_count > 0 && !request.routes) {
        ok = place_picture_save(cli, &loaded, label, request.picture, error);
        request.picture = NULL;
    }
    ok = ok &&
         (!request.picture || !scored->dataset.id ||
          store_find_picture(cli->store, name, &picture, error)) &&
         inspect(cli,
                 &(Environment){label, loaded.kind, &scored->scene, &scored->recording,
                                scored->w_comp, !scored->dataset.id, &picture, &loaded.scenario},
                 &request, error);
    if (ok)
        scenes_warn(name, &loaded);
    bytes_free(&picture.png);
    free(label);
    scenes_free(&loaded);
    return ok;
}

const Command ENV_COMMAND = {"env", "Check, describe and draw a scene", run};
