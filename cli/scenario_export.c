// The text is copied line by line, so that it keeps its comments and can still be edited.
#include "cli/scenario_export.h"

#include "characterize/place/quantiles.h"
#include "cli/scenes.h"
#include "core/file.h"
#include "env/models/classical.h"
#include "env/scenario/sections.h"
#include "learn/shipped.h"

#include <string.h>

static void warn_of_models(const char *name, const Scenario *scenario) {
    for (size_t i = 0; i < scenario->population_count; i++) {
        const char *model = scenario->populations[i].model_name;
        if (model && !classical_model_find(model) && !shipped_find(SHIPPED_POLICY, model))
            cli_warn(
                "%s:%d: the library will look for a policy file named '%s'; write one with "
                "'footfall export NAME --output FILE.policy' and name that, or a shipped model",
                name, scenario->populations[i].model_line, model);
    }
}

// NULL unless that line takes w_comp from a dataset.
static const Complexity *drawn_on_line(const Scenario *scenario, int line) {
    size_t populations = scenario->population_count;
    for (size_t i = 0; i < populations + scenario->change_count; i++) {
        const Complexity *complexity = i < populations
                                           ? &scenario->populations[i].complexity
                                           : &scenario->changes[i - populations].complexity;
        if (complexity->dataset && complexity->line == line)
            return complexity;
    }
    return NULL;
}

static bool put_quantiles(FILE *stream, const Complexity *complexity, Error *error) {
    Pool pool = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < complexity->count; i++)
        ok = pool_add(&pool, complexity->values[i], 1, error);
    Quantiles table = pool_quantiles(&pool, MOST_TABLE_KNOTS);
    pool_free(&pool);
    fputs("w_comp = quantiles(", stream);
    for (size_t i = 0; i < table.count; i++)
        fprintf(stream, "%s%.4f", i ? ", " : "", clamp(table.knots[i], 0, 1));
    fprintf(stream, ") # of %s\n", complexity->dataset);
    return ok;
}

// 0 if the scene has no `seconds`.
static int line_of_seconds(const Sections *sections) {
    for (size_t i = 0; i < sections->count; i++) {
        const Setting *seconds = section_find(&sections->items[i], "seconds");
        if (seconds && strcmp(sections->items[i].kind, "scene") == 0)
            return seconds->line;
    }
    return 0;
}

static bool begins_something(const Sections *sections, int line) {
    bool begins = false;
    for (const Section *section = sections->items; section < sections->items + sections->count;
         section++) {
        begins |= section->line == line;
        for (size_t i = 0; i < section->count; i++)
            begins |= section->settings[i].line == line;
    }
    return begins;
}

// A setting that is replaced or left out takes along the lines that continue it.
static bool put_baked(FILE *stream, const LoadedScene *loaded, const Sections *sections,
                      int left_out, Error *error) {
    bool replacing = false;
    int line = 1;
    for (const char *text = loaded->text; *text; line++) {
        int length = (int)strcspn(text, "\r\n");
        const Complexity *drawn = drawn_on_line(&loaded->scenario, line);
        replacing = drawn || line == left_out || (replacing && !begins_something(sections, line));
        if (drawn && !put_quantiles(stream, drawn, error))
            return false;
        if (!replacing || strchr("#;\r\n", text[strspn(text, " \t")]))
            fprintf(stream, "%.*s\n", length, text);
        text += length + (text[length] == '\r');
        text += *text == '\n';
    }
    return true;
}

bool scenario_export(Cli *cli, const char *name, bool endless, const char *path, Error *error) {
    LoadedScene loaded;
    Sections sections = {0};
    NewFile file = {.stream = stdout};
    int lines = 0;
    // With an end of its own, an endless scenario is loaded without remark.
    bool ok =
        scenes_load(cli, name, &(SceneRequest){.seconds = 1}, &loaded, error) &&
        (loaded.text || FAIL(error,
                             "%s is %s, and no scenario; export a scenario, or the place that "
                             "'footfall fit' makes of a recording",
                             name, loaded.scored.dataset.id ? "a dataset" : "a built-in scene")) &&
        sections_parse(loaded.text, strlen(loaded.text), &sections, &lines, error) &&
        (!path || new_file_open(&file, path, error));
    if (ok) {
        ok = put_baked(file.stream, &loaded, &sections, endless ? line_of_seconds(&sections) : 0,
                       error);
        ok = path ? new_file_close(&file, ok, error) : ok;
    }
    if (ok)
        warn_of_models(name, &loaded.scenario);
    if (ok && path)
        cli_note(cli, "wrote %s%s to %s", name,
                 loaded.scored.dataset.synthetic ? " (synthetic)" : "", path);
    if (ok && !endless && line_of_seconds(&sections))
        cli_note(cli, "its crowd ends when its seconds are over; --endless leaves them out");
    sections_free(&sections);
    scenes_free(&loaded);
    return ok;
}
