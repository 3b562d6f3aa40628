#include "ingest/catalogue/manifest.h"

#include "core/memory.h"
#include "core/resource.h"
#include "core/text.h"
#include "ingest/clips.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

static const char FOLDER[] = "datasets/";

static const Resource *find_manifest(const char *name) {
    return resource_find("%s%s/manifest.ini", FOLDER, name);
}

bool catalogue_has(const char *name) {
    return find_manifest(name) != NULL;
}

void catalogue_names(char *names, size_t capacity) {
    names[0] = '\0';
    for (const Resource *file = NULL; (file = resource_next(FOLDER, file));) {
        const char *name = file->path + strlen(FOLDER), *end = strstr(name, "/manifest.ini");
        size_t used = strlen(names);
        if (end)
            snprintf(names + used, capacity - used, "%s%.*s", used ? ", " : "", (int)(end - name),
                     name);
    }
}

static bool keep(char *target, const char *value) {
    return snprintf(target, MANIFEST_TEXT, "%s", value) < MANIFEST_TEXT;
}

static int on_entry(void *user, const char *section, const char *key, const char *value) {
    (void)section;
    Manifest *manifest = user;
    const struct {
        const char *key;
        char *target;
    } texts[] = {{"about", manifest->about},
                 {"credit", manifest->credit},
                 {"sha256", manifest->sha256},
                 {"commit", manifest->commit},
                 {"folder", manifest->folder}};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (strcmp(key, texts[i].key) == 0)
            return keep(texts[i].target, value);
    if (strcmp(key, "repository") == 0)
        return manifest->repository_count < MAX_REPOSITORIES &&
               keep(manifest->repositories[manifest->repository_count++], value);
    if (strcmp(key, "generated") == 0)
        return manifest->generated = strcmp(value, "true") == 0;
    if (strcmp(key, "holds") == 0)
        return manifest->clips = strcmp(value, "clips") == 0;
    return strcmp(key, "rate") == 0 && text_to_number(value, &manifest->rate);
}

bool manifest_load(const char *name, Manifest *manifest, Error *error) {
    *manifest = (Manifest){0};
    const Resource *file = find_manifest(name);
    if (!file || !keep(manifest->name, name))
        return FAIL(error, "the catalogue has no dataset named '%s'", name);
    int bad_line = ini_parse_string(file->bytes, on_entry, manifest);
    if (bad_line != 0)
        return FAIL(error, "%s:%d: not a valid manifest entry; correct it and rebuild", file->path,
                    bad_line);
    const Resource *obstacles = resource_find("%s%s/obstacles.wkt", FOLDER, name);
    manifest->obstacles = obstacles ? obstacles->bytes : NULL;
    return true;
}

const char *manifest_extension(const Manifest *manifest) {
    return manifest->clips ? CLIP_EXTENSION : ".csv";
}
