// A small scene's shortest ways between all corners, and routes that are looked up in them.
#include "core/memory.h"
#include "core/roadmap.h"

// How many of the corners that see the goal are weighed at a time.
enum { EXIT_BATCH = 256 };
static const double CRAMPED_REACH = 6; // clearances

// False where no taut string from `point` could bend round the corner: it would meet the corner
// head on, or come out of the solid behind it.
static inline bool is_tangent(const Roadmap *roadmap, uint32_t index, Vec2 point) {
    const double slack = 1e-4; // m
    const Corner *corner = &roadmap->corners[index];
    Vec2 from_tip = vec2_sub(point, roadmap->tips[index]),
         from_root = vec2_sub(point, corner->root);
    return corner->is_loose || (lesser(vec2_dot(from_tip, corner->faces[0]),
                                       vec2_dot(from_tip, corner->faces[1])) < slack &&
                                greater(vec2_dot(from_root, corner->walls[0]),
                                        vec2_dot(from_root, corner->walls[1])) > -slack);
}

// A short whisker also changes the angles at which routes leave the corners next to it.
static void loosen_near_cramped(Roadmap *roadmap, double reach) {
    Corner *corners = roadmap->corners;
    for (size_t i = 0; i < roadmap->corner_count; i++)
        for (size_t j = 0; corners[i].is_cramped && j < roadmap->corner_count; j++)
            corners[j].is_loose |= vec2_distance(roadmap->tips[i], roadmap->tips[j]) <= reach;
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
            Vec2 a = roadmap->tips[i], b = roadmap->tips[j];
            bool taut = roadmap->corners[i].is_loose || roadmap->corners[j].is_loose ||
                        (is_tangent(roadmap, i, b) && is_tangent(roadmap, j, a));
            if (!taut || !roadmap_sees(roadmap, a, b))
                continue;
            float length = (float)vec2_distance(a, b);
            if (!links_add(&links[i], (Link){length, j}, error) ||
                !links_add(&links[j], (Link){length, i}, error))
                return false;
        }
    return true;
}

// A binary heap of corners with the nearest on top, which knows where each one is.
typedef struct {
    const float *distances;
    uint16_t corners[MOST_TABLED_CORNERS], places[MOST_TABLED_CORNERS];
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

bool tables_fill(Roadmap *roadmap, Error *error) {
    size_t count = roadmap->corner_count;
    loosen_near_cramped(roadmap, CRAMPED_REACH * roadmap->clearance);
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

// A corner from which the goal is in sight.
typedef struct {
    uint32_t corner;
    double length; // m, from there to the goal
} Exit;

static Route route_by(const Roadmap *roadmap, Vec2 from, Vec2 goal, uint32_t next, uint32_t last) {
    Vec2 waypoint = roadmap->tips[next];
    double length = vec2_distance(from, waypoint) +
                    roadmap->distances[last * roadmap->corner_count + next] +
                    vec2_distance(roadmap->tips[last], goal);
    return (Route){waypoint, length, true, .ahead_count = 2, .ahead = {next, last}};
}

// Sight is the dear test, so it comes last, for corners that would improve on the best so far.
static void try_exits(const Roadmap *roadmap, Vec2 from, Vec2 goal, const Exit *exits, size_t count,
                      bool any_corner, Route *best) {
    for (uint32_t next = 0; next < roadmap->corner_count; next++) {
        Vec2 tip = roadmap->tips[next];
        if (!any_corner && !is_tangent(roadmap, next, from))
            continue;
        double approach = vec2_distance(from, tip), onward = INFINITY;
        if (approach < CORNER_REACHED || approach + vec2_distance(tip, goal) >= best->length)
            continue;
        const float *distances = roadmap->distances + next * roadmap->corner_count;
        uint32_t last = 0;
        for (size_t i = 0; i < count; i++) {
            double length = distances[exits[i].corner] + exits[i].length;
            last = length < onward ? exits[i].corner : last;
            onward = lesser(onward, length);
        }
        if (approach + onward < best->length && roadmap_sees(roadmap, from, tip))
            *best = route_by(roadmap, from, goal, next, last);
    }
}

static Route search(const Roadmap *roadmap, Vec2 from, Vec2 goal, bool any_corner) {
    Route best = {.length = INFINITY};
    for (uint32_t last = 0; last < roadmap->corner_count;) {
        Exit exits[EXIT_BATCH];
        size_t count = 0;
        for (; last < roadmap->corner_count && count < EXIT_BATCH; last++) {
            Vec2 tip = roadmap->tips[last];
            if ((any_corner || is_tangent(roadmap, last, goal)) && roadmap_sees(roadmap, tip, goal))
                exits[count++] = (Exit){last, vec2_distance(tip, goal)};
        }
        try_exits(roadmap, from, goal, exits, count, any_corner, &best);
    }
    return best.reachable ? best : route_straight(from, goal, false);
}

Route tables_search(const Roadmap *roadmap, Vec2 from, Vec2 goal) {
    // Beside a cramped corner, the only way may bend where a taut string otherwise would not.
    Route route = search(roadmap, from, goal, false);
    return route.reachable ? route : search(roadmap, from, goal, true);
}

bool tables_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route *route) {
    uint32_t next = route->ahead[0], last = route->ahead[1];
    const uint16_t *steps = roadmap->steps + last * roadmap->corner_count;
    bool seen = false;
    for (; next != last && roadmap_sees(roadmap, from, roadmap->tips[steps[next]]); seen = true)
        next = steps[next];
    *route = route_by(roadmap, from, goal, next, last);
    return seen || roadmap_sees(roadmap, from, route->waypoint);
}

Route tables_onward(const Roadmap *roadmap, Route route, Vec2 goal) {
    uint32_t last = route.ahead[1];
    return route_by(roadmap, route.waypoint, goal,
                    roadmap->steps[last * roadmap->corner_count + route.ahead[0]], last);
}
