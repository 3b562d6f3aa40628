// What the page asks for: JSON objects whose member "do" names the order. docs/live.md lists them.
#pragma once

#include "cli/serve/session.h"

// Anything unknown, missing or out of range is refused before the run is touched.
bool orders_carry_out(Session *session, const char *text, size_t size, Error *error);
