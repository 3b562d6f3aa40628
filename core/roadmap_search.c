// Routes through a town: A* from the goal back to the start, and then the string is pulled taut.
#include "core/memory.h"
#include "core/town.h"

#include <string.h>

// Streets offer countless ways of nearly one length. Overrating what is left picks one of them
// without weighing the rest; it is at most this many times as long as the best of the graph's.
static const float HASTE = 1.12F;
#define AT_GOAL UINT32_MAX

bool search_room_prepare(const Roadmap *roadmap, SearchRoom *room, Error *error) {
    size_t most = roadmap->town->starts[roadmap->corner_count] + CONES;
    size_t capacity = room->heap ? most : 0;
    // Not zeroed, so that memory which no search reaches is never touched.
    return RESERVE(room->heap, capacity, most, error) &&
           (room->marks || ALLOCATE(room->marks, roadmap->corner_count, error));
}

static SearchRoom *take_room(const Roadmap *roadmap) {
    Error ignored;
    for (size_t i = 0;; i = (i + 1) % MOST_SEARCHES) {
        SearchRoom *room = &roadmap->town->rooms[i];
        if (atomic_exchange(&room->taken, true))
            continue;
        if (search_room_prepare(roadmap, room, &ignored))
            return room;
        atomic_store(&room->taken, false);
    }
}

typedef struct {
    const Roadmap *roadmap;
    SearchRoom *room;
    size_t waiting;
    Vec2 start;
    Bearings bearings; // the start's
} Search;

static float estimate(const Search *search, uint32_t corner) {
    const Bearings *bearings = &search->roadmap->town->bearings[corner];
    float most = (float)vec2_distance(search->roadmap->tips[corner], search->start);
#pragma omp simd reduction(max : most)
    for (size_t k = 0; k < LANDMARKS; k++) {
        float apart = fabsf(bearings->to[k] - search->bearings.to[k]);
        most = apart > most ? apart : most;
    }
    return HASTE * most;
}

// A corner that has been left has a negative estimate, and is not reached again.
static void reach(Search *search, uint32_t corner, uint32_t onward, float length) {
    Mark *mark = &search->room->marks[corner];
    bool known = mark->visit == search->room->visit;
    if (known && (length >= mark->length || mark->estimate < 0))
        return;
    *mark = (Mark){search->room->visit, onward, length,
                   known ? mark->estimate : estimate(search, corner)};
    heap_push(search->room->heap, &search->waiting, (Link){length + mark->estimate, corner});
}

// Returns the first corner of the way, or AT_GOAL if there is none.
static uint32_t find_way(Search *search, const Link *entries, size_t entry_count) {
    const Town *town = search->roadmap->town;
    Link best = {INFINITY, AT_GOAL};
    while (search->waiting > 0 && search->room->heap[0].length < best.length) {
        uint32_t corner = heap_pop(search->room->heap, &search->waiting).corner;
        Mark *mark = &search->room->marks[corner];
        if (mark->estimate < 0)
            continue;
        mark->estimate = -1;
        for (size_t i = 0; i < entry_count; i++)
            if (entries[i].corner == corner && mark->length + entries[i].length < best.length)
                best = (Link){mark->length + entries[i].length, corner};
        for (uint32_t i = town->starts[corner]; i < town->starts[corner + 1]; i++)
            reach(search, town->links[i].corner, corner, mark->length + town->links[i].length);
    }
    return best.corner;
}

static void measure(const Roadmap *roadmap, Vec2 from, Route *route) {
    route->waypoint = roadmap->tips[route->ahead[0]];
    route->length = route->beyond;
    for (size_t i = 0; i < route->ahead_count; from = roadmap->tips[route->ahead[i++]])
        route->length += vec2_distance(from, roadmap->tips[route->ahead[i]]);
}

// Keeps the corners that cannot be cut.
static Route pull_taut(const Search *search, uint32_t corner, Vec2 goal) {
    const Roadmap *roadmap = search->roadmap;
    const Mark *marks = search->room->marks;
    Route route = {.reachable = true};
    for (Vec2 at = search->start; route.ahead_count < ROUTE_CORNERS && !route.is_whole;) {
        while (marks[corner].onward != AT_GOAL &&
               roadmap_sees(roadmap, at, roadmap->tips[marks[corner].onward]))
            corner = marks[corner].onward;
        at = roadmap->tips[corner];
        route.ahead[route.ahead_count++] = corner;
        route.is_whole = marks[corner].onward == AT_GOAL || roadmap_sees(roadmap, at, goal);
        route.beyond = route.is_whole ? vec2_distance(at, goal) : marks[corner].length;
        corner = marks[corner].onward;
    }
    measure(roadmap, search->start, &route);
    return route;
}

static void begin(Search *search, const Link *entries, size_t entry_count) {
    const Town *town = search->roadmap->town;
    SearchRoom *room = search->room = take_room(search->roadmap);
    if (++room->visit == 0) {
        memset(room->marks, 0, search->roadmap->corner_count * sizeof *room->marks);
        room->visit = 1;
    }
    for (size_t k = 0; k < LANDMARKS; k++) {
        double least = INFINITY;
        for (size_t i = 0; i < entry_count; i++)
            least = lesser(least, town->bearings[entries[i].corner].to[k] + entries[i].length);
        search->bearings.to[k] = (float)least;
    }
}

Route town_search(const Roadmap *roadmap, Vec2 from, Vec2 goal) {
    const uint32_t *islands = roadmap->town->islands;
    Link entries[CONES], exits[CONES];
    size_t entry_count = corners_in_sight(roadmap, from, entries);
    size_t exit_count = corners_in_sight(roadmap, goal, exits);
    Search search = {.roadmap = roadmap, .start = from};
    begin(&search, entries, entry_count);
    for (size_t i = 0; i < exit_count; i++)
        for (size_t k = 0; k < entry_count; k++)
            if (islands[exits[i].corner] == islands[entries[k].corner])
                reach(&search, exits[i].corner, AT_GOAL, exits[i].length);
    uint32_t first = find_way(&search, entries, entry_count);
    Route route =
        first == AT_GOAL ? route_straight(from, goal, false) : pull_taut(&search, first, goal);
    atomic_store(&search.room->taken, false);
    return route;
}

static void pass(const Roadmap *roadmap, Vec2 from, Vec2 goal, size_t passed, Route *route) {
    route->ahead_count -= passed;
    memmove(route->ahead, route->ahead + passed, route->ahead_count * sizeof *route->ahead);
    if (route->is_whole)
        route->beyond = vec2_distance(roadmap->tips[route->ahead[route->ahead_count - 1]], goal);
    measure(roadmap, from, route);
}

Route town_onward(const Roadmap *roadmap, Route route, Vec2 goal) {
    pass(roadmap, route.waypoint, goal, 1, &route);
    return route;
}

bool town_follow(const Roadmap *roadmap, Vec2 from, Vec2 goal, Route *route) {
    size_t passed = 0;
    while (passed + 1 < route->ahead_count &&
           roadmap_sees(roadmap, from, roadmap->tips[route->ahead[passed + 1]]))
        passed++;
    pass(roadmap, from, goal, passed, route);
    return (route->ahead_count > 1 || route->is_whole) &&
           (passed > 0 || roadmap_sees(roadmap, from, route->waypoint));
}

bool town_is_open(const Roadmap *roadmap, Vec2 goal, const Route *route) {
    for (size_t i = route->ahead_count; i-- > 0; goal = roadmap->tips[route->ahead[i]])
        if (route->ahead[i] >= roadmap->corner_count ||
            ((route->is_whole || i + 1 < route->ahead_count) &&
             !roadmap_sees(roadmap, roadmap->tips[route->ahead[i]], goal)))
            return false;
    return true;
}
