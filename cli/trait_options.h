// The --trait option.
#pragma once

#include "cli/options.h"
#include "env/scenario/scenario.h"

// Exits as wrong usage if one cannot be read.
TraitRules trait_options_parse(const Cli *cli, const TextList *texts);

// Warns of traits that a population is given and that its model ignores or cuts to a range.
// `usual` is the model of populations without their own.
void trait_options_warn(const Scenario *scenario, const Model *usual, const char *usual_name);
