#include "learn/onnx/glossary.h"

#include "core/resource.h"

enum { NAME, UNIT, CENTRE, SCALE, FORMULA };
enum { NAME_CAPACITY = 128 };

bool glossary_load(const char *method, json_t **glossary, Error *error) {
    const Resource *file = resource_find("learn/methods/%s/glossary.json", method);
    *glossary = file ? json_loadb(file->bytes, file->size, JSON_REJECT_DUPLICATES, NULL) : NULL;
    return *glossary || FAIL(error, "the description of the method '%s' cannot be read", method);
}

static void expand(const json_t *group, const json_t *lists, const char *prefix, json_t *columns) {
    size_t index = 0;
    json_t *entry = NULL;
    json_array_foreach (json_object_get(group, "columns"), index, entry) {
        const json_t *prefixes = json_object_get(entry, "each");
        bool repeated = prefixes != NULL;
        if (json_is_string(prefixes))
            prefixes = json_object_get(lists, json_string_value(prefixes));
        for (size_t i = 0; i < json_array_size(prefixes); i++) {
            char longer[NAME_CAPACITY];
            const char *next = json_string_value(json_array_get(prefixes, i));
            snprintf(longer, sizeof longer, "%s%s%s", prefix, next, *next ? "." : "");
            expand(entry, lists, longer, columns);
        }
        if (repeated)
            continue;
        json_array_append_new(
            columns,
            json_pack("{sI ss+ sO sO sO sO}", "index", (json_int_t)json_array_size(columns), "name",
                      prefix, json_string_value(json_array_get(entry, NAME)), "unit",
                      json_array_get(entry, UNIT), "formula", json_array_get(entry, FORMULA),
                      "centre", json_array_get(entry, CENTRE), "scale",
                      json_array_get(entry, SCALE)));
    }
}

json_t *glossary_columns(const json_t *network, const json_t *lists) {
    json_t *columns = json_array();
    expand(network, lists, "", columns);
    return columns;
}

Normalisation column_normalisation(const json_t *columns, size_t index) {
    const json_t *column = json_array_get(columns, index);
    return (Normalisation){(float)json_number_value(json_object_get(column, "centre")),
                           (float)json_number_value(json_object_get(column, "scale"))};
}
