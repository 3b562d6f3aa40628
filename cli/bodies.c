#include "cli/bodies.h"

#include "core/memory.h"
#include "core/text.h"
#include "db/bodies.h"
#include "db/clips.h"
#include "db/datasets.h"

#include <string.h>

static bool list_clips(Store *store, const char *name, NamedBodies *named, Error *error) {
    ClipSet set = {0};
    BodyTracks *bodies = &named->bodies;
    bool ok = text_copy(&named->dataset.name, name, error) &&
              store_load_clips(store, name, &set, error) &&
              RESERVE(bodies->items, bodies->capacity, set.count, error);
    for (size_t i = 0; ok && i < set.count; i++) {
        bodies->items[bodies->count++] = (BodyTrack){.clip = set.clips[i]};
        set.clips[i].poses = NULL;
        ok = text_format(&bodies->items[i].person, error, "%zu", i + 1);
    }
    clip_set_free(&set);
    return ok;
}

bool bodies_open(Cli *cli, const char *name, NamedBodies *named, Error *error) {
    *named = (NamedBodies){0};
    Digest clips;
    if (!cli_open_store(cli, STORE_EXISTING, error) || !store_begin_reading(cli->store, error) ||
        !store_find_clips(cli->store, name, &clips, error) ||
        !(clips.hex[0] ? store_find_dataset : store_load_dataset)(cli->store, name, &named->dataset,
                                                                  error) ||
        !store_list_bodies(cli->store, &named->dataset, &named->bodies, error))
        return false;
    if (named->bodies.count > 0)
        return true;
    dataset_free(&named->dataset);
    return clips.hex[0]
               ? list_clips(cli->store, name, named, error)
               : FAIL(error, "'%s' has tracks but no bodies; simulate with --model humanoid", name);
}

void bodies_close(Cli *cli, NamedBodies *named) {
    if (cli->store)
        store_end_reading(cli->store);
    body_tracks_free(&named->bodies);
    dataset_free(&named->dataset);
}

bool bodies_choose(Cli *cli, NamedBodies *named, const char *person, BodyTrack **body,
                   Error *error) {
    BodyTracks *bodies = &named->bodies;
    for (*body = bodies->items; *body < bodies->items + bodies->count; ++*body)
        if (!person || strcmp((*body)->person, person) == 0)
            return bodies_load_poses(cli, *body, error);
    return FAIL(error, "--person: '%s' has no body named '%s'; it has %zu, from '%s' to '%s'",
                named->dataset.name, person, bodies->count, bodies->items[0].person,
                bodies->items[bodies->count - 1].person);
}

bool bodies_load_poses(Cli *cli, BodyTrack *body, Error *error) {
    return body->clip.poses || store_load_poses(cli->store, body, error);
}
