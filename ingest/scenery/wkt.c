#include "ingest/scenery/wkt.h"

#include "core/file.h"
#include "core/text.h"
#include "ingest/text/number.h"
#include "ingest/tracks/projection.h"

#include <ctype.h>

bool wkt_join(const char *text, char **wkt, Error *error) {
    Bytes list = {0};
    int depth = 0, count = 0;
    bool ok = bytes_append(&list, "", 0, error), between = true;
    for (; ok && *text; text++) {
        if (*text == '#')
            text += strcspn(text, "\r\n") - 1;
        else if (!between || !(isspace((unsigned char)*text) || strchr(",;\"", *text))) {
            ok = (!between || count++ == 0 || bytes_append(&list, ", ", 2, error)) &&
                 bytes_append(&list, text, 1, error);
            depth += (*text == '(') - (*text == ')');
            between = *text == ')' && depth == 0;
        }
    }
    ok = ok && (count > 0 || FAIL(error, "it is empty; write a POLYGON or several, in metres")) &&
         (count > 1 ? text_format(wkt, error, "GEOMETRYCOLLECTION (%s)", list.data)
                    : text_copy(wkt, list.data, error));
    bytes_free(&list);
    return ok;
}

static bool take_coordinate(const char **text, double *value) {
    *text += strspn(*text, " \t\r\n");
    Span word = {*text, strcspn(*text, " \t\r\n,()")};
    *text += word.size;
    return number_parse(word, DECIMAL_POINT, value);
}

// The text of the next point's x and y, which follow a bracket or a comma. Empty at the end.
static Span next_point(const char *text, Vec2 *point) {
    while ((text = strpbrk(text, "(,"))) {
        const char *start = ++text, *end = start;
        if (take_coordinate(&end, &point->x) && take_coordinate(&end, &point->y)) {
            start += strspn(start, " \t\r\n");
            return (Span){start, (size_t)(end - start)};
        }
    }
    return (Span){0};
}

Box wkt_bounds(const char *text) {
    Box box = box_empty();
    Vec2 point;
    for (Span found; (found = next_point(text, &point)).size > 0; text = found.at + found.size)
        box = box_including(box, point);
    return box;
}

static bool append_coordinate(Bytes *out, double metres, Error *error) {
    static const double PER_METRE = 1e4;
    NumberText number = number_text(round(metres * PER_METRE) / PER_METRE + 0.0);
    return bytes_append(out, number.text, strlen(number.text), error);
}

bool wkt_to_metres(char **text, const Homography *map, Vec2 origin, Error *error) {
    Bytes out = {0};
    const char *rest = *text;
    bool ok = true;
    Vec2 point;
    for (Span found; ok && (found = next_point(rest, &point)).size > 0;
         rest = found.at + found.size) {
        Vec2 at = map ? homography_map(map, point) : projected(point, origin);
        ok =
            (isfinite(at.x + at.y) ||
             FAIL(error,
                  "its point (%g, %g) has no place on the ground; keep the walls below the horizon",
                  point.x, point.y)) &&
            bytes_append(&out, rest, (size_t)(found.at - rest), error) &&
            append_coordinate(&out, at.x, error) && bytes_append(&out, " ", 1, error) &&
            append_coordinate(&out, at.y, error);
    }
    ok = ok && bytes_append(&out, rest, strlen(rest), error) && text_copy(text, out.data, error);
    bytes_free(&out);
    return ok;
}
