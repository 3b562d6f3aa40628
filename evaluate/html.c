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

bool html_write_figure(FILE *page, const Figure *figure, const char *folder, const char *name,
                       Error *error) {
    Bytes svg = {0};
    if (!figure_save_all(figure, folder, name, &svg, error))
        return false;
    fputs("<div class=\"picture\" role=\"img\" aria-label=\"", page);
    html_write_text(page, figure->title);
    fprintf(page,
            "\">%s</div><p class=\"files\">Saved beside this page as <a href=\"%s.svg\">SVG</a>, "
            "<a href=\"%s.png\">PNG</a> and <a href=\"%s.csv\">CSV</a>.</p>",
            svg.data, name, name, name);
    bytes_free(&svg);
    return true;
}
