#include "evaluate/figure/figure.h"

#include "core/checksum.h"
#include "core/memory.h"
#include "core/text.h"
#include "evaluate/figure/data.h"
#include "evaluate/figure/layout.h"
#include "evaluate/figure/pen.h"

#include <cairo-svg.h>
#include <string.h>

enum { PNG_SCALE = 2, ID_PREFIX_SIZE = 9 };
static const char *const EXTENSIONS[] = {
    [FIGURE_SVG] = ".svg", [FIGURE_PNG] = ".png", [FIGURE_CSV] = ".csv"};

static cairo_status_t write_to_stream(void *stream, const unsigned char *data, unsigned size) {
    return fwrite(data, 1, size, stream) == size ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static bool check_status(cairo_status_t status, Error *error) {
    return status == CAIRO_STATUS_SUCCESS ||
           FAIL(error, "cannot draw the figure: %s", cairo_status_to_string(status));
}

// Text is not hinted, so that it takes the same room at every scale and in every format.
static bool draw_on(cairo_surface_t *surface, const Figure *figure, Vec2 *size, Error *error) {
    cairo_t *cairo = cairo_create(surface);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    pen_box(cairo, (Box){.max = *size});
    pen_fill(cairo, PAPER, 1);
    bool ok = layout_draw(cairo, figure, size, error) && check_status(cairo_status(cairo), error);
    cairo_destroy(cairo);
    return ok;
}

// The height is known only after the layout, so the figure is first drawn where nothing shows.
static bool measure(const Figure *figure, Vec2 *size, Error *error) {
    cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 0, 0);
    *size = (Vec2){0};
    bool ok = draw_on(nowhere, figure, size, error);
    cairo_surface_destroy(nowhere);
    return ok;
}

static bool write_png(const Figure *figure, Vec2 size, FILE *stream, Error *error) {
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, PNG_SCALE * (int)size.x, PNG_SCALE * (int)size.y);
    cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
    bool ok =
        draw_on(surface, figure, &size, error) &&
        check_status(cairo_surface_write_to_png_stream(surface, write_to_stream, stream), error);
    cairo_surface_destroy(surface);
    return ok;
}

// Cairo names glyphs and clips alike in every document. A prefix from the document's own checksum
// keeps them apart. Text is drawn as outlines, so none of these marks can come from a user.
static void write_with_own_ids(const char *svg, FILE *stream) {
    static const char *const MARKS[] = {" id=\"", "href=\"#", "url(#"};
    Digest digest = checksum_of(svg, strlen(svg));
    const char *written = svg;
    for (const char *at = svg; (at = strpbrk(at, "\"#")); at++) {
        for (size_t i = 0; i < COUNT_OF(MARKS); i++) {
            size_t size = strlen(MARKS[i]);
            if ((size_t)(at + 1 - svg) < size || memcmp(at + 1 - size, MARKS[i], size) != 0)
                continue;
            fwrite(written, 1, (size_t)(at + 1 - written), stream);
            fprintf(stream, "f%.*s-", ID_PREFIX_SIZE, digest.hex);
            written = at + 1;
        }
    }
    fputs(written, stream);
}

static bool open_memory(Bytes *bytes, FILE **stream, Error *error) {
    *bytes = (Bytes){0};
    *stream = open_memstream(&bytes->data, &bytes->size);
    return *stream || FAIL(error, "out of memory drawing a figure");
}

static bool close_memory(Bytes *bytes, FILE *stream, bool complete, Error *error) {
    bool written = !ferror(stream);
    written = fclose(stream) == 0 && written;
    bytes->capacity = bytes->size + 1;
    if (complete && written)
        return true;
    bytes_free(bytes);
    return complete && FAIL(error, "out of memory drawing a figure");
}

static bool write_svg(const Figure *figure, Vec2 size, FILE *stream, Error *error) {
    Bytes document;
    FILE *draft = NULL;
    if (!open_memory(&document, &draft, error))
        return false;
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(write_to_stream, draft, size.x, size.y);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    bool ok = draw_on(surface, figure, &size, error);
    cairo_surface_finish(surface);
    ok = ok && check_status(cairo_surface_status(surface), error);
    cairo_surface_destroy(surface);
    if (!close_memory(&document, draft, ok, error))
        return false;
    const char *element = strstr(document.data, "<svg");
    write_with_own_ids(element ? element : document.data, stream);
    bytes_free(&document);
    return true;
}

bool figure_render(const Figure *figure, FigureFormat format, Bytes *bytes, Error *error) {
    FILE *stream = NULL;
    if (!open_memory(bytes, &stream, error))
        return false;
    bool ok = true;
    Vec2 size;
    if (format == FIGURE_CSV)
        figure_write_data(figure, stream);
    else
        ok = measure(figure, &size, error) &&
             (format == FIGURE_SVG ? write_svg : write_png)(figure, size, stream, error);
    return close_memory(bytes, stream, ok, error);
}

bool figure_format_of(const char *path, FigureFormat *format, Error *error) {
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(EXTENSIONS); i++) {
        if (strcasecmp(extension, EXTENSIONS[i]) == 0) {
            *format = (FigureFormat)i;
            return true;
        }
    }
    return FAIL(error, "%s: cannot tell the picture's format; end its name in .png or .svg", path);
}

// `kept` may be NULL.
static bool save(const Figure *figure, const char *path, Bytes *kept, Error *error) {
    FigureFormat format = FIGURE_SVG;
    Bytes bytes = {0};
    bool ok = figure_format_of(path, &format, error) &&
              figure_render(figure, format, &bytes, error) &&
              file_write(path, bytes.data, bytes.size, error);
    if (ok && kept)
        *kept = bytes;
    else
        bytes_free(&bytes);
    return ok;
}

bool figure_save(const Figure *figure, const char *path, Error *error) {
    return save(figure, path, NULL, error);
}

bool figure_save_all(const Figure *figure, const char *folder, const char *name, Bytes *svg,
                     Error *error) {
    static const FigureFormat SVG_LAST[] = {FIGURE_CSV, FIGURE_PNG, FIGURE_SVG};
    char *path = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(SVG_LAST); i++)
        ok = text_format(&path, error, "%s/%s%s", folder, name, EXTENSIONS[SVG_LAST[i]]) &&
             save(figure, path, SVG_LAST[i] == FIGURE_SVG ? svg : NULL, error);
    free(path);
    return ok;
}
