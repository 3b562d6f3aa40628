#include "evaluate/report/sections.h"

#include <string.h>

size_t shown_count(const Report *report) {
    return 1 + report->evaluation->series_count;
}

Shown shown_at(const Report *report, size_t index) {
    const Evaluation *evaluation = report->evaluation;
    if (index == 0)
        return (Shown){&evaluation->real, report->real_label, 0, true};
    const RunSeries *series = &evaluation->series[index - 1];
    const Side *side = &evaluation->others[series->first];
    // Style 0 is the real crowd's alone.
    return (Shown){side, series->label, 1 + (index - 1) % (STYLE_COUNT - 1),
                   side->comparison.matched > 0};
}

static unsigned char channel(double share) {
    return (unsigned char)lround(255 * share);
}

CssColour css_colour(Colour colour) {
    CssColour css;
    snprintf(css.text, sizeof css.text, "#%02x%02x%02x", channel(colour.red), channel(colour.green),
             channel(colour.blue));
    return css;
}

void write_text_safely(const Report *report, const char *text) {
    for (; text && *text; text++) {
        if (strchr("<>&\"'", *text))
            fprintf(report->page, "&#%d;", *text);
        else
            fputc(*text, report->page);
    }
}

void write_label(const Report *report, Shown shown) {
    fprintf(report->page, "<span class=\"swatch\" style=\"background:%s\"></span>",
            css_colour(palette_style(shown.style)).text);
    write_text_safely(report, shown.label);
}

bool write_figure(const Report *report, const Figure *figure, const char *name) {
    Bytes svg = {0};
    if (!figure_save_all(figure, report->folder, name, &svg, report->error))
        return false;
    fputs("<div class=\"picture\" role=\"img\" aria-label=\"", report->page);
    write_text_safely(report, figure->title);
    fprintf(report->page,
            "\">%s</div><p class=\"files\">Saved beside this page as <a href=\"%s.svg\">SVG</a>, "
            "<a href=\"%s.png\">PNG</a> and <a href=\"%s.csv\">CSV</a>.</p>",
            svg.data, name, name, name);
    bytes_free(&svg);
    return true;
}
