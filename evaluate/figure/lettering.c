#include "evaluate/figure/lettering.h"

#include <string.h>

// Fontconfig holds loaded fonts by offsets, which the leak checker cannot follow.
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define pause_leak_check() __lsan_disable()
#define resume_leak_check() __lsan_enable()
#else
#define pause_leak_check() ((void)0)
#define resume_leak_check() ((void)0)
#endif

static const char ELLIPSIS[] = "…", REPLACEMENT[] = "\uFFFD";
static const double HALF_CAPITAL_HEIGHT = 0.36; // of the font's size

static const struct {
    double size, grey;
    bool bold;
} FONTS[] = {
    [FONT_TITLE] = {15, 0.1, true},   [FONT_HEADING] = {12, 0.13, true},
    [FONT_LABEL] = {12, 0.13, false}, [FONT_NOTE] = {11.5, 0.38, false},
    [FONT_TICK] = {11, 0.27, false},
};

static bool continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

// The bytes in the text's first character, or 0 if Cairo would refuse it and with it the figure.
static size_t character_size(const char *text) {
    static const uint32_t LEAST_CODE[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = (unsigned char)text[0];
    if (code < 0xc0 || code >= 0xf8)
        return code < 0x80;
    size_t size = 2 + (code >= 0xe0) + (code >= 0xf0);
    code &= 0x7fU >> size;
    for (size_t i = 1; i < size; i++) {
        if (!continues_character(text[i]))
            return 0;
        code = code << 6 | (text[i] & 0x3f);
    }
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    bool noncharacter = (code >= 0xfdd0 && code <= 0xfdef) || (code & 0xfffe) == 0xfffe;
    return code < LEAST_CODE[size] || code > 0x10ffff || surrogate || noncharacter ? 0 : size;
}

static Label drawable(const char *text) {
    Label label = {0};
    for (size_t used = 0; text && *text && used + 8 < LABEL_CAPACITY;) {
        size_t size = character_size(text);
        const char *shown = size == 0 ? REPLACEMENT : (unsigned char)*text < ' ' ? " " : text;
        size_t shown_size = size ? size : strlen(REPLACEMENT);
        memcpy(label.text + used, shown, shown_size);
        used += shown_size;
        text += size ? size : 1;
    }
    return label;
}

static double advance(cairo_t *cairo, const Label *label) {
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, label->text, &extents);
    return extents.x_advance;
}

// Names often differ only in their ends, as seeds and models do, so it is the middle that goes.
static Label shortened(cairo_t *cairo, const Label *whole, double room) {
    Label label = *whole;
    size_t size = strlen(whole->text);
    for (size_t kept = size; kept > 0 && advance(cairo, &label) > room; kept--) {
        size_t head = kept / 2, tail = size - (kept - 1) / 2;
        while (head > 0 && continues_character(whole->text[head]))
            head--;
        while (continues_character(whole->text[tail]))
            tail++;
        snprintf(label.text, sizeof label.text, "%.*s%s%s", (int)head, whole->text, ELLIPSIS,
                 whole->text + tail);
    }
    return label;
}

static void select_font(cairo_t *cairo, Font font) {
    pause_leak_check();
    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           FONTS[font].bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, FONTS[font].size);
    cairo_get_scaled_font(cairo);
    resume_leak_check();
}

Label lettering_axis_label(const Axis *axis) {
    Label label;
    const char *name = axis->label ? axis->label : "";
    if (axis->unit && *axis->unit)
        snprintf(label.text, sizeof label.text, "%s (%s)", name, axis->unit);
    else
        snprintf(label.text, sizeof label.text, "%s", name);
    return label;
}

double lettering_width(cairo_t *cairo, Font font, const char *text) {
    select_font(cairo, font);
    Label label = drawable(text);
    return advance(cairo, &label);
}

void lettering_draw(cairo_t *cairo, const char *text, Vec2 at, Lettering lettering) {
    select_font(cairo, lettering.font);
    Label label = drawable(text);
    if (lettering.room != 0)
        label = shortened(cairo, &label, lettering.room);
    double width = advance(cairo, &label);
    cairo_save(cairo);
    cairo_translate(cairo, at.x, at.y);
    cairo_rotate(cairo, -lettering.angle);
    cairo_move_to(cairo, -lettering.anchor * width,
                  HALF_CAPITAL_HEIGHT * FONTS[lettering.font].size);
    pen_colour(cairo, GREY(FONTS[lettering.font].grey), 1);
    cairo_show_text(cairo, label.text);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}
