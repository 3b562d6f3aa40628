#include "core/csv_field.h"

#include "core/text.h"

#include <string.h>

bool csv_looks_like_formula(const char *text) {
    double number = 0;
    return text[0] && strchr("=+-@\t\r", text[0]) && !text_to_number(text, &number);
}

void csv_write_text(FILE *stream, const char *text) {
    bool quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
    if (quoted)
        fputc('"', stream);
    if (csv_looks_like_formula(text))
        fputc('\'', stream);
    for (const char *letter = text; *letter; letter++) {
        if (*letter == '"')
            fputc('"', stream);
        fputc(*letter, stream);
    }
    if (quoted)
        fputc('"', stream);
}
