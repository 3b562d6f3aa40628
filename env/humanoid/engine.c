#include "core/memory.h"
#include "env/humanoid/blueprint.h"
#include "env/humanoid/motors.h"

#ifdef FOOTFALL_MUJOCO
#include "env/humanoid/engine.h"

#include <string.h>

static const char FILE_NAME[] = "bipeds.xml";

// The solver starts from its last answer, so few iterations bring it this close.
static const double SOLVER_TOLERANCE = 1e-4;
enum { SOLVER_ITERATIONS = 20 };

// By default MuJoCo prints warnings and writes a log file. Its counters tell us all we need.
static void ignore_warning(const char *message) {
    (void)message;
}

static bool compile(const char *xml, mjModel **model, Error *error) {
    mjVFS *files = NULL;
    if (!ALLOCATE(files, 1, error))
        return false;
    char cause[ERROR_CAPACITY / 2] = "out of memory";
    size_t size = strlen(xml);
    mj_defaultVFS(files);
    // The loader keeps global state.
#pragma omp critical(mujoco_loader)
    if (mj_makeEmptyFileVFS(files, FILE_NAME, (int)size) == 0) {
        memcpy(files->filedata[mj_findFileVFS(files, FILE_NAME)], xml, size);
        mju_user_warning = ignore_warning;
        *model = mj_loadXML(FILE_NAME, files, cause, sizeof cause);
        mj_freeLastXML();
    }
    mj_deleteVFS(files);
    free(files);
    return *model || FAIL(error, "MuJoCo %s refused the body: %s", mj_versionString(), cause);
}

bool engine_create(Engine *engine, size_t bipeds, size_t walls, Error *error) {
    engine_free(engine);
    char *xml = NULL;
    bool ok = blueprint_write(bipeds, walls, &xml, error) && compile(xml, &engine->model, error);
    free(xml);
    if (!ok)
        return false;
    mjOption *options = &engine->model->opt;
    options->timestep = PHYSICS_SECONDS;
    options->tolerance = SOLVER_TOLERANCE;
    options->iterations = SOLVER_ITERATIONS;
    options->disableflags |=
        mjDSBL_SENSOR | mjDSBL_EQUALITY | mjDSBL_FRICTIONLOSS | mjDSBL_PASSIVE | mjDSBL_ACTUATION;
    engine->bipeds = bipeds;
    engine->walls = walls;
    engine->data = mj_makeData(engine->model);
    return engine->data || FAIL(error, "out of memory");
}

void engine_free(Engine *engine) {
    if (engine->data)
        mj_deleteData(engine->data);
    if (engine->model)
        mj_deleteModel(engine->model);
    *engine = (Engine){0};
}

#endif
