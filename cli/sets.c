#include "cli/sets.h"

#include "core/memory.h"
#include "core/text.h"
#include "db/datasets.h"

bool name_list_add(NameList *list, const char *name, Error *error) {
    if (!RESERVE(list->items, list->capacity, list->count + 1, error))
        return false;
    list->items[list->count] = NULL;
    if (!text_copy(&list->items[list->count], name, error))
        return false;
    list->count++;
    return true;
}

static bool name_list_has(const NameList *list, const char *name) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], name) == 0)
            return true;
    return false;
}

bool name_list_add_runs(NameList *list, const Catalogue *catalogue, const char *set,
                        bool for_training, Error *error) {
    for (size_t i = 0; i < catalogue->count; i++) {
        const Manifest *run = &catalogue->entries[i];
        if (strcmp(run->set, set) == 0 && (!for_training || run->use == USE_TRAIN) &&
            !name_list_has(list, run->name) && !name_list_add(list, run->name, error))
            return false;
    }
    return true;
}

void name_list_free(NameList *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (NameList){0};
}

// The checksum finds it under another name, too.
static bool is_held_out(const Catalogue *catalogue, const Dataset *stored) {
    for (size_t i = 0; i < catalogue->count; i++) {
        const Manifest *entry = &catalogue->entries[i];
        if (entry->use == USE_TEST &&
            (strcmp(entry->name, stored->name) == 0 ||
             (stored->checksum && strcmp(entry->sha256, stored->checksum) == 0)))
            return true;
    }
    return false;
}

static void note_training_runs(const Cli *cli, const Catalogue *catalogue, const char *set) {
    size_t all = 0, used = 0;
    for (size_t i = 0; i < catalogue->count; i++)
        if (strcmp(catalogue->entries[i].set, set) == 0) {
            all++;
            used += catalogue->entries[i].use == USE_TRAIN;
        }
    cli_note(cli, "%s stands for its runs for training: %zu of %zu", set, used, all);
}

static bool add_named(Cli *cli, const Catalogue *catalogue, const char *name, bool for_training,
                      NameList *runs, Error *error) {
    Dataset stored = {0};
    if (cli->store && !store_find_dataset(cli->store, name, &stored, error))
        return false;
    bool is_set = !stored.id && catalogue_has_set(catalogue, name);
    if (for_training && is_set)
        note_training_runs(cli, catalogue, name);
    if (for_training && stored.id && is_held_out(catalogue, &stored))
        cli_warn("%s is held out for testing; after training on it, results there no longer show "
                 "how a policy does on crowds it has not seen",
                 name);
    dataset_free(&stored);
    return is_set ? name_list_add_runs(runs, catalogue, name, for_training, error)
                  : name_list_add(runs, name, error);
}

bool sets_expand(Cli *cli, Operands names, NameList *runs, Error *error) {
    *runs = (NameList){0};
    Catalogue catalogue;
    bool ok = catalogue_load(&catalogue, error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = add_named(cli, &catalogue, names.items[i], false, runs, error);
    catalogue_free(&catalogue);
    return ok;
}

static const char *without_spaces_around(char *name) {
    name += strspn(name, " ");
    for (size_t length = strlen(name); length && name[length - 1] == ' '; length--)
        name[length - 1] = '\0';
    return name;
}

bool sets_expand_for_training(Cli *cli, const char *names, char **runs, Error *error) {
    Catalogue catalogue;
    NameList list = {0};
    char *copy = NULL, *joined = NULL;
    bool ok = catalogue_load(&catalogue, error) && text_copy(&copy, names, error), changed = false;
    for (char *rest = copy; ok && rest;) {
        const char *name = without_spaces_around(strsep(&rest, ","));
        ok = add_named(cli, &catalogue, name, true, &list, error);
        changed = changed || !name_list_has(&list, name);
    }
    for (size_t i = 0; ok && i < list.count; i++)
        ok = text_format(&joined, error, "%s%s%s", i ? joined : "", i ? "," : "", list.items[i]);
    // A list without sets stays as it was spelt, since that text is part of a policy's checksum.
    ok = ok && text_copy(runs, changed ? joined : names, error);
    free(joined);
    free(copy);
    name_list_free(&list);
    catalogue_free(&catalogue);
    return ok;
}
