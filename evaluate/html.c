#include "evaluate/html.h"

#include <string.h>

void html_write_text(FILE *page, const char *text) {
    for (; text && *text; text++) {
        if (strchr("<>&\"'", *text))
            fprintf(page, "&#%d;", *text);
        else
            fputc(*text, page);
    }
}

void html_write_png(FILE *page, const Bytes *png) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    fputs("data:image/png;base64,", page);
    for (size_t first = 0; first < png->size; first += 3) {
        uint32_t bits = 0;
        for (size_t i = first; i < first + 3; i++)
            bits = bits << 8 | (i < png->size ? (unsigned char)png->data[i] : 0);
        for (size_t i = 0; i < 4; i++)
            fputc(first + i <= png->size ? DIGITS[bits >> (18 - 6 * i) & 63] : '=', page);
    }
}

static void write_picture(FILE *page, const char *kind, const char *title, const Bytes *svg) {
    fprintf(page, "<div class=\"picture %s\" role=\"img\" aria-label=\"", kind);
    html_write_text(page, title);
    fprintf(page, "\">%s</div>", svg->data);
}

bool html_write_figure(FILE *page, const Figure *figure, const char *folder, const char *name,
                       Error *error) {
    enum { NARROW_WIDTH = 380 }; // CSS pixels
    Figure column = *figure;
    column.columns = 1;
    column.width = NARROW_WIDTH;
    Bytes wide = {0}, narrow = {0};
    bool ok = (folder ? figure_save_all(figure, folder, name, &wide, error)
                      : figure_render(figure, FIGURE_SVG, &wide, error)) &&
              figure_render(&column, FIGURE_SVG, &narrow, error);
    if (ok) {
        write_picture(page, "wide", figure->title, &wide);
        write_picture(page, "narrow", figure->title, &narrow);
    }
    if (ok && folder) {
        fprintf(page,
                "<p class=\"files\">Saved beside this page as <a href=\"%s.svg\">SVG</a>, "
                "<a href=\"%s.png\">PNG</a> and <a href=\"%s.csv\">CSV</a>.</p>",
                name, name, name);
    }
    bytes_free(&wide);
    bytes_free(&narrow);
    return ok;
}
