// A town's graph of corners, which roadmap_town.c makes and roadmap_search.c searches.
//
// Round each corner the plane is cut into cones, and it is linked to the nearest corner in sight
// within each. Such a graph (Yao's, 1982; among obstacles Clarkson's, 1987) joins all that can be
// joined, by ways a little longer than the shortest. Distances to a few landmarks bound what is
// left of a way (Goldberg and Harrelson, 2005), and still do after obstacles are added.
#pragma once

#include "core/roadmap.h"

#include <stdatomic.h>

enum { CONES = 16, LANDMARKS = 16, MOST_SEARCHES = 64 };

typedef struct {
    float length; // m
    uint32_t corner;
} Link;

typedef struct {
    float to[LANDMARKS]; // m; 0 for a corner that they cannot reach
} Bearings;

// What one search knows of a corner.
typedef struct {
    uint32_t visit; // the rest holds if this is the search's
    uint32_t onward;
    float length, estimate; // m, of the way so far and of what is left
} Mark;

// Room for one search at a time.
typedef struct {
    atomic_bool taken;
    uint32_t visit;
    Mark *marks; // [corner_count], allocated when first needed
    Link *heap;  // [link_count + CONES]
} SearchRoom;

struct Town {
    uint32_t *starts;   // [corner_count + 1], into the links
    Link *links;        // each from both of its ends
    uint32_t *islands;  // [corner_count]: equal for corners that are joined
    Bearings *bearings; // [corner_count]
    SearchRoom *rooms;  // [MOST_SEARCHES]; the first is always ready
};

bool search_room_prepare(const Roadmap *roadmap, SearchRoom *room, Error *error);

// The nearest corner in sight in each cone that has one. Returns how many.
size_t corners_in_sight(const Roadmap *roadmap, Vec2 point, Link found[CONES]);

// A binary heap with the shortest on top.
static inline void heap_push(Link *heap, size_t *count, Link item) {
    size_t place = (*count)++;
    for (; place > 0 && heap[(place - 1) / 2].length > item.length; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = item;
}

// The hole sinks all the way, which needs no unpredictable branch, and the last item fills it.
static inline Link heap_pop(Link *heap, size_t *count) {
    Link top = heap[0], last = heap[--*count];
    size_t place = 0;
    for (size_t child = 1; child < *count; place = child, child = 2 * child + 1) {
        child += heap[child + 1].length < heap[child].length;
        heap[place] = heap[child];
    }
    heap_push(heap, &place, last);
    return top;
}
