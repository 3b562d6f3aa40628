// Where a counter's servers are, and the places in its line.
#pragma once

#include "env/scenario/scenario.h"

// In metres, from one place in a line to the next.
#define PLACE_SPACING 0.7

// Zero may be freed.
typedef struct {
    Vec2 *servers; // [the stop's servers]
    Vec2 *places;  // [place_count], from the head; more are laid as the line grows
    size_t server_count, place_count, place_capacity;
    Vec2 backward; // unit, the way in which the line goes on
    Vec2 origin;   // where callers come from; it bends their way, so that they need not cross it
    bool is_full;  // there is no ground for another place
} QueueLayout;

// Lays out, or lays out anew, the servers and the given or first places of one stop.
bool queue_layout_begin(const Scenario *scenario, const Scene *walls, size_t stop,
                        QueueLayout *layout, Error *error);
void queue_layout_free(QueueLayout *layout);

// A place in the line of `layouts[stop]`, laid clear of walls and of the other lines. Where the
// ground runs out it is the last.
bool queue_layout_place(QueueLayout *layouts, size_t count, size_t stop, const Scene *walls,
                        size_t index, Vec2 *place, Error *error);
// The unit vector from a place that has been laid out to the one ahead, or to the servers.
Vec2 queue_layout_facing(const QueueLayout *layout, size_t index);
