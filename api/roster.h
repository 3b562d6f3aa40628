// Lasting ids for the rows of an array in which the last row takes the place of a removed one.
#pragma once

#include "core/error.h"
#include "include/footfall/footfall.h"

typedef struct {
    footfall_id id; // the latest that was given out with this slot
    uint32_t row;   // or, while the slot is free, the next free slot counted from 1
} RosterSlot;

// Zero is empty.
typedef struct {
    footfall_id mark; // ROSTER_MARK or 0, so that two rosters never give out the same id
    footfall_id *ids; // [count], by row
    RosterSlot *slots;
    size_t count, slot_count, id_capacity, slot_capacity;
    uint32_t first_free; // counted from 1; 0 if there is none
} Roster;

#define ROSTER_MARK ((footfall_id)1 << 31)

void roster_free(Roster *roster);

// Makes sure that the next roster_add has room.
bool roster_reserve(Roster *roster, Error *error);
// Names a new last row.
footfall_id roster_add(Roster *roster);
void roster_remove(Roster *roster, uint32_t row);

bool roster_find(const Roster *roster, footfall_id id, uint32_t *row);
