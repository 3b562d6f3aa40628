// The reader of WKT. It is our own so that the library needs no GEOS, and no locale.
#include "core/memory.h"
#include "core/shapes.h"
#include "core/text.h"

#include <string.h>

enum { DEEPEST_NESTING = 16, MOST_DIMENSIONS = 4, QUOTED = 20 };
static const char SPACE[] = " \t\r\n";

typedef struct {
    const char *at;
    Shapes *shapes;
    bool lines_allowed;
    Error *error;
} Reader;

// Reads one item of a list; `index` counts from 0.
typedef bool ItemReader(Reader *reader, size_t index);

static bool fail_expecting(Reader *reader, const char *expected) {
    static const char REMEDY[] = "give WKT such as POLYGON((0 0, 4 0, 4 3, 0 0))";
    int length = 0;
    while (length < QUOTED && reader->at[length] >= ' ' && reader->at[length] <= '~')
        length++;
    if (!*reader->at)
        return FAIL(reader->error, "expected %s, but the text ends; %s", expected, REMEDY);
    return FAIL(reader->error, "expected %s at '%.*s'; %s", expected, length, reader->at, REMEDY);
}

// In any case of letters, after any space.
static bool take(Reader *reader, const char *word) {
    reader->at += strspn(reader->at, SPACE);
    size_t length = 0;
    for (; word[length]; length++)
        if (text_lower(reader->at[length]) != word[length])
            return false;
    reader->at += length;
    return true;
}

static bool read_list(Reader *reader, ItemReader *read_item) {
    if (take(reader, "empty"))
        return true;
    if (!take(reader, "("))
        return fail_expecting(reader, "'('");
    size_t index = 0;
    do {
        if (!read_item(reader, index++))
            return false;
    } while (take(reader, ","));
    return take(reader, ")") || fail_expecting(reader, "',' or ')'");
}

static bool read_corner(Reader *reader, size_t index) {
    (void)index;
    double values[MOST_DIMENSIONS];
    size_t count = 0;
    for (bool apart = true; apart && count < MOST_DIMENSIONS; count++) {
        reader->at += strspn(reader->at, SPACE);
        if (take(reader, "nan"))
            values[count] = NAN;
        else if (!text_take_number(&reader->at, &values[count]))
            break;
        apart = strspn(reader->at, SPACE) > 0;
    }
    return count >= 2
               ? shapes_add_corner(reader->shapes, (Vec2){values[0], values[1]}, reader->error)
               : fail_expecting(reader, "a coordinate");
}

static bool end_line(Reader *reader) {
    return reader->lines_allowed ? shapes_end_line(reader->shapes, reader->error)
                                 : FAIL(reader->error, "a part has no area; give polygons");
}

static bool read_line(Reader *reader, size_t index) {
    (void)index;
    return take(reader, "empty") || (read_list(reader, read_corner) && end_line(reader));
}

static bool read_bare_point(Reader *reader, size_t index) {
    return index == 0 ? read_corner(reader, index) && end_line(reader)
                      : FAIL(reader->error, "a POINT has one position; use MULTIPOINT");
}

static bool read_point(Reader *reader, size_t index) {
    (void)index;
    return read_list(reader, read_bare_point);
}

// The points of a MULTIPOINT come with or without brackets of their own.
static bool read_listed_point(Reader *reader, size_t index) {
    Reader ahead = *reader;
    return take(&ahead, "(") || take(&ahead, "empty") ? read_point(reader, index)
                                                      : read_bare_point(reader, 0);
}

static bool read_ring(Reader *reader, size_t index) {
    Shapes *shapes = reader->shapes;
    if (take(reader, "empty"))
        return true;
    if (!read_list(reader, read_corner))
        return false;
    Vec2 first = shapes->corners[shapes->finished];
    if (!vec2_equal(first, shapes->corners[shapes->corner_count - 1]))
        return FAIL(reader->error,
                    "the outline from (%.10g %.10g) is not closed; end it with its first point",
                    first.x, first.y);
    return shapes_end_ring(shapes, index > 0, reader->error);
}

static bool read_polygon(Reader *reader, size_t index) {
    (void)index;
    return read_list(reader, read_ring);
}

static bool read_geometry(Reader *reader, size_t index) {
    static const struct {
        const char *name;
        ItemReader *read;
        bool is_list;
    } KINDS[] = {{"polygon", read_polygon, false}, {"multipolygon", read_polygon, true},
                 {"linestring", read_line, false}, {"multilinestring", read_line, true},
                 {"point", read_point, false},     {"multipoint", read_listed_point, true},
                 {"linearring", read_line, false}, {"geometrycollection", read_geometry, true}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (take(reader, KINDS[i].name)) {
            take(reader, "z");
            take(reader, "m");
            return KINDS[i].is_list ? read_list(reader, KINDS[i].read)
                                    : KINDS[i].read(reader, index);
        }
    return fail_expecting(reader, "POLYGON, LINESTRING, POINT or a collection of them");
}

bool wkt_check_brackets(const char *wkt, Error *error) {
    int depth = 0;
    for (const char *at = wkt; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth > DEEPEST_NESTING)
            return FAIL(error,
                        "brackets are nested too deeply; list the polygons in one collection");
        if (*at == ')' && depth == 0 && at[1 + strspn(at + 1, " \t\r\n;")])
            return FAIL(error, "text follows the geometry; put several in a MULTIPOLYGON or a "
                               "GEOMETRYCOLLECTION");
    }
    return true;
}

bool shapes_add_wkt(Shapes *shapes, const char *wkt, bool lines_allowed, Error *error) {
    Reader reader = {wkt, shapes, lines_allowed, error};
    return wkt_check_brackets(wkt, error) && read_geometry(&reader, 0) &&
           (!reader.at[strspn(reader.at, " \t\r\n;")] || fail_expecting(&reader, "the end"));
}
