// An id is its slot in the low bits, then the mark, then how many times the slot has been used.
#include "api/roster.h"

#include "core/memory.h"

static const footfall_id ONE_USE = ROSTER_MARK << 1;

static uint32_t slot_of(footfall_id id) {
    return (uint32_t)(id & (ROSTER_MARK - 1));
}

void roster_free(Roster *roster) {
    free(roster->ids);
    free(roster->slots);
    *roster = (Roster){0};
}

bool roster_reserve(Roster *roster, Error *error) {
    return RESERVE(roster->ids, roster->id_capacity, roster->count + 1, error) &&
           RESERVE(roster->slots, roster->slot_capacity, roster->slot_count + 1, error);
}

footfall_id roster_add(Roster *roster) {
    RosterSlot *slot = NULL;
    if (roster->first_free) {
        slot = &roster->slots[roster->first_free - 1];
        roster->first_free = slot->row;
    } else {
        slot = &roster->slots[roster->slot_count];
        slot->id = roster->mark | roster->slot_count++;
    }
    slot->id += ONE_USE;
    slot->row = (uint32_t)roster->count;
    return roster->ids[roster->count++] = slot->id;
}

void roster_remove(Roster *roster, uint32_t row) {
    footfall_id removed = roster->ids[row];
    roster->ids[row] = roster->ids[--roster->count];
    roster->slots[slot_of(roster->ids[row])].row = row;
    // A slot whose count of uses would wrap is retired.
    if (removed + ONE_USE > removed) {
        roster->slots[slot_of(removed)].row = roster->first_free;
        roster->first_free = slot_of(removed) + 1;
    }
}

bool roster_find(const Roster *roster, footfall_id id, uint32_t *row) {
    if (slot_of(id) >= roster->slot_count)
        return false;
    *row = roster->slots[slot_of(id)].row;
    return *row < roster->count && roster->ids[*row] == id;
}
