// Reads JSON where it stands, for the library, which has no Jansson.
#pragma once

#include "core/error.h"

#include <stddef.h>
#include <stdint.h>

// One value within a checked text. Every function takes an absent one, which is zero.
typedef struct {
    const char *start;
} JsonText;

// Absent unless the whole text is one value.
JsonText json_text_check(const char *text);

JsonText json_text_member(JsonText object, const char *key);
JsonText json_text_item(JsonText array, size_t index);
// 0 for what is not an array.
size_t json_text_length(JsonText array);

bool json_text_integer(JsonText value, int64_t *integer);
bool json_text_flag(JsonText value, bool *flag);
// Whether it is this string, written without escapes.
bool json_text_is(JsonText value, const char *word);
// Replaces *text, which is NULL or owned. What is not a string gives "".
bool json_text_string(JsonText value, char **text, Error *error);
