#include "core/json.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *json_measured(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_text(const char *text) {
    if (!text)
        return json_null();
    json_t *value = json_string(text);
    if (value)
        return value;
    char *ascii = strdup(text);
    for (char *byte = ascii; byte && *byte; byte++)
        if (!isascii(*byte))
            *byte = '?';
    value = json_string(ascii);
    free(ascii);
    return value;
}
