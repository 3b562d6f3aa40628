#include "cli/models.h"

#include "core/memory.h"
#include "core/text.h"
#include "env/models/orca_model.h"

#include <string.h>

static const struct {
    const char *name;
    bool (*create)(Model **model, Error *error);
} CLASSICAL[] = {
    {"orca", orca_model_create},
};

bool models_load(Cli *cli, const char *name, Model **model, Error *error) {
    (void)cli;
    const char *names[COUNT_OF(CLASSICAL)];
    for (size_t i = 0; i < COUNT_OF(CLASSICAL); i++) {
        names[i] = CLASSICAL[i].name;
        if (strcmp(name, names[i]) == 0)
            return CLASSICAL[i].create(model, error);
    }
    const char *nearest = text_nearest(name, names, COUNT_OF(names));
    return FAIL(
        error,
        "no model named '%s'%s%s%s; use orca, a policy from 'footfall list' or a policy file", name,
        nearest ? " (did you mean '" : "", nearest ? nearest : "", nearest ? "'?)" : "");
}

void models_free(Model *model) {
    if (model)
        model->destroy(model);
}
