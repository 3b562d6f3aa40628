#include "ingest/scenery/geojson.h"

#include "core/memory.h"
#include "ingest/text/number.h"

#include <jansson.h>

enum { MOST_NESTING = 8 };

static const struct {
    const char *type, *keyword;
    int depth; // of the lists round a position
} KINDS[] = {{"Point", "POINT ", 0}, {"LineString", "LINESTRING ", 1}, {"Polygon", "POLYGON ", 2}};

static bool append(Bytes *lines, const char *text, Error *error) {
    return bytes_append(lines, text, strlen(text), error);
}

static bool misshapen(Error *error) {
    return FAIL(error, "a geometry's coordinates are not lists of [x, y] as its type needs; export "
                       "the GeoJSON again");
}

static bool write_position(const json_t *position, Bytes *lines, Error *error) {
    const json_t *x = json_array_get(position, 0), *y = json_array_get(position, 1);
    if (!json_is_number(x) || !json_is_number(y))
        return misshapen(error);
    NumberText first = number_text(json_number_value(x)),
               second = number_text(json_number_value(y));
    return append(lines, first.text, error) && append(lines, " ", error) &&
           append(lines, second.text, error);
}

static bool write_positions(const json_t *list, Bytes *lines, Error *error) {
    bool ok = json_array_size(list) > 0 || misshapen(error);
    for (size_t i = 0; ok && i < json_array_size(list); i++)
        ok = append(lines, i ? ", " : "(", error) &&
             write_position(json_array_get(list, i), lines, error);
    return ok && append(lines, ")", error);
}

static bool write_single(size_t kind, const json_t *coordinates, Bytes *lines, Error *error) {
    if (json_is_array(coordinates) && json_array_size(coordinates) == 0)
        return true;
    bool ok = (json_is_array(coordinates) || misshapen(error)) &&
              append(lines, KINDS[kind].keyword, error);
    if (KINDS[kind].depth == 1)
        return ok && write_positions(coordinates, lines, error) && append(lines, "\n", error);
    if (KINDS[kind].depth == 0)
        ok = ok && append(lines, "(", error) && write_position(coordinates, lines, error);
    for (size_t i = 0; ok && KINDS[kind].depth == 2 && i < json_array_size(coordinates); i++)
        ok = append(lines, i ? ", " : "(", error) &&
             write_positions(json_array_get(coordinates, i), lines, error);
    return ok && append(lines, ")\n", error);
}

static bool write_geometry(const char *type, const json_t *coordinates, Bytes *lines,
                           Error *error) {
    bool several = span_starts_with(span_of(type), "Multi");
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        if (strcmp(type + (several ? strlen("Multi") : 0), KINDS[kind].type) != 0)
            continue;
        if (!several)
            return write_single(kind, coordinates, lines, error);
        bool ok = json_is_array(coordinates) || misshapen(error);
        for (size_t i = 0; ok && i < json_array_size(coordinates); i++)
            ok = write_single(kind, json_array_get(coordinates, i), lines, error);
        return ok;
    }
    return FAIL(
        error,
        "it is JSON, but the type '%s' is not one of GeoJSON's; export the walls as GeoJSON or WKT",
        span_excerpt(span_of(type)).text);
}

// Depth first, with the place reached in each open list.
static bool write_all(const json_t *root, Bytes *lines, Error *error) {
    struct {
        const json_t *list;
        size_t next;
    } open[MOST_NESTING];
    size_t depth = 0;
    for (const json_t *item = root; item;) {
        if (json_object_get(item, "geometry"))
            item = json_object_get(item, "geometry");
        const json_t *members = json_object_get(item, "features");
        members = members ? members : json_object_get(item, "geometries");
        const char *type = json_string_value(json_object_get(item, "type"));
        if (members && depth == MOST_NESTING)
            return FAIL(error, "its collections nest more than %d deep; export plain features",
                        MOST_NESTING);
        if (members) {
            open[depth].list = members;
            open[depth++].next = 0;
        } else if (!json_is_null(item) &&
                   !write_geometry(type ? type : "", json_object_get(item, "coordinates"), lines,
                                   error)) {
            return false;
        }
        for (item = NULL; !item && depth > 0; depth -= !item)
            item = json_array_get(open[depth - 1].list, open[depth - 1].next++);
    }
    return true;
}

bool geojson_to_wkt(const char *text, Bytes *lines, Error *error) {
    json_error_t fault;
    json_t *root = json_loads(text, JSON_DECODE_INT_AS_REAL, &fault);
    if (!root)
        return FAIL(error, "line %d is not valid JSON (%s); export the GeoJSON again", fault.line,
                    span_excerpt(span_of(fault.text)).text);
    bool ok = write_all(root, lines, error) &&
              (lines->size > 0 ||
               FAIL(error, "it holds no geometry; draw a polygon, and export it again"));
    json_decref(root);
    return ok;
}
