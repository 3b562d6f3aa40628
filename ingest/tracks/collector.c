#include "ingest/tracks/collector.h"

#include "core/memory.h"
#include "ingest/limits.h"

bool person_is_valid(Span person) {
    for (size_t i = 0; i < person.size; i++)
        if ((unsigned char)person.at[i] < ' ')
            return false;
    return person.size > 0 && person.size <= MAX_ID_BYTES;
}

// FNV-1a, folded because only the low bits choose a slot.
static uint32_t hash_of(Span person) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < person.size; i++)
        hash = (hash ^ (unsigned char)person.at[i]) * 0x100000001b3;
    return (uint32_t)(hash ^ hash >> 32);
}

// The person's slot, or the empty one where they belong.
static CollectorSlot *find_slot(const Collector *collector, Span person, uint32_t hash) {
    for (size_t i = hash;; i++) {
        CollectorSlot *slot = &collector->slots[i & (collector->slot_count - 1)];
        if (!slot->track ||
            (slot->hash == hash &&
             span_equals(person, span_of(collector->recording->tracks[slot->track - 1].person))))
            return slot;
    }
}

static bool grow_slots(Collector *collector, Error *error) {
    size_t count = collector->slot_count ? 2 * collector->slot_count : 1024;
    CollectorSlot *slots = NULL;
    if (!ALLOCATE(slots, count, error))
        return false;
    for (size_t i = 0; i < collector->slot_count; i++) {
        size_t place = collector->slots[i].hash;
        while (slots[place & (count - 1)].track)
            place++;
        slots[place & (count - 1)] = collector->slots[i];
    }
    free(collector->slots);
    collector->slots = slots;
    collector->slot_count = count;
    return true;
}

static bool add_person(Recording *recording, Span person, Error *error) {
    if (recording->count == MAX_PEOPLE)
        return FAIL(error,
                    "more than the limit of %d people; check the id column, or ingest it in parts",
                    MAX_PEOPLE);
    char text[MAX_ID_BYTES + 1] = "";
    memcpy(text, person.at, person.size);
    return recording_add_track(recording, text, error);
}

// By a quarter at a time, less than other arrays: spare room here is most of ingest's overhead.
static bool grow_track(Track *track, Error *error) {
    size_t capacity = track->capacity + track->capacity / 4 + 4;
    Sample *samples = reallocarray(track->samples, capacity, sizeof *samples);
    if (!samples)
        return FAIL(error, "out of memory; ingest the recording in parts");
    track->samples = samples;
    track->capacity = capacity;
    return true;
}

bool collector_add(Collector *collector, Span person, Sample sample, Error *error) {
    Recording *recording = collector->recording;
    if (collector->sample_count++ == MAX_SAMPLES)
        return FAIL(error, "more than the limit of %d samples; ingest it in parts", MAX_SAMPLES);
    if (2 * recording->count >= collector->slot_count && !grow_slots(collector, error))
        return false;
    uint32_t hash = hash_of(person);
    CollectorSlot *slot = find_slot(collector, person, hash);
    if (!slot->track) {
        if (!add_person(recording, person, error))
            return false;
        *slot = (CollectorSlot){hash, (uint32_t)recording->count};
    }
    Track *track = &recording->tracks[slot->track - 1];
    if (track->count == track->capacity && !grow_track(track, error))
        return false;
    track->samples[track->count++] = sample;
    return true;
}

Track *collector_find(const Collector *collector, Span person) {
    uint32_t track = collector->slots ? find_slot(collector, person, hash_of(person))->track : 0;
    return track ? &collector->recording->tracks[track - 1] : NULL;
}

void collector_free(Collector *collector) {
    free(collector->slots);
    *collector = (Collector){0};
}
