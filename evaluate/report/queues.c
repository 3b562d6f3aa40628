// What went on at a scenario's stops: a table of them all, and the lengths of their queues.
#include "core/memory.h"
#include "evaluate/report/sections.h"

#include <string.h>

enum { MOST_CHARTS = 12 };

static void write_seconds(FILE *page, double seconds, bool applies) {
    if (applies && isfinite(seconds))
        fprintf(page, "<td>%.1f</td>", seconds);
    else
        fputs("<td>–</td>", page);
}

static void write_row(const Report *report, Shown shown, const StopUse *use) {
    FILE *page = report->page;
    fputs("<tr><th scope=\"row\">", page);
    write_label(report, shown);
    fputs("</th><td>", page);
    html_write_text(page, use->name);
    fprintf(page, "</td><td>%zu</td><td>%zu</td>", use->people, use->served);
    write_seconds(page, use->mean_stay, true);
    write_seconds(page, use->mean_wait, use->servers > 0);
    write_seconds(page, use->longest_wait, use->servers > 0);
    if (use->servers > 0)
        fprintf(page, "<td>%zu</td><td>%zu</td></tr>\n", use->longest_queue, use->servers);
    else
        fputs("<td>–</td><td>–</td></tr>\n", page);
}

// One chart for each name of a stop, with room in `series` for a line from every crowd.
static size_t fill_charts(const Report *report, Series *series, Chart *charts, Panel *panels) {
    size_t count = 0, crowds = shown_count(report);
    for (size_t i = 0; i < crowds; i++) {
        Shown shown = shown_at(report, i);
        for (size_t k = 0; k < shown.side->stops.count; k++) {
            const StopUse *use = &shown.side->stops.items[k];
            size_t chart = 0;
            while (chart < count && strcmp(panels[chart].title, use->name) != 0)
                chart++;
            if (use->change_count < 2 || chart == MOST_CHARTS)
                continue;
            if (chart == count) {
                charts[count++] = (Chart){{"Time", "s", .from_zero = true},
                                          {"People in line", .from_zero = true},
                                          .series = series + chart * crowds};
                panels[chart] = (Panel){use->name, .chart = &charts[chart]};
            }
            series[chart * crowds + charts[chart].series_count++] =
                (Series){shown.label, SERIES_STEPS, shown.style,
                         use->times,  use->lengths, .count = use->change_count - 1};
        }
    }
    return count;
}

static bool write_charts(const Report *report) {
    Series *series = NULL;
    Chart charts[MOST_CHARTS];
    Panel panels[MOST_CHARTS];
    if (!ALLOCATE(series, MOST_CHARTS * shown_count(report), report->error))
        return false;
    const Figure figure = {"Length of the queues", .panels = panels,
                           .panel_count = fill_charts(report, series, charts, panels),
                           .width = FIGURE_WIDTH};
    bool ok = true;
    if (figure.panel_count > 0) {
        fputs("<figure class=\"card\">", report->page);
        ok = html_write_figure(report->page, &figure, report->folder, "queues", report->error);
        fputs("</figure>", report->page);
    }
    free(series);
    return ok;
}

bool section_queues(const Report *report) {
    size_t rows = 0;
    for (size_t i = 0; i < shown_count(report); i++)
        rows += shown_at(report, i).side->stops.count;
    if (rows == 0)
        return true;
    fputs(
        "<section id=\"queues\"><h2>Stops and queues</h2>\n<p>A wait runs from joining the line to "
        "being called, and a stay from then to leaving.</p>\n<div "
        "class=\"card\"><table><thead><tr>",
        report->page);
    static const char *const HEADINGS[] = {"Crowd",
                                           "Stop",
                                           "Came",
                                           "Finished",
                                           "Mean stay (s)",
                                           "Mean wait (s)",
                                           "Longest wait (s)",
                                           "Longest line",
                                           "Servers"};
    for (size_t i = 0; i < COUNT_OF(HEADINGS); i++)
        fprintf(report->page, "<th scope=\"col\">%s</th>", HEADINGS[i]);
    fputs("</tr></thead>\n", report->page);
    for (size_t i = 0; i < shown_count(report); i++) {
        Shown shown = shown_at(report, i);
        for (size_t k = 0; k < shown.side->stops.count; k++)
            write_row(report, shown, &shown.side->stops.items[k]);
    }
    fputs("</table></div>\n", report->page);
    bool ok = write_charts(report);
    fputs("</section>", report->page);
    return ok;
}
