// JSON values that Jansson's own constructors would refuse.
#pragma once

#include <jansson.h>

// null for NaN and the infinities.
json_t *json_measured(double value);

// null for NULL. In text that is not UTF-8, every byte outside ASCII becomes '?'.
json_t *json_text(const char *text);
