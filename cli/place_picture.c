#include "cli/place_picture.h"

#include "cli/scenario_overlay.h"
#include "db/datasets.h"
#include "db/pictures.h"
#include "db/tracks.h"
#include "evaluate/figure/figure.h"

#include <stdio.h>

// Keeps so few paths, from all through the recording, that each can be seen.
static void thin_out(Recording *recording) {
    enum { MOST_PATHS = 800 };
    size_t stride = recording->count / MOST_PATHS + 1;
    for (size_t i = 0; i < recording->count; i++)
        recording->tracks[i].count = i % stride ? 0 : recording->tracks[i].count;
}

static bool load_background(Store *store, const char *name, Recording *recording,
                            GroundPicture *picture, Error *error) {
    Dataset dataset = {0};
    bool ok = !store || !name || store_find_dataset(store, name, &dataset, error);
    ok = ok && (!dataset.id || (store_load_recording(store, &dataset, recording, error) &&
                                store_find_picture(store, name, picture, error)));
    dataset_free(&dataset);
    return ok;
}

bool place_picture_save(const Cli *cli, const LoadedScene *loaded, const char *title,
                        const char *path, Error *error) {
    const Scenario *scenario = &loaded->scenario;
    ScenarioOverlay overlay = {0};
    Recording recording = {0};
    GroundPicture picture = {0};
    bool ok = scenario_overlay_create(scenario, &loaded->scored.scene, 0, &overlay, error) &&
              load_background(cli->store, scenario->recording, &recording, &picture, error);
    thin_out(&recording);
    const MapTracks tracks = {"recorded path", &recording, .faint = true};
    const Map map = {&loaded->scored.scene,
                     .tracks = &tracks,
                     .tracks_count = recording.count > 0,
                     .shapes = overlay.shapes,
                     .shape_count = overlay.shape_count,
                     .picture = &picture,
                     .arrows = overlay.arrows,
                     .arrow_count = overlay.arrow_count,
                     .labels = overlay.labels,
                     .label_count = overlay.label_count};
    char subtitle[200];
    snprintf(subtitle, sizeof subtitle,
             "Arrows are ways, and the widest takes %.1f people a minute. Obstacles are grey",
             60 * overlay.busiest);
    ok = ok && figure_save(&(Figure){title, subtitle, &(Panel){.map = &map}, .panel_count = 1},
                           path, error);
    bytes_free(&picture.png);
    recording_free(&recording);
    scenario_overlay_free(&overlay);
    return ok;
}
