#include "evaluate/report/report.h"

#include "core/memory.h"
#include "core/resource.h"
#include "core/text.h"
#include "core/version.h"
#include "evaluate/report/sections.h"

#include <string.h>

static const char *asset(const char *name) {
    return resource_find("evaluate/report/%s", name)->bytes;
}

static bool section_style(const Report *report) {
    fprintf(report->page, "<style>\n%s</style>", asset("style.css"));
    return true;
}

// The page stands alone, so the scripts are joined, and lose the imports that they begin with.
static bool section_script(const Report *report) {
    static const char *const SCRIPTS[] = {"drawing.js", "body_poses.js", "body_picture.js",
                                          "body_view.js", "playback.js"};
    fputs("<script type=\"module\">\n", report->page);
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++) {
        const char *script = asset(SCRIPTS[i]);
        while (strncmp(script, "import ", strlen("import ")) == 0)
            script = strchr(script, '\n') + 1;
        fputs(script, report->page);
    }
    fputs("</script>", report->page);
    return true;
}

static bool section_head(const Report *report) {
    fputs(asset("head.html"), report->page);
    return true;
}

static bool fill_template(const Report *report, const char *name);

static bool section_playback(const Report *report) {
    return fill_template(report, "playback.html");
}

static bool section_real(const Report *report) {
    html_write_text(report->page, report->real_label);
    return true;
}

static bool section_provenance(const Report *report) {
    fputs("Made by Footfall " FOOTFALL_VERSION " with <code>", report->page);
    html_write_text(report->page, report->command);
    fputs("</code>", report->page);
    return true;
}

static const struct {
    const char *mark;
    bool (*write)(const Report *report);
} SECTIONS[] = {
    {"{{head}}", section_head},
    {"{{style}}", section_style},
    {"{{real}}", section_real},
    {"{{summary}}", section_summary},
    {"{{verdict}}", section_verdict},
    {"{{distances}}", section_distances},
    {"{{indicators}}", section_indicators},
    {"{{clues}}", section_clues},
    {"{{region}}", section_region},
    {"{{ground}}", section_ground},
    {"{{stops}}", section_stops},
    {"{{queues}}", section_queues},
    {"{{diagram}}", section_diagram},
    {"{{distributions}}", section_distributions},
    {"{{complexity}}", section_complexity},
    {"{{paths}}", section_paths},
    {"{{playback}}", section_playback},
    {"{{playback-bodies}}", section_playback_bodies},
    {"{{playback-data}}", section_playback_data},
    {"{{datasets}}", section_datasets},
    {"{{provenance}}", section_provenance},
    {"{{script}}", section_script},
};

// Only the template is searched for marks, so users' text cannot bring in one.
static bool fill_template(const Report *report, const char *name) {
    for (const char *at = asset(name); *at;) {
        size_t i = 0;
        while (i < COUNT_OF(SECTIONS) &&
               strncmp(at, SECTIONS[i].mark, strlen(SECTIONS[i].mark)) != 0)
            i++;
        if (i == COUNT_OF(SECTIONS))
            fputc(*at++, report->page);
        else if (SECTIONS[i].write(report))
            at += strlen(SECTIONS[i].mark);
        else
            return false;
    }
    return true;
}

static bool write_page(Report report, const char *name, const char *path) {
    NewFile file;
    bool ok = dataset_label(&report.evaluation->real.dataset, &report.real_label, report.error) &&
              new_file_open(&file, path, report.error);
    if (ok) {
        report.page = file.stream;
        ok = new_file_close(&file, fill_template(&report, name), report.error);
    }
    free(report.real_label);
    return ok;
}

bool report_write(const Evaluation *evaluation, const char *command, const char *folder,
                  Error *error) {
    char *path = NULL;
    bool ok = text_format(&path, error, "%s/" REPORT_PAGE, folder) &&
              folder_create(folder, error) &&
              write_page((Report){evaluation, command, folder, .error = error}, "page.html", path);
    free(path);
    return ok;
}

bool report_write_playback(const Side *side, const char *command, const char *path, Error *error) {
    Evaluation alone = {.real = *side};
    return write_page((Report){&alone, command, .error = error}, "playback_page.html", path);
}
