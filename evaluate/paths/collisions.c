#include "evaluate/paths/collisions.h"

#include "core/grid.h"
#include "core/memory.h"

// A collision begins at this depth, in metres, and lasts until the bodies part. Those who merely
// lean on each other or slide along a wall would otherwise collide anew at every tick.
static const double GRAZE = 0.01;

// More than can stand round anyone without piling up.
enum { MOST_TOUCHING = 16 };

typedef struct {
    const Path *path;
    uint32_t against[MOST_TOUCHING], against_count; // the paths that it is colliding with
    bool against_wall;
} Person;

typedef struct {
    const Paths *paths;
    const Scene *scene;
    double radius;
    int64_t tick;
    Person *present; // [count]
    Body *bodies;    // [count]
    size_t count, capacity, body_capacity;
    Grid *grid;
} Moment;

static uint32_t index_of(const Moment *now, const Person *person) {
    return (uint32_t)(person->path - now->paths->items);
}

static void meet_people(Moment *now, uint32_t body, PathMeasures *sums) {
    Person before = now->present[body], *person = &now->present[body];
    Vec2 at = now->bodies[body].position;
    Neighbour near[MOST_TOUCHING];
    size_t count = grid_within(now->grid, at, 2 * now->radius, body, near, MOST_TOUCHING);
    person->against_count = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t other = index_of(now, &now->present[near[i].body]);
        double depth = 2 * now->radius - vec2_distance(at, now->bodies[near[i].body].position);
        bool goes_on = false;
        for (uint32_t k = 0; k < before.against_count; k++)
            goes_on |= before.against[k] == other;
        if (depth <= (goes_on ? 0 : GRAZE))
            continue;
        person->against[person->against_count++] = other;
        sums->collisions += !goes_on;
        sums->collision_magnitude += depth * TICK_SECONDS;
    }
}

static void meet_walls(Moment *now, uint32_t body, PathMeasures *sums) {
    Vec2 at = now->bodies[body].position;
    double depth = scene_is_solid(now->scene, at)
                       ? now->radius + scene_wall_distance(now->scene, at, now->radius)
                       : now->radius - scene_wall_distance(now->scene, at, now->radius);
    bool goes_on = now->present[body].against_wall, collides = depth > (goes_on ? 0 : GRAZE);
    now->present[body].against_wall = collides;
    sums->wall_collisions += collides && !goes_on;
    sums->collision_magnitude += collides ? depth * TICK_SECONDS : 0;
}

// Measures those present, and moves on to the next tick without those who have left by then.
static bool pass_tick(Moment *now, PathMeasures *measures, Error *error) {
    if (!RESERVE(now->bodies, now->body_capacity, now->count, error))
        return false;
    for (size_t i = 0; i < now->count; i++) {
        const Path *path = now->present[i].path;
        now->bodies[i] = (Body){.position = path->at[now->tick - path->first_tick]};
    }
    if (!grid_build(now->grid, now->bodies, now->count, error))
        return false;
    for (uint32_t i = 0; i < now->count; i++) {
        PathMeasures *sums = &measures[index_of(now, &now->present[i])];
        meet_people(now, i, sums);
        meet_walls(now, i, sums);
    }
    now->tick++;
    for (size_t i = now->count; i-- > 0;)
        if (path_last_tick(now->present[i].path) < now->tick)
            now->present[i] = now->present[--now->count];
    return true;
}

static int earlier_path(const void *left, const void *right) {
    const Path *a = *(const Path *const *)left, *b = *(const Path *const *)right;
    return (a->first_tick != b->first_tick ? a->first_tick < b->first_tick : a < b) ? -1 : 1;
}

bool collisions_count(const Paths *paths, const Scene *scene, double radius, PathMeasures *measures,
                      Error *error) {
    Moment now = {paths, scene, .radius = radius};
    const Path **queue = NULL;
    size_t queued = 0, entered = 0;
    bool ok = ALLOCATE(queue, paths->count, error) && grid_create(&now.grid, error);
    for (size_t i = 0; ok && i < paths->count; i++)
        if (paths->items[i].count > 0)
            queue[queued++] = &paths->items[i];
    if (ok)
        qsort(queue, queued, sizeof *queue, earlier_path);
    while (ok && (entered < queued || now.count > 0)) {
        if (now.count == 0)
            now.tick = queue[entered]->first_tick;
        if (entered == queued || queue[entered]->first_tick > now.tick)
            ok = pass_tick(&now, measures, error);
        else if ((ok = RESERVE(now.present, now.capacity, now.count + 1, error)))
            now.present[now.count++] = (Person){.path = queue[entered++]};
    }
    grid_free(now.grid);
    free(now.present);
    free(now.bodies);
    free(queue);
    return ok;
}
