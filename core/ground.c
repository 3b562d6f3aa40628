#include "core/ground.h"

#include "core/memory.h"

static bool give_up(Ground **ground) {
    ground_free(*ground);
    *ground = NULL;
    return false;
}

bool ground_create(Scene *scene, double clearance, Ground **ground, Error *error) {
    if (!ALLOCATE(*ground, 1, error)) {
        scene_free(scene);
        return false;
    }
    (*ground)->scene = *scene;
    *scene = (Scene){0};
    return roadmap_create(&(*ground)->scene, clearance, &(*ground)->roadmap, error) ||
           give_up(ground);
}

bool ground_with_obstacles(const Ground *earlier, const Shapes *obstacles, Ground **ground,
                           Error *error) {
    return (ALLOCATE(*ground, 1, error) &&
            scene_with_obstacles(&earlier->scene, obstacles, &(*ground)->scene, error) &&
            roadmap_with_obstacles(earlier->roadmap, &(*ground)->scene, obstacles,
                                   &(*ground)->roadmap, error)) ||
           give_up(ground);
}

void ground_free(Ground *ground) {
    if (!ground)
        return;
    roadmap_free(ground->roadmap);
    scene_free(&ground->scene);
    free(ground);
}
