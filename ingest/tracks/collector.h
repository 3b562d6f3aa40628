// Gathers rows, which come in any order, into one track per id.
#pragma once

#include "core/recording.h"
#include "ingest/text/span.h"

#include <stdint.h>

typedef struct {
    uint32_t hash;
    uint32_t track; // its index plus 1; 0 in an empty slot
} CollectorSlot;

// Set `recording`, which is empty, and leave the rest zero.
typedef struct {
    Recording *recording;
    CollectorSlot *slots; // [slot_count], a power of two; open addressing
    size_t slot_count, sample_count;
} Collector;

// Whether the text can be an id: not empty, not over-long, and free of control characters.
bool person_is_valid(Span person);

// Fails beyond the limits on people and samples. `person` must be valid.
bool collector_add(Collector *collector, Span person, Sample sample, Error *error);
// NULL if the person has no track.
Track *collector_find(const Collector *collector, Span person);
// The recording stays.
void collector_free(Collector *collector);
