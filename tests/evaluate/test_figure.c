#include "core/memory.h"
#include "core/random.h"
#include "evaluate/figure/ticks.h"
#include "tests/support/support.h"

static const double X[] = {0, 1, 2, 3}, Y[] = {1, NAN, 3, 2};

static Bytes render(const Figure *figure, FigureFormat format) {
    Error error;
    Bytes bytes;
    assert_ok(figure_render(figure, format, &bytes, &error), error);
    return bytes;
}

static Bytes render_series(Series series, const char *title, FigureFormat format) {
    Chart chart = {{.label = "density", .unit = "1/m²"},
                   {.label = title},
                   .series = &series,
                   .series_count = 1};
    return render(
        &(Figure){title, title, &(Panel){title, .chart = &chart}, .panel_count = 1, .width = 300},
        format);
}

// The box around the pixels of the map's PNG that have exactly that colour.
static Box painted_box(const Map *map, uint32_t colour) {
    Error error;
    Figure figure = {.panels = &(Panel){.map = map}, .panel_count = 1, .width = 300};
    assert_ok(figure_save(&figure, "map.png", &error), error);
    cairo_surface_t *image = cairo_image_surface_create_from_png("map.png");
    const unsigned char *data = cairo_image_surface_get_data(image);
    int stride = cairo_image_surface_get_stride(image),
        width = cairo_image_surface_get_width(image);
    Box box = box_empty();
    for (int y = 0; y < cairo_image_surface_get_height(image); y++)
        for (int x = 0; x < width; x++)
            if ((((const uint32_t *)(data + y * stride))[x] & 0xffffff) == colour)
                box = box_including(box, (Vec2){x, y});
    cairo_surface_destroy(image);
    return box;
}

START_TEST(ticks_are_round_distinct_and_within_the_range) {
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 2000; trial++) {
        double extent = pow(10, random_between(&random, -7, 9));
        double min = extent * random_normal(&random) * pow(10, random_between(&random, -1, 6));
        Ticks ticks = ticks_in((Range){min, min + extent}, extent / 8);
        ck_assert(ticks.count >= 3 && ticks.count <= 9);
        ck_assert(ticks.first >= min - 1e-6 * extent);
        ck_assert(ticks_value(ticks, ticks.count - 1) <= min + 1.000001 * extent);
        Label first = ticks_label(ticks, 0), second = ticks_label(ticks, 1);
        ck_assert_str_ne(first.text, second.text);
    }
    Label label = ticks_label(ticks_in((Range){5e6 + 0.1, 5e6 + 2}, 0.3), 0);
    ck_assert_str_eq(label.text, "5000000.5");
}
END_TEST

START_TEST(the_data_keeps_gaps_units_and_text) {
    Bytes csv = render_series((Series){"=1+1", .x = X, .y = Y, .count = 4}, "a,b", FIGURE_CSV);
    assert_contains(csv.data, "\"a,b\",'=1+1,,2,,3,,,,density (1/m²),\"a,b\",\n");
    assert_contains(csv.data, "'=1+1,,1,,,,,,");
    bytes_free(&csv);
}
END_TEST

START_TEST(two_figures_share_no_id) {
    Bytes one = render_series((Series){.y = Y, .count = 4}, "one", FIGURE_SVG);
    Bytes two = render_series((Series){.y = Y, .count = 4}, "two", FIGURE_SVG);
    ck_assert(strncmp(one.data, "<svg", 4) == 0);
    write_text("one.svg", one.data);
    write_text("two.svg", two.data);
    ck_assert_str_eq(shell_ok("grep -oh ' id=\"[^\"]*' one.svg two.svg | sort | uniq -d"), "");
    const char *missing =
        shell_ok("grep -oE '(href=\"|url\\()#[^\")]*' one.svg | cut -d'#' -f2 | sort -u >used;"
                 "grep -o ' id=\"[^\"]*' one.svg | cut -d'\"' -f2 | sort >defined;"
                 "test -s used && comm -23 used defined");
    ck_assert_str_eq(missing, "");
    bytes_free(&one);
    bytes_free(&two);
}
END_TEST

START_TEST(odd_text_and_odd_numbers_still_draw) {
    static const double ODD[][4] = {
        {NAN, NAN, NAN, NAN}, {7, 7, 7, 7}, {-1.7e308, 1.7e308, INFINITY, 0}, {5e-324, 0, 0, 0}};
    char name[2000] = "<script>\xff\xc0\x80\xed\xa0\x80\xef\xbf\xbf\n";
    for (size_t i = strlen(name); i + 1 < sizeof name; i++)
        name[i] = "é"[i % 2];
    for (size_t i = 0; i <= COUNT_OF(ODD); i++) {
        for (SeriesKind kind = SERIES_LINE; kind <= SERIES_BARS; kind++) {
            const double *values = ODD[i % COUNT_OF(ODD)];
            Series series = {i ? "a" : name, kind,   i, values,
                             values,         values, X, .count = i < COUNT_OF(ODD) ? 3 : 0};
            Bytes svg = render_series(series, series.name, FIGURE_SVG);
            assert_contains(svg.data, "</svg>");
            ck_assert(!strstr(svg.data, "<script") && !strstr(svg.data, "nan"));
            bytes_free(&svg);
        }
    }
}
END_TEST

START_TEST(a_map_has_one_scale_even_far_from_the_origin) {
    const Vec2 corners[] = {{5e6, 5e6}, {5e6 + 6, 5e6}, {5e6 + 6, 5e6 + 2}, {5e6, 5e6 + 2}};
    MapShape shape = {.kind = SHAPE_OUTLINE, .style = 1, .points = corners, .count = 4};
    Box box = painted_box(&(Map){.shapes = &shape, .shape_count = 1}, 0x0072b2);
    ck_assert_double_eq_tol((box.max.x - box.min.x) / (box.max.y - box.min.y), 3, 0.1);
}
END_TEST

START_TEST(thinning_keeps_turns_and_drops_the_rest) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    Polyline line = {.cairo = cairo_create(surface)};
    // Out and half-way back along one line, which a test of direction alone would miss.
    for (int i = 0; i <= 1500; i++)
        polyline_add(&line, (Vec2){100 - fabs(100 - i / 10.0), 0});
    polyline_end(&line);
    cairo_path_t *path = cairo_copy_path(line.cairo);
    ck_assert_int_eq(path->num_data, 2 * 3);
    ck_assert_double_eq_tol(path->data[3].point.x, 100, 0.5);
    ck_assert_double_eq_tol(path->data[5].point.x, 50, 0.5);
    cairo_path_destroy(path);
    cairo_destroy(line.cairo);
    cairo_surface_destroy(surface);
}
END_TEST

START_TEST(an_unknown_extension_is_refused) {
    Error error;
    ck_assert(!figure_save(&(Figure){0}, "picture.jpg", &error));
    assert_contains(error.message, ".png or .svg");
}
END_TEST

Suite *figure_suite(void) {
    return SUITE_OF("figure", ticks_are_round_distinct_and_within_the_range,
                    the_data_keeps_gaps_units_and_text, two_figures_share_no_id,
                    odd_text_and_odd_numbers_still_draw,
                    a_map_has_one_scale_even_far_from_the_origin,
                    thinning_keeps_turns_and_drops_the_rest, an_unknown_extension_is_refused);
}
