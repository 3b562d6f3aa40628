// What `measure` prints. People see units in the headings; programs get bare names.
#pragma once

#include "cli/cli.h"
#include "evaluate/field/field.h"

bool field_print_rows(const Cli *cli, const FieldSetup *setup, const Field *field, Error *error);
bool field_print_summary(const Cli *cli, const FieldSetup *setup, const Field *field, Error *error);

// Warns of what makes the numbers doubtful.
void field_warn(const Cli *cli, const Recording *recording, const FieldSetup *setup,
                const Field *field);
