#include "env/models/classical.h"

#include "env/models/forces.h"
#include "env/models/orca_model.h"

#include <string.h>

const ClassicalModel CLASSICAL_MODELS[] = {
    {"orca", orca_model_create},
    {"social-force", social_force_create},
    {"power-law", power_law_create},
    {"pam", predictive_avoidance_create},
    {"collision-free-speed", collision_free_speed_create},
    {0},
};

const ClassicalModel *classical_model_find(const char *name) {
    for (const ClassicalModel *model = CLASSICAL_MODELS; model->name; model++)
        if (strcmp(model->name, name) == 0)
            return model;
    return NULL;
}
