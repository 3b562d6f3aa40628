#include "core/roadmap.h"

#include "core/memory.h"

// The tables take six bytes for each pair of corners: 600 MB at this limit.
enum { MAX_CORNERS = 10000, GAP_WALLS = 16 };

static const double SHORTEST_WHISKER = 1e-6; // m
static const double NARROWEST_GAP = 1.4;     // clearances
static const double CRAMPED_REACH = 6;       // clearances
static const double SHARPEST_TURN = 1.9;     // rad; a sharper corner gets two whiskers

// A whisker stays nearer to its own corner than to any other wall, so no two of them cross.
static bool add_whisker(Roadmap *roadmap, const Wall *wall, Vec2 face_in, Vec2 face_out,
                        double clearance, Error *error) {
    Vec2 outward = vec2_direction(vec2_add(face_in, face_out), face_in);
    double full_length = clearance / vec2_dot(outward, face_in), length = full_length;
    while (length > SHORTEST_WHISKER) {
        Vec2 beyond = vec2_add_scaled(wall->from, outward, 1.05 * length);
        if (scene_wall_distance(roadmap->scene, beyond, 2 * length) >= 1.04 * length)
            break;
        length *= 0.85;
    }
    length = greater(length, SHORTEST_WHISKER);
    if (!RESERVE(roadmap->corners, roadmap->corner_capacity, roadmap->corner_count + 1, error))
        return false;
    roadmap->corners[roadmap->corner_count++] =
        (Corner){vec2_add_scaled(wall->from, outward, length),
                 {face_in, face_out},
                 wall,
                 .is_cramped = length < full_length};
    Segment whisker = {wall->from, vec2_add_scaled(wall->from, outward, 0.95 * length), 0};
    return clearance == 0 || segment_tree_add(&roadmap->barriers, whisker, error);
}

// Bars the way between the corner at the start of `wall` and any wall facing it within `width`.
static bool close_gaps(Roadmap *roadmap, const Wall *wall, double width, Error *error) {
    const Scene *scene = roadmap->scene;
    uint32_t near[GAP_WALLS];
    size_t count = scene_walls_near(scene, wall->from, width, near, GAP_WALLS);
    for (size_t i = 0; i < count; i++) {
        const Wall *other = &scene->walls[near[i]];
        Vec2 foot = segment_nearest(other->from, other->to, wall->from);
        Vec2 across = vec2_direction(vec2_sub(foot, wall->from), (Vec2){0, 0});
        bool facing = vec2_dot(across, wall_normal(other)) < -0.5 &&
                      vec2_dot(across, wall->direction) < 0.01 &&
                      vec2_dot(across, scene->walls[wall->previous].direction) > -0.01;
        if (facing && !segment_tree_add(&roadmap->barriers, (Segment){wall->from, foot, 0}, error))
            return false;
    }
    return true;
}

static bool add_wall(Roadmap *roadmap, const Wall *wall, double clearance, Error *error) {
    const Wall *before = &roadmap->scene->walls[wall->previous];
    double turn = vec2_angle_between(before->direction, wall->direction);
    Vec2 face_in = wall_normal(before), face_out = wall_normal(wall);
    if (!segment_tree_add(&roadmap->barriers, (Segment){wall->from, wall->to, 0}, error))
        return false;
    if (turn < 1e-7)
        return true;
    if (clearance > 0 && !close_gaps(roadmap, wall, NARROWEST_GAP * clearance, error))
        return false;
    if (turn <= SHARPEST_TURN)
        return add_whisker(roadmap, wall, face_in, face_out, clearance, error);
    Vec2 midway = vec2_from_frame(vec2_from_angle(turn / 2), face_in);
    return add_whisker(roadmap, wall, face_in, midway, clearance, error) &&
           add_whisker(roadmap, wall, midway, face_out, clearance, error);
}

// A short whisker also changes the angles at which routes leave the corners next to it.
static void loosen_near_cramped(Roadmap *roadmap, double reach) {
    Corner *corners = roadmap->corners;
    for (size_t i = 0; i < roadmap->corner_count; i++)
        for (size_t j = 0; corners[i].is_cramped && j < roadmap->corner_count; j++)
            corners[j].is_loose |= vec2_distance(corners[i].at, corners[j].at) <= reach;
}

typedef struct {
    float length; // m
    uint32_t corner;
} Link;

typedef struct {
    Link *items;
    size_t count, capacity;
} Links;

static bool links_add(Links *links, Link link, Error *error) {
    if (!RESERVE(links->items, links->capacity, links->count + 1, error))
        return false;
    links->items[links->count++] = link;
    return true;
}

static bool link_corners(const Roadmap *roadmap, Links *links, Error *error) {
    for (uint32_t i = 0; i < roadmap->corner_count; i++)
        for (uint32_t j = 0; j < i; j++) {
            const Corner *a = &roadmap->corners[i], *b = &roadmap->corners[j];
            bool taut = a->is_loose || b->is_loose ||
                        (corner_is_tangent(roadmap->scene, a, b->at) &&
                         corner_is_tangent(roadmap->scene, b, a->at));
            if (!taut || segment_tree_crosses(&roadmap->barriers, a->at, b->at))
                continue;
            float length = (float)vec2_distance(a->at, b->at);
            if (!links_add(&links[i], (Link){length, j}, error) ||
                !links_add(&links[j], (Link){length, i}, error))
                return false;
        }
    return true;
}

// A binary heap of corners with the nearest on top, which knows where each one is.
typedef struct {
    const float *distances;
    uint16_t corners[MAX_CORNERS], places[MAX_CORNERS];
    size_t count;
} Heap;

static void heap_put(Heap *heap, size_t place, uint16_t corner) {
    heap->corners[place] = corner;
    heap->places[corner] = (uint16_t)place;
}

static void heap_raise(Heap *heap, size_t place, uint16_t corner) {
    for (; place > 0 && heap->distances[heap->corners[(place - 1) / 2]] > heap->distances[corner];
         place = (place - 1) / 2)
        heap_put(heap, place, heap->corners[(place - 1) / 2]);
    heap_put(heap, place, corner);
}

// The hole sinks all the way, which needs no unpredictable branch, and the last corner fills it.
static uint16_t heap_pop(Heap *heap) {
    uint16_t top = heap->corners[0], last = heap->corners[--heap->count];
    size_t place = 0;
    for (size_t child = 1; child < heap->count; place = child, child = 2 * child + 1) {
        child += heap->distances[heap->corners[child + 1]] < heap->distances[heap->corners[child]];
        heap_put(heap, place, heap->corners[child]);
    }
    heap_raise(heap, place, last);
    return top;
}

// Dijkstra's algorithm, filling one row of each table.
static void find_ways_to(Roadmap *roadmap, const Links *links, uint16_t destination) {
    float *distances = roadmap->distances + destination * roadmap->corner_count;
    uint16_t *steps = roadmap->steps + destination * roadmap->corner_count;
    for (size_t i = 0; i < roadmap->corner_count; i++)
        distances[i] = INFINITY;
    distances[destination] = 0;
    steps[destination] = destination;
    Heap heap;
    heap.distances = distances;
    heap.count = 1;
    heap_put(&heap, 0, destination);
    while (heap.count > 0) {
        uint16_t reached = heap_pop(&heap);
        const Links onward = links[reached];
        const float so_far = distances[reached];
        for (size_t i = 0; i < onward.count; i++) {
            uint16_t corner = (uint16_t)onward.items[i].corner;
            float length = so_far + onward.items[i].length;
            if (length >= distances[corner])
                continue;
            size_t place = isinf(distances[corner]) ? heap.count++ : heap.places[corner];
            distances[corner] = length;
            steps[corner] = reached;
            heap_raise(&heap, place, corner);
        }
    }
}

static bool fill_tables(Roadmap *roadmap, double clearance, Error *error) {
    size_t count = roadmap->corner_count;
    if (count > MAX_CORNERS)
        return FAIL(error,
                    "the scene has %zu jutting corners and routes can handle %d; draw its "
                    "curves with fewer points",
                    count, MAX_CORNERS);
    loosen_near_cramped(roadmap, CRAMPED_REACH * clearance);
    Links *links = NULL;
    bool ok = ALLOCATE(links, count, error) && ALLOCATE(roadmap->distances, count * count, error) &&
              ALLOCATE(roadmap->steps, count * count, error) && link_corners(roadmap, links, error);
    if (ok) {
        for (size_t i = 0; i < count; i++)
            find_ways_to(roadmap, links, (uint16_t)i);
    }
    for (size_t i = 0; links && i < count; i++)
        free(links[i].items);
    free(links);
    return ok;
}

bool roadmap_create(const Scene *scene, double clearance, Roadmap **roadmap, Error *error) {
    if (!ALLOCATE(*roadmap, 1, error))
        return false;
    (*roadmap)->scene = scene;
    bool ok = true;
    for (size_t i = 0; ok && i < scene->wall_count; i++)
        ok = add_wall(*roadmap, &scene->walls[i], clearance, error);
    if (ok && segment_tree_build(&(*roadmap)->barriers, error) &&
        fill_tables(*roadmap, clearance, error))
        return true;
    roadmap_free(*roadmap);
    *roadmap = NULL;
    return false;
}

void roadmap_free(Roadmap *roadmap) {
    if (!roadmap)
        return;
    segment_tree_free(&roadmap->barriers);
    free(roadmap->corners);
    free(roadmap->distances);
    free(roadmap->steps);
    free(roadmap);
}
