// Sorts whole walks into streams that look alike: first by their doors, and then by their shapes.
#pragma once

#include "characterize/place/visits.h"

// A party's walk from door to door.
typedef struct {
    Shape shape; // the mean of its members'
    size_t from, to;
    double people;
    size_t leader;
    size_t stream; // the result
} Walk;

// Streams are numbered from 0, and none is empty.
bool streams_find(Walk *walks, size_t walk_count, size_t *stream_count, Error *error);

// Of the walks of one stream, by people.
Shape stream_mean(const Walk *walks, size_t walk_count, size_t stream);
