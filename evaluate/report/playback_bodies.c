// The bodies as JSON for body_poses.js, which describes the format.
#include "evaluate/figure/strip.h"
#include "evaluate/report/sections.h"

enum { DIGIT_BITS = 5, DIGIT_BASE = 1 << DIGIT_BITS };
static const double STEPS_PER_METRE = 200, STEPS_PER_RADIAN = 100;
// No character here means anything in JSON or HTML.
static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+_";

static void write_number(FILE *page, int64_t number) {
    uint64_t rest = number < 0 ? 2 * (uint64_t)-number - 1 : 2 * (uint64_t)number;
    for (; rest >= DIGIT_BASE; rest /= DIGIT_BASE)
        fputc(DIGITS[DIGIT_BASE + rest % DIGIT_BASE], page);
    fputc(DIGITS[rest], page);
}

static void write_change(FILE *page, Vec3 steps, int64_t earlier[3]) {
    const double values[] = {steps.x, steps.y, steps.z};
    for (int i = 0; i < 3; i++) {
        int64_t now = llround(clamp(values[i], INT32_MIN, INT32_MAX));
        write_number(page, now - earlier[i]);
        earlier[i] = now;
    }
}

static void write_body(FILE *page, const BodyTrack *body, PlaybackOrigin origin) {
    fprintf(page, "{\"start\":%.3f,\"interval\":%g,\"poses\":\"",
            body->start / FRAME_SECONDS - (double)origin.frame,
            body->clip.interval / FRAME_SECONDS);
    int64_t earlier[1 + LINK_COUNT][3] = {0};
    for (const Pose *pose = body->clip.poses; pose < body->clip.poses + body->clip.count; pose++) {
        write_change(
            page,
            vec3_scale(vec3_sub(pose->position, vec3_above(origin.place, 0)), STEPS_PER_METRE),
            earlier[0]);
        for (Link link = 0; link < LINK_COUNT; link++)
            write_change(page,
                         vec3_scale(quaternion_to_turn(pose->rotations[link]), STEPS_PER_RADIAN),
                         earlier[1 + link]);
    }
    fputs("\"}", page);
}

static void write_triple(FILE *page, const char *key, Vec3 metres) {
    fprintf(page, ",\"%s\":[%g,%g,%g]", key, metres.x, metres.y, metres.z);
}

static void write_skeleton(FILE *page) {
    for (Link link = 0; link < LINK_COUNT; link++) {
        const Bone *bone = &SKELETON[link];
        fprintf(page, "%s{\"parent\":%d,\"colour\":\"%s\"", link ? "," : "", bone->parent,
                css_colour(strip_link_colour(link)).text);
        write_triple(page, "offset", bone->offset);
        write_triple(page, "centre", bone->centre);
        write_triple(page, "size", bone->size);
        fputc('}', page);
    }
}

static void write_controls(FILE *page, const BodyTracks *bodies) {
    fputs("<label>Follow <select><option value=\"anyone\">whoever is there</option>"
          "<option value=\"nobody\">nobody</option>",
          page);
    for (size_t i = 0; i < bodies->count; i++) {
        const BodyTrack *body = &bodies->items[i];
        fprintf(page, "<option value=\"%zu\">", i);
        html_write_text(page, body->person);
        fprintf(page, "%s</option>", body->mishaps.fell ? " (falls)" : "");
    }
    fputs("</select></label>"
          "<label>Zoom <input name=\"zoom\" type=\"range\" min=\"-2\" max=\"2\" step=\"any\" "
          "value=\"0\"></label>"
          "<label>Turn <input name=\"turn\" type=\"range\" min=\"-180\" max=\"180\" "
          "value=\"-20\"></label>"
          "<label>Tilt <input name=\"tilt\" type=\"range\" min=\"0\" max=\"90\" "
          "value=\"25\"></label>",
          page);
}

// Users' text stands only in the caption, never inside a script element.
static void write_view(const Report *report, size_t index) {
    Shown shown = shown_at(report, index);
    const BodyTracks *bodies = &shown.side->bodies;
    FILE *page = report->page;
    fputs("<figure class=\"bodies\"><figcaption><b>", page);
    write_label(report, shown);
    fputs("</b>", page);
    write_controls(page, bodies);
    fprintf(page,
            "<output></output></figcaption><canvas></canvas><script type=\"application/json\">"
            "{\"stage\":%zu,\"cut\":%s,\"digits\":\"%s\",\"stepsPerMetre\":%g,\"stepsPerRadian\":%"
            "g,\"skeleton\":[",
            index, bodies->cut ? "true" : "false", DIGITS, STEPS_PER_METRE, STEPS_PER_RADIAN);
    write_skeleton(page);
    fputs("],\"bodies\":[", page);
    PlaybackOrigin origin = playback_origin(report, shown);
    for (size_t i = 0; i < bodies->count; i++) {
        fputs(i ? ",\n" : "\n", page);
        write_body(page, &bodies->items[i], origin);
    }
    fputs("]}</script></figure>\n", page);
}

bool section_playback_bodies(const Report *report) {
    for (size_t i = 0; i < shown_count(report); i++)
        if (shown_at(report, i).side->bodies.count > 0)
            write_view(report, i);
    return true;
}
