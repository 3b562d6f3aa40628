#include "cli/serve/shelf.h"

#include "cli/models.h"
#include "core/memory.h"
#include "core/resource.h"
#include "core/text.h"
#include "db/policies.h"
#include "env/models/classical.h"
#include "learn/shipped.h"

#include <string.h>

enum { MOST_STORED = 16 };

Shelved *shelf_find(const Shelf *shelf, const char *name) {
    for (size_t i = 0; i < shelf->count; i++)
        if (strcmp(shelf->items[i].name, name) == 0)
            return &shelf->items[i];
    return NULL;
}

static void free_item(Shelved *item) {
    free(item->name);
    free(item->caption.text);
    models_free(item->model);
}

static bool add(Cli *cli, Shelf *shelf, const char *name, Error *error) {
    if (shelf_find(shelf, name))
        return true;
    Shelved item = {0};
    if (!RESERVE(shelf->items, shelf->capacity, shelf->count + 1, error) ||
        !text_copy(&item.name, name, error) || !models_load(cli, name, &item.model, error) ||
        !caption_write(cli, name, &item.caption, error)) {
        free_item(&item);
        return false;
    }
    shelf->items[shelf->count++] = item;
    return true;
}

// A model that nobody asked for must not keep the server from starting.
static void offer(Cli *cli, Shelf *shelf, const char *name) {
    Error error;
    if (!add(cli, shelf, name, &error))
        cli_warn("the page will not offer '%s': %s", name, error.message);
}

static bool offer_others(Cli *cli, Shelf *shelf, Error *error) {
    for (const ClassicalModel *model = CLASSICAL_MODELS; model->name; model++)
        offer(cli, shelf, model->name);
    // One that this build cannot run, for want of MuJoCo, is not worth a warning at each start.
    for (const Resource *file = NULL; (file = shipped_next(SHIPPED_POLICY, file));)
        add(cli, shelf, shipped_name(file).text, &(Error){0});
    char *stored[MOST_STORED] = {0};
    size_t count = 0;
    bool ok = !cli->store || store_policy_names(cli->store, stored, MOST_STORED, &count, error);
    for (size_t i = 0; i < count; i++) {
        if (ok)
            offer(cli, shelf, stored[i]);
        free(stored[i]);
    }
    return ok;
}

bool shelf_fill(Cli *cli, const char *chosen, const char *scene_name, Scenario *scenario,
                Shelf *shelf, Error *error) {
    if (!add(cli, shelf, chosen, error))
        return false;
    for (size_t i = 0; i < scenario->population_count; i++) {
        Population *population = &scenario->populations[i];
        if (!population->model_name)
            continue;
        if (!add(cli, shelf, population->model_name, error))
            return FAIL_AT(error, "%s:%d", scene_name, population->model_line);
        population->model = shelf_find(shelf, population->model_name)->model;
    }
    return offer_others(cli, shelf, error);
}

void shelf_free(Shelf *shelf) {
    for (size_t i = 0; i < shelf->count; i++)
        free_item(&shelf->items[i]);
    free(shelf->items);
    *shelf = (Shelf){0};
}

bool shelf_used_names(const Shelf *shelf, char **names, Error *error) {
    Bytes text = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < shelf->count; i++) {
        const Shelved *item = &shelf->items[i];
        if (item->used)
            ok = bytes_append(&text, "+", text.size > 0, error) &&
                 bytes_append(&text, item->name, strlen(item->name), error);
    }
    ok = ok && text_copy(names, text.data, error);
    bytes_free(&text);
    return ok;
}
