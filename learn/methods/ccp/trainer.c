#include "core/memory.h"
#include "learn/common_keys.h"
#include "learn/methods/ccp/ccp.h"
#include "learn/methods/ccp/pacing.h"
#include "learn/policy_model.h"
#include "learn/ppo/ppo.h"

// PPO, with the walker and the diagram added to every policy that it saves.
typedef struct {
    Trainer trainer;
    Trainer *ppo;
    Policy walker;
    PacingSettings settings;
} DensityTrainer;

typedef struct {
    TaskFactory factory;
    const DensityTrainer *density;
    const TrainerSetup *setup;
} PacingFactory;

static bool create_task(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    const PacingFactory *pacing = (const PacingFactory *)factory;
    Model *walker = NULL;
    return walker_create_model(&pacing->density->walker, 1, &walker, error) &&
           pacing_task_create(&pacing->density->settings, walker, pacing->setup->replays,
                              pacing->setup->replay_count, learner_count, task, error);
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    Trainer *ppo = ((DensityTrainer *)trainer)->ppo;
    ppo->tally = trainer->tally;
    bool ok = ppo->iterate(ppo, progress, curves, error);
    trainer->tally = ppo->tally;
    return ok;
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const DensityTrainer *density = (const DensityTrainer *)trainer;
    const Diagram *diagram = &density->settings.controller.diagram;
    return density->ppo->snapshot(density->ppo, policy, checkpoint, error) &&
           policy_add_array(policy, DIAGRAM_DENSITIES, diagram->densities, DIAGRAM_POINTS, error) &&
           policy_add_array(policy, DIAGRAM_SPEEDS, diagram->speeds, DIAGRAM_POINTS, error) &&
           walker_add_parts(&density->walker, policy, error);
}

static void destroy(Trainer *trainer) {
    DensityTrainer *density = (DensityTrainer *)trainer;
    if (density->ppo)
        density->ppo->destroy(density->ppo);
    policy_free(&density->walker);
    free(density);
}

static bool find_walker(const Policy *start, Policy *walker, Error *error) {
    if (start)
        return walker_extract(start, walker, error);
    const Resource *shipped = policy_shipped("ccp");
    if (!shipped)
        return FAIL(error, "this build has no policy 'ccp'; train one, and give it to --from");
    return policy_decode(shipped->bytes, shipped->size, walker, error);
}

static bool read_settings(const TrainerSetup *setup, const Policy *walker, PacingSettings *settings,
                          Error *error) {
    const Setting table[] = {
        {"detour_penalty", "0.5", .number = &settings->detour_penalty, .most = 100},
        {"time_limit", "60", .number = &settings->time_limit, .least = 1, .most = 3600},
        {0},
    };
    Model *model = NULL;
    Examples examples = {0};
    bool ok = walker_create_model(walker, 1, &model, error) &&
              controller_read(setup->recipe, model, &settings->controller, error) &&
              recipe_read(setup->recipe, table, error) &&
              holdout_from_recipe(setup->recipe, &settings->holdout, error) &&
              examples_collect(setup->replays, setup->replay_count, settings->holdout,
                               EXAMPLES_FOR_TRAINING, &examples, error) &&
              diagram_measure(examples, &settings->controller.diagram, error);
    if (model)
        model->destroy(model);
    free(examples.items);
    return ok;
}

bool ccp_density_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    DensityTrainer *density = NULL;
    if (!ALLOCATE(density, 1, error))
        return false;
    density->trainer = (Trainer){.iterate = iterate, .snapshot = snapshot, .destroy = destroy};
    // A bare walker has no controller to carry on from.
    TrainerSetup own = *setup;
    if (setup->start && !policy_find(setup->start, DIAGRAM_SPEEDS))
        own.start = own.checkpoint = NULL;
    PacingFactory pacing = {.factory.create = create_task, .density = density, .setup = setup};
    if (!find_walker(setup->start, &density->walker, error) ||
        !read_settings(setup, &density->walker, &density->settings, error) ||
        !walker_add_keys(&density->walker, setup->recipe, error) ||
        !ppo_create(&own, &pacing.factory, &density->ppo, error)) {
        destroy(&density->trainer);
        return false;
    }
    *trainer = &density->trainer;
    return true;
}
