// Makes a town's graph, or mends a copy of an earlier one.
#include "core/memory.h"
#include "core/town.h"

#include <string.h>

typedef struct {
    uint32_t from;
    Link link;
} Pair;

// The links that are to be added, each from one of its ends.
typedef struct {
    Pair *items;
    size_t count, capacity;
} Pairs;

static bool look_around(const Roadmap *roadmap, uint32_t corner, Pairs *pairs, Error *error) {
    Link found[CONES];
    size_t count = corners_in_sight(roadmap, roadmap->tips[corner], found);
    if (!RESERVE(pairs->items, pairs->capacity, pairs->count + count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        pairs->items[pairs->count++] = (Pair){corner, found[i]};
    return true;
}

static bool is_gone(const Heritage *heritage, uint32_t corner) {
    return heritage->labels[corner + 1] == SEGMENT_GONE;
}

static bool is_near_change(const Heritage *heritage, uint32_t corner) {
    const Town *town = heritage->roadmap->town;
    float longest = 0;
    for (uint32_t i = town->starts[corner]; i < town->starts[corner + 1]; i++)
        longest = town->links[i].length > longest ? town->links[i].length : longest;
    Vec2 tip = heritage->roadmap->tips[corner];
    Box reach = box_grown((Box){tip, tip}, longest);
    for (size_t i = 0; i < heritage->change_count; i++)
        if (boxes_meet(reach, heritage->changes[i]))
            return true;
    return false;
}

static bool still_holds(const Roadmap *roadmap, const Heritage *heritage, uint32_t from,
                        uint32_t to) {
    return !is_gone(heritage, from) && !is_gone(heritage, to) &&
           roadmap_sees(roadmap, roadmap->tips[from < to ? from : to],
                        roadmap->tips[from < to ? to : from]);
}

// Marks the earlier corners that have lost a link, and lets them look around again.
static bool find_losses(const Roadmap *roadmap, const Heritage *heritage, bool *has_lost,
                        Pairs *pairs, Error *error) {
    const Town *town = heritage->roadmap->town;
    for (uint32_t corner = 0; corner < heritage->roadmap->corner_count; corner++) {
        if (!is_near_change(heritage, corner))
            continue;
        for (uint32_t i = town->starts[corner]; i < town->starts[corner + 1]; i++)
            has_lost[corner] |= !still_holds(roadmap, heritage, corner, town->links[i].corner);
        if (has_lost[corner] && !is_gone(heritage, corner) &&
            !look_around(roadmap, corner, pairs, error))
            return false;
    }
    return true;
}

// Both ends of every pair, sorted by corner, whose own then end at `ends[corner]`.
static void sort_pairs(const Pairs *pairs, size_t corner_count, uint32_t *ends, Link *sorted) {
    for (size_t i = 0; i < pairs->count; i++) {
        ends[pairs->items[i].from + 1]++;
        ends[pairs->items[i].link.corner + 1]++;
    }
    for (size_t corner = 0; corner < corner_count; corner++)
        ends[corner + 1] += ends[corner];
    for (size_t i = 0; i < pairs->count; i++) {
        Pair pair = pairs->items[i];
        sorted[ends[pair.from]++] = pair.link;
        sorted[ends[pair.link.corner]++] = (Link){pair.link.length, pair.from};
    }
}

static uint32_t inherit_links(const Roadmap *roadmap, const Heritage *heritage, uint32_t corner,
                              bool has_lost, uint32_t end) {
    const Town *earlier = heritage->roadmap->town;
    for (uint32_t i = earlier->starts[corner]; i < earlier->starts[corner + 1]; i++)
        if (!has_lost || still_holds(roadmap, heritage, corner, earlier->links[i].corner))
            roadmap->town->links[end++] = earlier->links[i];
    return end;
}

static bool link_corners(const Roadmap *roadmap, const Heritage *heritage, Error *error) {
    Town *town = roadmap->town;
    size_t count = roadmap->corner_count,
           inherited = heritage ? heritage->roadmap->corner_count : 0;
    Pairs pairs = {0};
    bool *has_lost = NULL;
    uint32_t *ends = NULL;
    Link *added = NULL;
    bool ok = ALLOCATE(has_lost, inherited, error) &&
              (!heritage || find_losses(roadmap, heritage, has_lost, &pairs, error));
    for (size_t corner = inherited; ok && corner < count; corner++)
        ok = look_around(roadmap, (uint32_t)corner, &pairs, error);
    size_t most = 2 * pairs.count + (heritage ? heritage->roadmap->town->starts[inherited] : 0);
    ok = ok && ALLOCATE(ends, count + 1, error) && ALLOCATE(added, 2 * pairs.count, error) &&
         ALLOCATE(town->starts, count + 1, error) && ALLOCATE(town->links, most, error);
    if (ok)
        sort_pairs(&pairs, count, ends, added);
    for (uint32_t corner = 0, next = 0, end = 0; ok && corner < count; corner++) {
        if (corner < inherited)
            end = inherit_links(roadmap, heritage, corner, has_lost[corner], end);
        for (; next < ends[corner]; next++) {
            uint32_t same = town->starts[corner];
            while (same < end && town->links[same].corner != added[next].corner)
                same++;
            town->links[same] = added[next];
            end += same == end;
        }
        town->starts[corner + 1] = end;
    }
    free(pairs.items);
    free(has_lost);
    free(ends);
    free(added);
    return ok;
}

// Returns a corner of the largest. `stack` has room for every corner.
static uint32_t find_islands(const Roadmap *roadmap, uint32_t *stack) {
    const Town *town = roadmap->town;
    uint32_t largest = 0, largest_size = 0;
    for (uint32_t first = 0; first < roadmap->corner_count; first++) {
        if (town->islands[first])
            continue;
        town->islands[first] = first + 1;
        stack[0] = first;
        uint32_t size = 0;
        for (size_t depth = 1; depth > 0; size++) {
            uint32_t corner = stack[--depth];
            for (uint32_t i = town->starts[corner]; i < town->starts[corner + 1]; i++)
                if (!town->islands[town->links[i].corner]) {
                    town->islands[town->links[i].corner] = first + 1;
                    stack[depth++] = town->links[i].corner;
                }
        }
        largest = size > largest_size ? first : largest;
        largest_size = size > largest_size ? size : largest_size;
    }
    return largest;
}

// Dijkstra's algorithm.
static void measure_from(const Roadmap *roadmap, uint32_t origin, float *distances) {
    const Town *town = roadmap->town;
    Link *heap = town->rooms[0].heap;
    for (size_t i = 0; i < roadmap->corner_count; i++)
        distances[i] = i == origin ? 0 : INFINITY;
    heap[0] = (Link){0, origin};
    for (size_t waiting = 1; waiting > 0;) {
        Link top = heap_pop(heap, &waiting);
        for (uint32_t i = town->starts[top.corner];
             top.length == distances[top.corner] && i < town->starts[top.corner + 1]; i++) {
            Link next = {top.length + town->links[i].length, town->links[i].corner};
            if (next.length < distances[next.corner]) {
                distances[next.corner] = next.length;
                heap_push(heap, &waiting, next);
            }
        }
    }
}

// Landmarks bound best from behind, so each is the corner farthest in sum from those before it,
// among those that are not close to any.
static bool take_bearings(const Roadmap *roadmap, uint32_t start, Error *error) {
    float *distances = NULL;
    if (!ALLOCATE(distances, roadmap->corner_count, error))
        return false;
    Bearings *bearings = roadmap->town->bearings;
    for (int landmark = -1; landmark < LANDMARKS; landmark++) {
        measure_from(roadmap, start, distances);
        float best = 0;
        for (uint32_t i = 0; i < roadmap->corner_count; i++) {
            if (isinf(distances[i]))
                continue;
            float sum = 0, least = distances[i];
            if (landmark >= 0)
                bearings[i].to[landmark] = distances[i];
            for (int k = 0; k <= landmark; k++) {
                sum += bearings[i].to[k];
                least = bearings[i].to[k] < least ? bearings[i].to[k] : least;
            }
            float merit = landmark < 0 ? least : sum * sqrtf(sqrtf(least));
            start = merit > best ? i : start;
            best = merit > best ? merit : best;
        }
    }
    free(distances);
    return true;
}

static bool shorten_bearings(const Town *town, uint32_t corner) {
    bool shortened = false;
    Bearings *own = &town->bearings[corner];
    for (uint32_t i = town->starts[corner]; i < town->starts[corner + 1]; i++)
        for (size_t k = 0; k < LANDMARKS; k++) {
            float length = town->bearings[town->links[i].corner].to[k] + town->links[i].length;
            shortened |= length < own->to[k];
            own->to[k] = length < own->to[k] ? length : own->to[k];
        }
    return shortened;
}

// New corners take theirs from their neighbours.
static void inherit_bearings(const Roadmap *roadmap, const Roadmap *earlier) {
    Bearings *bearings = roadmap->town->bearings;
    memcpy(bearings, earlier->town->bearings, earlier->corner_count * sizeof *bearings);
    for (size_t i = earlier->corner_count; i < roadmap->corner_count; i++)
        for (size_t k = 0; k < LANDMARKS; k++)
            bearings[i].to[k] = INFINITY;
    for (bool shortened = true; shortened;) {
        shortened = false;
        for (size_t i = earlier->corner_count; i < roadmap->corner_count; i++)
            shortened |= shorten_bearings(roadmap->town, (uint32_t)i);
    }
    for (size_t i = earlier->corner_count; i < roadmap->corner_count; i++)
        if (isinf(bearings[i].to[0]))
            bearings[i] = (Bearings){0};
}

bool town_create(Roadmap *roadmap, const Heritage *heritage, Error *error) {
    if (!ALLOCATE(roadmap->town, 1, error))
        return false;
    Town *town = roadmap->town;
    size_t count = roadmap->corner_count;
    uint32_t *stack = NULL;
    if (!link_corners(roadmap, heritage, error) || !ALLOCATE(town->islands, count, error) ||
        !ALLOCATE(town->bearings, count, error) || !ALLOCATE(town->rooms, MOST_SEARCHES, error) ||
        !search_room_prepare(roadmap, town->rooms, error) || !ALLOCATE(stack, count, error))
        return false;
    uint32_t start = find_islands(roadmap, stack);
    free(stack);
    if (heritage)
        inherit_bearings(roadmap, heritage->roadmap);
    return heritage || take_bearings(roadmap, start, error);
}

void town_free(Town *town) {
    if (!town)
        return;
    for (size_t i = 0; town->rooms && i < MOST_SEARCHES; i++) {
        free(town->rooms[i].marks);
        free(town->rooms[i].heap);
    }
    free(town->starts);
    free(town->links);
    free(town->islands);
    free(town->bearings);
    free(town->rooms);
    free(town);
}
