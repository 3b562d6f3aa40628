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

// The page stands alone, so the first line of replay.js gives way to the file that it imports.
static bool section_script(const Report *report) {
    fprintf(report->page, "<script type=\"module\">\n%s%s</script>", asset("drawing.js"),
            strchr(asset("replay.js"), '\n'));
    return true;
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
    {"{{style}}", section_style},
    {"{{real}}", section_real},
    {"{{summary}}", section_summary},
    {"{{verdict}}", section_verdict},
    {"{{distances}}", section_distances},
    {"{{indicators}}", section_indicators},
    {"{{diagram}}", section_diagram},
    {"{{distributions}}", section_distributions},
    {"{{complexity}}", section_complexity},
    {"{{paths}}", section_paths},
    {"{{replay-data}}", section_replay_data},
    {"{{datasets}}", section_datasets},
    {"{{provenance}}", section_provenance},
    {"{{script}}", section_script},
};

// Only the template is searched for marks, so users' text cannot bring in one.
static bool fill_template(const Report *report) {
    for (const char *at = asset("page.html"); *at;) {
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

bool report_write(const Evaluation *evaluation, const char *command, const char *folder,
                  Error *error) {
    Report report = {
        .evaluation = evaluation, .command = command, .folder = folder, .error = error};
    char *path = NULL;
    NewFile file;
    bool ok = dataset_label(&evaluation->real.dataset, &report.real_label, error) &&
              text_format(&path, error, "%s/" REPORT_PAGE, folder) &&
              folder_create(folder, error) && new_file_open(&file, path, error);
    if (ok) {
        report.page = file.stream;
        ok = new_file_close(&file, fill_template(&report), error);
    }
    free(report.real_label);
    free(path);
    return ok;
}
