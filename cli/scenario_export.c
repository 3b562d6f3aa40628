#include "cli/scenario_export.h"

#include "cli/scenes.h"
#include "core/file.h"
#include "env/models/classical.h"
#include "learn/shipped.h"

#include <stdlib.h>
#include <string.h>

enum { KNOTS = 41 };

static int compare_numbers(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

// The w_comp that this line draws from a dataset; NULL for any other line.
static Complexity *drawn_on_line(Scenario *scenario, int line) {
    for (size_t i = 0; i < scenario->population_count + scenario->change_count; i++) {
        Complexity *complexity =
            i < scenario->population_count
                ? &scenario->populations[i].complexity
                : &scenario->changes[i - scenario->population_count].complexity;
        if (complexity->dataset && complexity->line == line)
            return complexity;
    }
    return NULL;
}

static void write_quantiles(FILE *stream, Complexity *complexity) {
    qsort(complexity->values, complexity->count, sizeof *complexity->values, compare_numbers);
    for (size_t i = 0; i < KNOTS; i++)
        fprintf(stream, "%s%.3f",
                i == 0   ? "w_comp = quantiles("
                : i % 11 ? ", "
                         : ",\n    ",
                complexity->values[i * (complexity->count - 1) / (KNOTS - 1)]);
    fputs(")\n", stream);
}

static void write_baked(FILE *stream, const char *text, Scenario *scenario) {
    for (int line = 1; *text; line++) {
        size_t length = strcspn(text, "\r\n");
        Complexity *drawn = drawn_on_line(scenario, line);
        if (drawn)
            write_quantiles(stream, drawn);
        else
            fprintf(stream, "%.*s\n", (int)length, text);
        text += length + (text[length] == '\r');
        text += *text == '\n';
    }
}

static void warn_of_models(const char *name, const Scenario *scenario) {
    for (size_t i = 0; i < scenario->population_count; i++) {
        const char *model = scenario->populations[i].model_name;
        if (model && !classical_model_find(model) && !shipped_find(SHIPPED_POLICY, model))
            cli_warn(
                "%s:%d: the library will look for a policy file named '%s'; put one beside your "
                "program, or name a shipped model",
                name, scenario->populations[i].model_line, model);
    }
}

bool scenario_export(Cli *cli, const char *name, const char *path, Error *error) {
    LoadedScene loaded;
    NewFile file = {.stream = stdout};
    // With an end of its own, an endless scenario is loaded without remark.
    bool ok =
        scenes_load(cli, name, &(SceneRequest){.seconds = 1}, &loaded, error) &&
        (loaded.text || FAIL(error,
                             "%s is %s, and no scenario; export a scenario, or the place that "
                             "'footfall fit' makes of a recording",
                             name, loaded.scored.dataset.id ? "a dataset" : "a built-in scene")) &&
        (!path || new_file_open(&file, path, error));
    if (ok) {
        write_baked(file.stream, loaded.text, &loaded.scenario);
        ok = !path || new_file_close(&file, true, error);
    }
    if (ok)
        warn_of_models(name, &loaded.scenario);
    if (ok && path)
        cli_note(cli, "wrote %s to %s as a scenario that needs no database", name, path);
    scenes_free(&loaded);
    return ok;
}
