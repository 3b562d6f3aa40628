// What the fuzz targets share.
#pragma once

#include "core/file.h"
#include "env/scenario/scenario.h"

#include <assert.h>
#include <stdint.h>

// libFuzzer calls this with each input.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// An owned copy that ends with a NUL, even if it is empty.
Bytes fuzz_text(const uint8_t *data, size_t size);

// Runs the first few people for a moment. The run may be refused, but nobody may leave the plane.
void fuzz_simulate(Scenario *scenario, Model *model);
