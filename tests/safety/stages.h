// One small run of each stage that writes, and a way to tell what a database holds.
#pragma once

#include <stddef.h>

#define FOOTFALL "footfall --threads 1 "

// Arguments for `footfall`. Each changes the database that stages_prepare makes.
extern const char *const WRITING_STAGES[];
extern const size_t WRITING_STAGE_COUNT;

// Makes the stages' files, and ./footfall.db with the datasets `walks` and `crowd`.
void stages_prepare(void);
// Puts ./footfall.db back to that state.
void stages_restore(void);

// Fails the test unless ./footfall.db is sound. The text is equal for equal contents.
const char *database_fingerprint(void);
