#include "ingest/tracks/homography.h"

#include "ingest/text/text_file.h"

#include <unistd.h>

static double determinant(const Homography *map) {
    const double(*m)[3] = map->rows;
    return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
           m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
           m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
}

bool homography_mirrors(const Homography *map) {
    return determinant(map) * map->rows[2][2] < 0;
}

Homography homography_swapped(Homography map) {
    for (size_t row = 0; row < 3; row++) {
        double first = map.rows[row][0];
        map.rows[row][0] = map.rows[row][1];
        map.rows[row][1] = first;
    }
    return map;
}

static bool parse_matrix(const char *text, const char *separators, Homography *map) {
    size_t count = 0;
    for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
        Span word = {text, *text == '#' ? strcspn(text, "\r\n") : strcspn(text, separators)};
        text += word.size;
        if (word.at[0] == '#')
            continue;
        if (count == 9 || !number_parse(word, DECIMAL_UNKNOWN, &map->rows[count / 3][count % 3]))
            return false;
        count++;
    }
    return count == 9;
}

bool homography_read(const char *path, Homography *map, Error *error) {
    Bytes text = {0};
    bool inline_numbers =
        access(path, F_OK) != 0 && path[strspn(path, "0123456789eE+-.,;[] ")] == '\0';
    if (!(inline_numbers ? bytes_append(&text, path, strlen(path), error)
                         : ascii_file_read(path, MAX_LINE_BYTES, &text, error)))
        return false;
    // Commas divide the numbers, or else they are decimal marks.
    bool parsed = parse_matrix(text.data, " \t\r\n;[]\",", map) ||
                  parse_matrix(text.data, " \t\r\n;[]\"", map);
    bytes_free(&text);
    if (!parsed)
        return FAIL(error, "%s: not a homography; write three rows of three numbers", path);
    return determinant(map) != 0 ||
           FAIL(error, "%s: the matrix is singular, so it is no homography; check its numbers",
                path);
}

bool homography_apply(const Homography *map, Recording *recording, Error *error) {
    const double(*m)[3] = map->rows;
    for (Track *track = recording->tracks; track < recording->tracks + recording->count; track++)
        for (Sample *sample = track->samples; sample < track->samples + track->count; sample++) {
            Vec2 at = sample->at;
            double depth = m[2][0] * at.x + m[2][1] * at.y + m[2][2];
            sample->at = (Vec2){(m[0][0] * at.x + m[0][1] * at.y + m[0][2]) / depth,
                                (m[1][0] * at.x + m[1][1] * at.y + m[1][2]) / depth};
            if (!isnan(at.x) && !(isfinite(sample->at.x) && isfinite(sample->at.y)))
                return FAIL(error,
                            "person %s's position (%g, %g) has no place on the ground; check the "
                            "row, and any --scale or --homography",
                            track->person, at.x, at.y);
        }
    return true;
}

Vec2 homography_map(const Homography *map, Vec2 at) {
    const double(*m)[3] = map->rows;
    double depth = m[2][0] * at.x + m[2][1] * at.y + m[2][2];
    return depth > 0 ? (Vec2){(m[0][0] * at.x + m[0][1] * at.y + m[0][2]) / depth,
                              (m[1][0] * at.x + m[1][1] * at.y + m[1][2]) / depth}
                     : (Vec2){NAN, NAN};
}

Homography homography_inverse(const Homography *map) {
    const double(*m)[3] = map->rows;
    Homography inverse;
    for (size_t i = 0; i < 3; i++)
        for (size_t k = 0; k < 3; k++)
            inverse.rows[k][i] = (m[(i + 1) % 3][(k + 1) % 3] * m[(i + 2) % 3][(k + 2) % 3] -
                                  m[(i + 1) % 3][(k + 2) % 3] * m[(i + 2) % 3][(k + 1) % 3]) /
                                 determinant(map);
    return inverse;
}

HomographyText homography_text(const Homography *map) {
    HomographyText all = {0};
    for (size_t i = 0, used = 0; i < 9; i++)
        used += (size_t)snprintf(all.text + used, sizeof all.text - used, "%s%s", i ? " " : "",
                                 number_text(map->rows[i / 3][i % 3] + 0.0).text);
    return all;
}
