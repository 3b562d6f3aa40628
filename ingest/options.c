// The options that are several numbers in one text.
#include "core/memory.h"
#include "ingest/ingest.h"

bool numbers_parse(const char *text, double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Span word = {text, strcspn(text, ",xX")};
        bool last = i + 1 == count;
        if (!number_parse(span_trimmed(word), DECIMAL_POINT, &numbers[i]) ||
            (text[word.size] == '\0') != last)
            return false;
        text += word.size + !last;
    }
    return true;
}

bool size_parse(const char *text, Vec2 *size) {
    double sides[2] = {0};
    bool ok = numbers_parse(text, sides, COUNT_OF(sides));
    *size = (Vec2){sides[0], sides[1]};
    return ok && size->x > 0 && size->y > 0;
}

bool box_parse(const char *text, Box *box) {
    double sides[4] = {0};
    bool ok = numbers_parse(text, sides, COUNT_OF(sides));
    *box = (Box){{sides[0], sides[1]}, {sides[2], sides[3]}};
    return ok && box->min.x < box->max.x && box->min.y < box->max.y;
}
