#include "learn/methods/steering/layouts.h"

#include "core/memory.h"
#include "env/scenario/built_in.h"

bool layout_pool_create(const Syllabus *syllabus, LayoutPool *pool, Error *error) {
    pool->syllabus = *syllabus;
    return ALLOCATE(pool->layouts, syllabus->scene_count * syllabus->layouts, error);
}

static void layout_free(TrainingLayout *layout) {
    roadmap_free(layout->roadmap);
    scene_free(&layout->scene);
    scenario_free(&layout->scenario);
    *layout = (TrainingLayout){0};
}

void layout_pool_free(LayoutPool *pool) {
    for (size_t i = 0; pool->layouts && i < pool->syllabus.scene_count * pool->syllabus.layouts;
         i++)
        layout_free(&pool->layouts[i]);
    free(pool->layouts);
    pool->layouts = NULL;
}

static bool prepare(const Syllabus *syllabus, size_t index, TrainingLayout *layout, Error *error) {
    const TrainingScene *scene = &syllabus->scenes[index / syllabus->layouts];
    size_t rank = index % syllabus->layouts, last = syllabus->layouts - 1;
    size_t agents = last == 0
                        ? scene->most
                        : scene->fewest + ((scene->most - scene->fewest) * rank + last / 2) / last;
    Random random = random_stream(syllabus->seed, "training layout", index);
    if (!built_in_create(scene->name, agents, random_bits(&random), &layout->scenario, error) ||
        !scenario_scene_at(&layout->scenario, 0, &layout->scene, error) ||
        !roadmap_create(&layout->scene, ROUTE_CLEARANCE, &layout->roadmap, error)) {
        layout_free(layout);
        return FAIL_AT(error, "the training scene '%s'", scene->name);
    }
    Box bounds = layout->scenario.bounds;
    layout->stage = (Stage){.scene = &layout->scene,
                            .roadmap = layout->roadmap,
                            .diagonal = vec2_distance(bounds.min, bounds.max),
                            .hidden = NO_BODY};
    return true;
}

bool layout_pool_draw(LayoutPool *pool, double progress, Random *random,
                      const TrainingLayout **layout, Error *error) {
    const Syllabus *syllabus = &pool->syllabus;
    double opened = progress < syllabus->curriculum ? progress / syllabus->curriculum : 1;
    size_t choices = 1 + (size_t)(opened * (double)(syllabus->layouts - 1));
    size_t index = random_below(random, syllabus->scene_count) * syllabus->layouts;
    index += random_below(random, choices);
    TrainingLayout *drawn = &pool->layouts[index];
    *layout = drawn;
    return drawn->stage.scene || prepare(syllabus, index, drawn, error);
}
