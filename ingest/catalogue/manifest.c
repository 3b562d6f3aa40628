#include "ingest/catalogue/manifest.h"

#include "core/memory.h"
#include "core/resource.h"
#include "core/text.h"

#include <ini.h>

const char *const USE_NAMES[] = {[USE_UNSTATED] = "", [USE_TRAIN] = "train", [USE_TEST] = "test"};

static const char FOLDER[] = "datasets/", RUN[] = "run ";

typedef struct {
    Catalogue *catalogue;
    const char *folder;
    Manifest shared, *run;   // `run` is NULL until the first section of one
    bool inherits_addresses; // so the run's own first repository replaces the set's
    Error *error;
} Parser;

static bool keep(char *target, const char *value) {
    return snprintf(target, MANIFEST_TEXT, "%s", value) < MANIFEST_TEXT;
}

static bool take_text(Manifest *manifest, const char *key, const char *value) {
    const struct {
        const char *key;
        char *target;
    } texts[] = {{"about", manifest->about},         {"credit", manifest->credit},
                 {"sha256", manifest->sha256},       {"commit", manifest->commit},
                 {"file", manifest->file},           {"folder", manifest->folder},
                 {"extension", manifest->extension}, {"format", manifest->format},
                 {"columns", manifest->columns},     {"encoding", manifest->encoding},
                 {"classes", manifest->classes},     {"homography", manifest->homography}};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (strcmp(key, texts[i].key) == 0)
            return keep(texts[i].target, value);
    return false;
}

static bool take_number(Manifest *manifest, const char *key, const char *value) {
    IngestOptions *options = &manifest->options;
    const struct {
        const char *key;
        double *target;
    } numbers[] = {{"rate", &manifest->rate},
                   {"fps", &options->fps},
                   {"scale", &options->scale},
                   {"max_gap", &options->max_gap},
                   {"floor", &options->floor_height}};
    options->one_floor = options->one_floor || strcmp(key, "floor") == 0;
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (strcmp(key, numbers[i].key) == 0)
            return text_to_number(value, numbers[i].target);
    return false;
}

static bool take_flag(Manifest *manifest, const char *key, const char *value) {
    const struct {
        const char *key, *value;
        bool *target;
    } flags[] = {{"generated", "true", &manifest->generated},
                 {"holds", "clips", &manifest->clips},
                 {"project", "true", &manifest->options.project},
                 {"repair", "true", &manifest->options.repair},
                 {"smooth", "true", &manifest->options.smooth},
                 {"simulated", "true", &manifest->options.simulated},
                 {"skip_bad_rows", "true", &manifest->options.skip_bad_rows}};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (strcmp(key, flags[i].key) == 0)
            return *flags[i].target = strcmp(value, flags[i].value) == 0;
    return false;
}

// The choices are in the order of their enums, whose first member is no choice.
static bool take_choice(Manifest *manifest, const char *key, Span value) {
    IngestOptions *options = &manifest->options;
    if (strcmp(key, "use") == 0)
        return (manifest->use = (DatasetUse)(span_rank(value, "train test", ' ') + 1));
    if (strcmp(key, "decimal") == 0)
        return (options->decimal = (DecimalMark)(span_rank(value, "point comma", ' ') + 1));
    if (strcmp(key, "pixel_order") == 0)
        return (options->pixel_order = (PixelOrder)(span_rank(value, "xy yx", ' ') + 1));
    if (strcmp(key, "box_point") == 0)
        return (options->box_point = (BoxPoint)(span_rank(value, "feet centre", ' ') + 1));
    if (strcmp(key, "unit") == 0)
        return (options->unit = length_unit(value)) != NULL;
    return strcmp(key, "time_unit") == 0 && (options->time_unit = time_unit(value)) != NULL;
}

static const char *text_beside(const char *folder, const char *name) {
    const Resource *file = resource_find("%s%s/%s", FOLDER, folder, name);
    return file ? file->bytes : NULL;
}

static bool add_entry(Parser *parser) {
    Catalogue *catalogue = parser->catalogue;
    if (!RESERVE(catalogue->entries, catalogue->capacity, catalogue->count + 1, parser->error))
        return false;
    parser->run = &catalogue->entries[catalogue->count++];
    *parser->run = parser->shared;
    parser->inherits_addresses = true;
    return true;
}

static int on_entry(void *user, const char *section, const char *key, const char *value) {
    Parser *parser = user;
    if (span_starts_with(span_of(section), RUN)) {
        const char *name = section + strlen(RUN);
        if ((!parser->run || strcmp(parser->run->name, name) != 0) &&
            !(add_entry(parser) && keep(parser->run->name, name) &&
              keep(parser->run->set, parser->folder)))
            return false;
    }
    Manifest *manifest = parser->run ? parser->run : &parser->shared;
    if (strcmp(key, "repository") == 0) {
        if (parser->inherits_addresses)
            manifest->repository_count = 0;
        parser->inherits_addresses = false;
        return manifest->repository_count < MAX_REPOSITORIES &&
               keep(manifest->repositories[manifest->repository_count++], value);
    }
    if (strcmp(key, "walkable") == 0)
        return (manifest->walkable = text_beside(parser->folder, value)) != NULL;
    if (strcmp(key, "image_size") == 0)
        return size_parse(value, &manifest->options.image_size);
    if (strcmp(key, "within") == 0)
        return manifest->options.cropped = box_parse(value, &manifest->options.within);
    return take_text(manifest, key, value) || take_number(manifest, key, value) ||
           take_flag(manifest, key, value) || take_choice(manifest, key, span_of(value));
}

bool catalogue_add(Catalogue *catalogue, const char *folder, const char *text, Error *error) {
    Parser parser = {.catalogue = catalogue,
                     .folder = folder,
                     .shared.obstacles = text_beside(folder, "obstacles.wkt"),
                     .error = error};
    keep(parser.shared.name, folder);
    int bad_line = ini_parse_string(text, on_entry, &parser);
    if (bad_line != 0)
        return FAIL(error,
                    "%s%s/manifest.ini:%d: not a valid manifest entry; correct it and rebuild",
                    FOLDER, folder, bad_line);
    return parser.run || add_entry(&parser);
}

// Walks the manifests, and names the folder of each. Start with NULL.
static const Resource *next_manifest(const Resource *file, char folder[MANIFEST_TEXT]) {
    while ((file = resource_next(FOLDER, file))) {
        const char *name = file->path + strlen(FOLDER), *end = strstr(name, "/manifest.ini");
        if (end) {
            snprintf(folder, MANIFEST_TEXT, "%.*s", (int)(end - name), name);
            break;
        }
    }
    return file;
}

bool catalogue_load(Catalogue *catalogue, Error *error) {
    *catalogue = (Catalogue){0};
    char folder[MANIFEST_TEXT];
    for (const Resource *file = NULL; (file = next_manifest(file, folder));)
        if (!catalogue_add(catalogue, folder, file->bytes, error))
            return false;
    return true;
}

void catalogue_free(Catalogue *catalogue) {
    free(catalogue->entries);
    *catalogue = (Catalogue){0};
}

const Manifest *catalogue_find(const Catalogue *catalogue, const char *name) {
    for (size_t i = 0; i < catalogue->count; i++)
        if (strcmp(catalogue->entries[i].name, name) == 0)
            return &catalogue->entries[i];
    return NULL;
}

bool catalogue_has_set(const Catalogue *catalogue, const char *name) {
    for (size_t i = 0; name[0] && i < catalogue->count; i++)
        if (strcmp(catalogue->entries[i].set, name) == 0)
            return !catalogue_find(catalogue, name);
    return false;
}

void catalogue_names(char *names, size_t capacity) {
    names[0] = '\0';
    char folder[MANIFEST_TEXT];
    for (const Resource *file = NULL; (file = next_manifest(file, folder));) {
        size_t used = strlen(names);
        snprintf(names + used, capacity - used, "%s%s", used ? ", " : "", folder);
    }
}

bool manifest_load(const char *name, Manifest *manifest, Error *error) {
    Catalogue catalogue;
    bool ok = catalogue_load(&catalogue, error);
    const Manifest *found = catalogue_find(&catalogue, name);
    *manifest = found ? *found : (Manifest){0};
    ok = ok && (found || FAIL(error, "the catalogue has no dataset named '%s'", name));
    catalogue_free(&catalogue);
    return ok;
}

static const char *unless_empty(const char *text) {
    return text[0] ? text : NULL;
}

IngestOptions manifest_options(const Manifest *manifest) {
    IngestOptions options = manifest->options;
    options.as_published = true;
    options.format = unless_empty(manifest->format);
    options.columns = unless_empty(manifest->columns);
    options.encoding = unless_empty(manifest->encoding);
    options.classes = unless_empty(manifest->classes);
    options.extension = unless_empty(manifest->extension);
    options.homography = unless_empty(manifest->homography);
    return options;
}

const char *manifest_path(const Manifest *manifest) {
    return manifest->file[0] ? manifest->file : manifest->folder;
}
