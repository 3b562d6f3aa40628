#include "core/visit.h"

#include <stdlib.h>

void stop_uses_free(StopUses *uses) {
    for (size_t i = 0; i < uses->count; i++) {
        free(uses->items[i].name);
        free(uses->items[i].times);
        free(uses->items[i].lengths);
    }
    free(uses->items);
    *uses = (StopUses){0};
}
