#include "core/scores.h"

#include <stdlib.h>

const char *const METHOD_NAMES[] = {"paper", "published", NULL};
const char *const BEHAVIOUR_NAMES[] = {"goal-seeking", "wandering", NULL};

void scores_free(Scores *scores) {
    free(scores->items);
    *scores = (Scores){0};
}
