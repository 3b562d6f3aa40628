#include "evaluate/field/report.h"

#include "core/csv_field.h"
#include "core/file.h"
#include "core/resource.h"
#include "core/text.h"
#include "core/version.h"
#include "evaluate/field/figures.h"
#include "evaluate/field/quantities.h"
#include "evaluate/html.h"

#include <stdlib.h>

static void write_number(FILE *stream, double value, char after) {
    if (isfinite(value))
        fprintf(stream, "%.15g", value);
    fputc(after, stream);
}

static void write_measurements(const FieldReport *report, FILE *stream) {
    for (size_t row = 0; row < report->field->row_count; row++) {
        Quantities list = field_row_quantities(report->setup, &report->field->rows[row]);
        for (size_t i = 0; row == 0 && i < list.count; i++) {
            Heading heading = quantity_heading(&list.items[i]);
            fprintf(stream, "%s%c", heading.text, i + 1 < list.count ? ',' : '\n');
        }
        for (size_t i = 0; i < list.count; i++)
            write_number(stream, list.items[i].value, i + 1 < list.count ? ',' : '\n');
    }
}

static void write_crossings(const FieldReport *report, FILE *stream) {
    fputs("person,frame,time (s),speed (m/s),towards\n", stream);
    for (size_t i = 0; i < report->field->crossing_count; i++) {
        const Crossing *crossing = &report->field->crossings[i];
        csv_write_text(stream, report->recording->tracks[crossing->track].person);
        fprintf(stream, ",%lld,", (long long)crossing->frame);
        write_number(stream, (double)crossing->frame / report->setup->rate, ',');
        fprintf(stream, "%.9g,%s\n", crossing->speed, crossing->leftward ? "left" : "right");
    }
}

static void write_strays(const FieldReport *report, FILE *stream) {
    fputs("person,first_frame,last_frame\n", stream);
    for (size_t i = 0; i < report->field->stray_count; i++) {
        const Stray *stray = &report->field->strays[i];
        csv_write_text(stream, report->recording->tracks[stray->track].person);
        fprintf(stream, ",%lld,%lld\n", (long long)stray->first_frame,
                (long long)stray->last_frame);
    }
}

static bool open_file(const FieldReport *report, const char *name, NewFile *file, Error *error) {
    char *path = NULL;
    bool ok = text_format(&path, error, "%s/%s", report->folder, name) &&
              new_file_open(file, path, error);
    free(path);
    return ok;
}

// Writes the table's file, and a link to it on the page.
static bool put_table(const FieldReport *report, FILE *page, const char *name,
                      void (*write)(const FieldReport *report, FILE *stream), Error *error) {
    NewFile file;
    if (!open_file(report, name, &file, error))
        return false;
    write(report, file.stream);
    fprintf(page, " <a href=\"%s\">%s</a>", name, name);
    return new_file_close(&file, true, error);
}

static void write_summary(const FieldReport *report, FILE *page) {
    Quantities list = field_summary(report->setup, report->field);
    fputs("<h2>Summary</h2>\n<div class=\"card\"><table>\n", page);
    for (const Quantity *item = list.items; item < list.items + list.count; item++) {
        fprintf(page, "<tr><th scope=\"row\">%s</th><td>", item->name);
        if (isnan(item->value))
            fputs("not measurable", page);
        else
            fprintf(page, "%.*f %s", item->whole ? 0 : 2, item->value,
                    item->unit ? item->unit : "");
        fputs("</td></tr>\n", page);
    }
    fputs("</table></div>\n", page);
}

static bool write_page(const FieldReport *report, FILE *page, Error *error) {
    fputs("<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          page);
    html_write_text(page, report->label);
    fprintf(page,
            ": Footfall measurements</title>\n<style>\n%s</style>\n</head>\n<body>\n"
            "<h1>Measurements of <span>",
            resource_find("evaluate/report/style.css")->bytes);
    html_write_text(page, report->label);
    fputs("</span></h1>\n<p class=\"lead\">Tables:", page);
    if (!put_table(report, page, "measurements.csv", write_measurements, error) ||
        (report->setup->line &&
         !put_table(report, page, "crossings.csv", write_crossings, error)) ||
        !put_table(report, page, "outside.csv", write_strays, error))
        return false;
    fputs("</p>\n", page);
    write_summary(report, page);
    fputs("<h2>Figures</h2>\n", page);
    if (!field_figures_write(report, page, error))
        return false;
    fputs("<footer>Made by Footfall " FOOTFALL_VERSION " with <code>", page);
    html_write_text(page, report->command);
    fputs("</code></footer>\n</body>\n</html>\n", page);
    return true;
}

bool field_report_write(const FieldReport *report, Error *error) {
    NewFile file;
    return folder_create(report->folder, error) &&
           open_file(report, FIELD_REPORT_PAGE, &file, error) &&
           new_file_close(&file, write_page(report, file.stream, error), error);
}
