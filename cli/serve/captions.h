// The line by which the page says what a model is.
#pragma once

#include "cli/cli.h"

typedef struct {
    char *text; // owned
    bool heeds_w_comp;
} Caption;

// Looks the name up as models_load does, so a stored policy is not taken for the shipped one that
// it is named after.
bool caption_write(Cli *cli, const char *model, Caption *caption, Error *error);
