#include "env/scenario/sections.h"

#include "core/file.h"
#include "core/memory.h"
#include "core/text.h"

#include <ini.h>
#include <string.h>

enum { MOST_SECTIONS = 5000, MOST_SETTINGS = 16, LONGEST_HEADING = 48 };

// inih takes short lines only, and WKT runs long. So it is fed each line in pieces, which it takes
// for continuations, and the true line is counted here.
typedef struct {
    const char *at, *line_end, *next_line;
    int line;
    bool continues; // the piece just fed carries on a value
    Bytes value;    // of the latest setting, so far
    Sections *sections;
    bool failed;
    Error *error;
} Parser;

const Setting *section_find(const Section *section, const char *key) {
    for (size_t i = 0; i < section->count; i++)
        if (strcmp(section->settings[i].key, key) == 0)
            return &section->settings[i];
    return NULL;
}

// inih would not report a section without keys.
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

// Moves to the next line, less its comment and surrounding space.
static bool begin_line(Parser *parser) {
    const char *start = parser->next_line, *end = start + strcspn(start, "\n");
    parser->next_line = end + (*end == '\n');
    parser->line++;
    parser->at = start + strspn(start, " \t");
    for (const char *at = parser->at; at < end; at++)
        if (strchr("#;", *at) && (at == start || strchr(" \t", at[-1])))
            end = at;
    while (end > parser->at && strchr(" \t\r", end[-1]))
        end--;
    parser->line_end = end;
    if (parser->at == end)
        return true;
    if (*parser->at == '[')
        return begin_section(parser);
    const Sections *sections = parser->sections;
    bool has_value = sections->count > 0 && sections->items[sections->count - 1].count > 0;
    parser->continues = !memchr(parser->at, '=', (size_t)(end - parser->at));
    if (parser->continues && (parser->at == start || !has_value))
        return FAIL(parser->error, "expected KEY = VALUE; indent a line that continues a value");
    return sections->count > 0 || FAIL(parser->error, "no section has begun; start with [scene]");
}

static char *feed_piece(char *piece, int size, void *stream) {
    Parser *parser = stream;
    parser->continues = true;
    while (!parser->failed && parser->at == parser->line_end && *parser->next_line)
        parser->failed = !begin_line(parser);
    if (parser->failed || parser->at == parser->line_end)
        return NULL;
    const char *end = parser->line_end;
    if (end - parser->at > size - 4)
        for (end = parser->at + size - 4; end > parser->at && !strchr(" \t,", end[-1]);)
            end--;
    if (end == parser->at) {
        parser->failed = !FAIL(parser->error, "a word is over %d characters long", size - 4);
        return NULL;
    }
    bool indented = parser->continues && *parser->at != '[';
    snprintf(piece, (size_t)size, "%s%.*s\n", indented ? " " : "", (int)(end - parser->at),
             parser->at);
    parser->at = end;
    return piece;
}

static bool begin_setting(Parser *parser, Section *section, const char *key) {
    const Setting *earlier = section_find(section, key);
    if (earlier)
        return FAIL(parser->error, "'%s' was set on line %d already", key, earlier->line);
    if (section->count == MOST_SETTINGS)
        return FAIL(parser->error, "too many keys in one section");
    if (!RESERVE(section->settings, section->capacity, section->count + 1, parser->error))
        return false;
    Setting *setting = &section->settings[section->count++];
    *setting = (Setting){.line = parser->line};
    parser->value = (Bytes){0};
    return text_copy(&setting->key, key, parser->error);
}

static int take_piece(void *data, const char *heading, const char *key, const char *value) {
    (void)heading;
    Parser *parser = data;
    Section *section = &parser->sections->items[parser->sections->count - 1];
    bool continues = parser->continues && section->count > 0;
    parser->failed = !continues && !begin_setting(parser, section, key);
    if (parser->failed)
        return 0;
    parser->failed = !bytes_append(&parser->value, " ", parser->value.size > 0, parser->error) ||
                     !bytes_append(&parser->value, value, strlen(value), parser->error);
    section->settings[section->count - 1].value = parser->value.data;
    return !parser->failed;
}

bool sections_parse(const char *text, size_t size, Sections *sections, int *line, Error *error) {
    *line = 1;
    if (memchr(text, '\0', size))
        return FAIL(error, "this is not plain text; save the scenario as UTF-8");
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    Parser parser = {text, text, text, .sections = sections, .error = error};
    int bad_piece = ini_parse_stream(feed_piece, &parser, take_piece, &parser);
    *line = parser.line;
    return !parser.failed &&
           (bad_piece == 0 || FAIL(error, "a line up to here is not KEY = VALUE"));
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
