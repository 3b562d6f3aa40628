#include "env/scenario/sections.h"

#include "core/file.h"
#include "core/memory.h"
#include "core/text.h"

#include <string.h>

enum { MOST_SECTIONS = 5000, MOST_SETTINGS = 32, LONGEST_HEADING = 48 };

typedef struct {
    const char *at, *line_end; // of the line, less its comment and surrounding space
    int line;
    Bytes value; // of the latest setting, so far
    Sections *sections;
    Error *error;
} Parser;

const Setting *section_find(const Section *section, const char *key) {
    for (size_t i = 0; i < section->count; i++)
        if (strcmp(section->settings[i].key, key) == 0)
            return &section->settings[i];
    return NULL;
}

static bool begin_section(Parser *parser) {
    Sections *sections = parser->sections;
    const char *kind = parser->at + 1 + strspn(parser->at + 1, " \t");
    const char *end = parser->line_end - 1;
    if (*end != ']' || end - parser->at > LONGEST_HEADING)
        return FAIL(parser->error, "a heading is [KIND] or [KIND NAME], of at most %d characters",
                    LONGEST_HEADING);
    if (sections->count == MOST_SECTIONS)
        return FAIL(parser->error, "more than %d sections; join some obstacles", MOST_SECTIONS);
    if (!RESERVE(sections->items, sections->capacity, sections->count + 1, parser->error))
        return false;
    Section *section = &sections->items[sections->count++];
    *section = (Section){.line = parser->line};
    int kind_length = (int)strcspn(kind, " \t]");
    const char *name = kind + kind_length + strspn(kind + kind_length, " \t");
    while (end > name && strchr(" \t", end[-1]))
        end--;
    return text_format(&section->kind, parser->error, "%.*s", kind_length, kind) &&
           text_format(&section->name, parser->error, "%.*s", (int)(end - name), name);
}

static const char *without_space(const char *start, const char *end) {
    while (end > start && strchr(" \t", end[-1]))
        end--;
    return end;
}

// Takes the key, and moves on to the value.
static bool begin_setting(Parser *parser, Section *section, const char *sign) {
    if (section->count == MOST_SETTINGS)
        return FAIL(parser->error, "too many keys in one section");
    if (!RESERVE(section->settings, section->capacity, section->count + 1, parser->error))
        return false;
    Setting setting = {.line = parser->line};
    if (!text_format(&setting.key, parser->error, "%.*s",
                     (int)(without_space(parser->at, sign) - parser->at), parser->at))
        return false;
    const Setting *earlier = section_find(section, setting.key);
    section->settings[section->count++] = setting;
    parser->value = (Bytes){0};
    for (parser->at = sign + 1; parser->at < parser->line_end && strchr(" \t", *parser->at);)
        parser->at++;
    return !earlier ||
           FAIL(parser->error, "'%s' was set on line %d already", setting.key, earlier->line);
}

static bool parse_line(Parser *parser, const char *start, const char *end) {
    parser->at = start + strspn(start, " \t");
    for (const char *at = parser->at; at < end; at++)
        if ((*at == '#' || *at == ';') && (at == start || strchr(" \t", at[-1])))
            end = at;
    end = parser->line_end = without_space(parser->at, end);
    if (parser->at == end)
        return true;
    if (*parser->at == '[')
        return begin_section(parser);
    const Sections *sections = parser->sections;
    Section *section = sections->count > 0 ? &sections->items[sections->count - 1] : NULL;
    const char *sign = memchr(parser->at, '=', (size_t)(end - parser->at));
    if (!sign && (parser->at == start || !section || section->count == 0))
        return FAIL(parser->error, "expected KEY = VALUE; indent a line that continues a value");
    if (!section)
        return FAIL(parser->error, "no section has begun; start with [scene]");
    if (sign && !begin_setting(parser, section, sign))
        return false;
    bool ok = bytes_append(&parser->value, " ", parser->value.size > 0, parser->error) &&
              bytes_append(&parser->value, parser->at, (size_t)(end - parser->at), parser->error);
    section->settings[section->count - 1].value = parser->value.data;
    return ok;
}

// Text that was copied from a web page has no-break spaces.
static void plain_spaces(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++) {
        bool is_no_break = strncmp(from, "\xC2\xA0", 2) == 0;
        *to++ = (char)(is_no_break ? ' ' : *from);
        from += is_no_break;
    }
    *to = '\0';
}

bool sections_parse(const char *text, size_t size, Sections *sections, int *line, Error *error) {
    *line = 1;
    char *plain = NULL;
    if (memchr(text, '\0', size))
        return FAIL(error, "this is not plain text; save the scenario as UTF-8");
    if (!text_copy(&plain, text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0), error))
        return false;
    plain_spaces(plain);
    Parser parser = {.sections = sections, .error = error};
    bool ok = true;
    for (const char *at = plain; ok && *at;) {
        const char *end = at + strcspn(at, "\r\n");
        *line = ++parser.line;
        ok = parse_line(&parser, at, end);
        at = end + (*end == '\r');
        at += *at == '\n';
    }
    free(plain);
    return ok;
}

void sections_free(Sections *sections) {
    for (size_t i = 0; i < sections->count; i++) {
        Section *section = &sections->items[i];
        for (size_t k = 0; k < section->count; k++) {
            free(section->settings[k].key);
            free(section->settings[k].value);
        }
        free(section->settings);
        free(section->kind);
        free(section->name);
    }
    free(sections->items);
    *sections = (Sections){0};
}
