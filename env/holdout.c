#include "env/holdout.h"

#include "core/memory.h"

bool examples_collect(const Replay *replays, size_t replay_count, Holdout holdout, ExampleUse use,
                      Examples *examples, Error *error) {
    size_t everyone = 0;
    for (size_t i = 0; i < replay_count; i++)
        everyone += replays[i].paths.count;
    *examples = (Examples){0};
    if (!ALLOCATE(examples->items, everyone, error))
        return false;
    for (const Replay *replay = replays; replay < replays + replay_count; replay++) {
        for (uint32_t person = 0; person < replay->paths.count; person++) {
            if (holdout_has(holdout, replay, person) == (use == EXAMPLES_HELD_OUT))
                examples->items[examples->count++] = (Example){replay, person};
        }
    }
    if (examples->count > 0 || use == EXAMPLES_HELD_OUT)
        return true;
    free(examples->items);
    examples->items = NULL;
    return FAIL(error, "nobody to train on: the data has no track of two ticks or more outside the "
                       "held-out span; add data, or lower holdout_share");
}
