#include "env/senses/view.h"

static Spot seen_from(const Agent *agent, Vec2 point) {
    Vec2 local = vec2_to_frame(vec2_sub(point, agent->position), agent->facing);
    return (Spot){(float)local.x, (float)local.y};
}

void view_collect(const World *world, uint32_t agent, double range, View *view) {
    const Agent *self = &world->agents[agent];
    Neighbour near[VIEW_PEOPLE];
    view->people_count =
        grid_within(world->grid, self->position, range + BODY_RADIUS, agent, near, VIEW_PEOPLE);
    for (size_t i = 0; i < view->people_count; i++)
        view->people[i] = seen_from(self, world->bodies[near[i].body].position);
    view_collect_walls(world, agent, range, view);
}

void view_collect_walls(const World *world, uint32_t agent, double range, View *view) {
    const Agent *self = &world->agents[agent];
    const Scene *scene = world->stage.scene;
    uint32_t walls[VIEW_WALLS];
    view->wall_count = scene_walls_near(scene, self->position, range, walls, VIEW_WALLS);
    for (size_t i = 0; i < view->wall_count; i++) {
        const Wall *wall = &scene->walls[walls[i]];
        view->walls[i] = (Edge){seen_from(self, wall->from), seen_from(self, wall->to)};
        view->of_object[i] = wall->of_object;
    }
}
