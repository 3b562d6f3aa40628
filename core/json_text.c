#include "core/json_text.h"

#include "core/memory.h"
#include "core/text.h"

#include <string.h>

enum { DEEPEST_NESTING = 32, CODE_DIGITS = 4 };
static const char ESCAPES[] = "\"\\/bfnrt", ESCAPED[] = "\"\\/\b\f\n\r\t";

static const char *past_space(const char *at) {
    return at + strspn(at, " \t\r\n");
}

static bool read_code(const char *at, uint32_t *code) {
    static const char DIGITS[] = "0123456789abcdef";
    *code = 0;
    for (int i = 0; i < CODE_DIGITS; i++) {
        const char *digit = at[i] ? strchr(DIGITS, text_lower(at[i])) : NULL;
        if (!digit)
            return false;
        *code = 16 * *code + (uint32_t)(digit - DIGITS);
    }
    return *code != 0;
}

// These give NULL for what is not JSON.
static const char *past_string(const char *at) {
    if (*at != '"')
        return NULL;
    for (at++; *at != '"'; at++) {
        uint32_t code = 0;
        if ((unsigned char)*at < ' ')
            return NULL;
        if (*at != '\\')
            continue;
        at++;
        if (*at == 'u' ? !read_code(at + 1, &code) : !*at || !strchr(ESCAPES, *at))
            return NULL;
    }
    return at + 1;
}

static const char *past_key(const char *at) {
    at = past_string(at);
    return at && *(at = past_space(at)) == ':' ? past_space(at + 1) : NULL;
}

static const char *past_value(const char *at, int depth) {
    static const char *const WORDS[] = {"true", "false", "null"};
    double number = 0;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (strncmp(at, WORDS[i], strlen(WORDS[i])) == 0)
            return at + strlen(WORDS[i]);
    if (*at != '{' && *at != '[')
        return text_take_number(&at, &number) ? at : past_string(at);
    char closing = *at == '{' ? '}' : ']';
    if (*past_space(at + 1) == closing)
        return past_space(at + 1) + 1;
    do {
        at = past_space(at + 1);
        at = closing == '}' ? past_key(at) : at;
        at = at && depth < DEEPEST_NESTING ? past_value(at, depth + 1) : NULL;
    } while (at && *(at = past_space(at)) == ',');
    return at && *at == closing ? at + 1 : NULL;
}

JsonText json_text_check(const char *text) {
    const char *start = past_space(text), *end = past_value(start, 0);
    return (JsonText){end && !*past_space(end) ? start : NULL};
}

// The first key or item, and the one after a value; NULL if there is none.
static const char *first_entry(JsonText container, char opening) {
    if (!container.start || *container.start != opening)
        return NULL;
    const char *at = past_space(container.start + 1);
    return *at == '}' || *at == ']' ? NULL : at;
}

static const char *next_entry(const char *value) {
    const char *at = value ? past_value(value, 0) : NULL;
    return at && *(at = past_space(at)) == ',' ? past_space(at + 1) : NULL;
}

JsonText json_text_member(JsonText object, const char *key) {
    const char *at = first_entry(object, '{');
    while (at && !json_text_is((JsonText){at}, key))
        at = next_entry(past_key(at));
    return (JsonText){at ? past_key(at) : NULL};
}

JsonText json_text_item(JsonText array, size_t index) {
    const char *at = first_entry(array, '[');
    for (; at && index > 0; index--)
        at = next_entry(at);
    return (JsonText){at};
}

size_t json_text_length(JsonText array) {
    size_t length = 0;
    for (const char *at = first_entry(array, '['); at; at = next_entry(at))
        length++;
    return length;
}

bool json_text_integer(JsonText value, int64_t *integer) {
    if (!value.start)
        return false;
    char *end = NULL;
    *integer = strtoll(value.start, &end, 10);
    return end == past_value(value.start, 0);
}

bool json_text_flag(JsonText value, bool *flag) {
    *flag = value.start && *value.start == 't';
    return *flag || (value.start && *value.start == 'f');
}

bool json_text_is(JsonText value, const char *word) {
    size_t length = strlen(word);
    return value.start && *value.start == '"' && strncmp(value.start + 1, word, length) == 0 &&
           value.start[length + 1] == '"';
}

// Takes one \u escape, or a surrogate pair of them, and writes it as UTF-8.
static char *put_code(const char **at, char *out) {
    uint32_t code = 0, low = 0;
    read_code(*at + 2, &code);
    *at += 2 + CODE_DIGITS;
    if (code >> 10 == 0x36 && strncmp(*at, "\\u", 2) == 0 && read_code(*at + 2, &low) &&
        low >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
        *at += 2 + CODE_DIGITS;
    }
    static const uint8_t LEADS[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(LEADS[more] | code >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return out;
}

bool json_text_string(JsonText value, char **text, Error *error) {
    const char *end = value.start ? past_string(value.start) : NULL;
    if (!end)
        return text_copy(text, "", error);
    char *out = NULL;
    if (!ALLOCATE(out, (size_t)(end - value.start), error))
        return false;
    free(*text);
    *text = out;
    for (const char *at = value.start + 1; at < end - 1;) {
        if (*at != '\\') {
            *out++ = *at++;
        } else if (at[1] == 'u') {
            out = put_code(&at, out);
        } else {
            *out++ = ESCAPED[strchr(ESCAPES, at[1]) - ESCAPES];
            at += 2;
        }
    }
    return true;
}
