// Pages in headless Chromium.
#pragma once

#include <jansson.h>

// Runs a script of the source tree after the page's own, and returns
// the JSON that it leaves in <pre id="seen">. Without Chromium it reports the test as skipped and
// returns NULL.
const json_t *drive_page(const char *page, const char *script);
