// The crowds as JSON for playback.js, which describes the format.
#include "evaluate/report/sections.h"

#include <inttypes.h>

// Shared by all crowds. At about 6 bytes each, this keeps the page to a few megabytes.
enum { MOST_PLAYED_SAMPLES = 800 * 1000, SCALE_STEPS = 32 };
// What a person costs besides their samples, counted in samples.
enum { PERSON_COST = 5 };

// Frames from `first` up to, but without, `end`.
typedef struct {
    int64_t first, end;
} Window;

static Window overlap(Window window, const CrowdMember *member) {
    int64_t end = member_end_frame(member);
    return (Window){member->first_frame > window.first ? member->first_frame : window.first,
                    end < window.end ? end : window.end};
}

static Window measured_window(const Crowd *crowd) {
    Window window = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        if (!member->measured || member->count == 0)
            continue;
        if (member->first_frame < window.first)
            window.first = member->first_frame;
        if (member_end_frame(member) > window.end)
            window.end = member_end_frame(member);
    }
    return window;
}

static size_t cost_of(const Crowd *crowd, Window window) {
    size_t cost = 0;
    for (size_t i = 0; i < crowd->count; i++) {
        Window present = overlap(window, &crowd->members[i]);
        cost +=
            present.end > present.first ? (size_t)(present.end - present.first) + PERSON_COST : 0;
    }
    return cost;
}

// The longest beginning of the window that the budget pays for, but at least one frame.
static Window affordable(const Crowd *crowd, Window window, size_t budget) {
    int64_t low = window.first + 1, high = window.end;
    while (low < high) {
        int64_t middle = high - (high - low) / 2;
        if (cost_of(crowd, (Window){window.first, middle}) <= budget)
            low = middle;
        else
            high = middle - 1;
    }
    return (Window){window.first, low};
}

// Counted from a point in the scene, so that map coordinates do not make every number long.
static Vec2 centimetres(Vec2 at, Vec2 origin) {
    return (Vec2){round((at.x - origin.x) * 100), round((at.y - origin.y) * 100)};
}

static void write_people(FILE *page, const Crowd *crowd, Window window, int64_t zero, Vec2 origin) {
    const char *separator = "";
    for (size_t i = 0; i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        Window present = overlap(window, member);
        if (present.end <= present.first)
            continue;
        fprintf(page, "%s\n[%" PRId64 ",%.2f", separator, present.first - zero, member->w_comp);
        Vec2 previous = {0, 0};
        for (int64_t frame = present.first; frame < present.end; frame++) {
            Vec2 at = centimetres(member->samples[frame - member->first_frame].at, origin);
            fprintf(page, ",%.0f,%.0f", at.x - previous.x, at.y - previous.y);
            previous = at;
        }
        fputc(']', page);
        separator = ",";
    }
}

static void write_outlines(FILE *page, const Scene *scene, Vec2 origin) {
    for (size_t i = 0; i < scene->wall_count; i++) {
        const Wall *wall = &scene->walls[i];
        Vec2 corner = centimetres(wall->from, origin);
        bool opens = wall->previous >= i, closes = wall->next <= i;
        fprintf(page, "%s%s%.0f,%.0f%s", i ? "," : "", opens ? "[" : "", corner.x, corner.y,
                closes ? "]" : "");
    }
}

// A new crowd has its own clock, and one from elsewhere its own coordinates too.
PlaybackOrigin playback_origin(const Report *report, Shown shown) {
    const Crowd *real = &report->evaluation->real.crowd, *own = &shown.side->crowd;
    return (PlaybackOrigin){measured_window(shown.same_clock ? real : own).first,
                            (shown.same_place ? real : own)->samples[0].at};
}

static void write_crowd(const Report *report, Shown shown) {
    const Crowd *crowd = &shown.side->crowd;
    Window whole = measured_window(crowd);
    Window window = affordable(crowd, whole, MOST_PLAYED_SAMPLES / shown_count(report));
    PlaybackOrigin origin = playback_origin(report, shown);
    FILE *page = report->page;
    fputs("<figure class=\"stage\"><figcaption><b>", page);
    write_label(report, shown);
    fprintf(page,
            "</b><output></output></figcaption><canvas></canvas><script type=\"application/json\">"
            "{\"samePlace\":%s,\"cut\":%s,\"enclosed\":%s,\"outlines\":[",
            shown.same_place ? "true" : "false", window.end < whole.end ? "true" : "false",
            shown.side->scene.enclosed ? "true" : "false");
    write_outlines(page, &shown.side->scene, origin.place);
    fputs("],\"people\":[", page);
    write_people(page, crowd, window, origin.frame, origin.place);
    fputs("]}</script></figure>\n", page);
}

static void write_picture(const Report *report) {
    const GroundPicture *picture = &report->evaluation->real.picture;
    if (picture->png.size == 0)
        return;
    Vec2 origin = playback_origin(report, shown_at(report, 0)).place;
    Vec2 least = centimetres(picture->bounds.min, origin);
    Vec2 most = centimetres(picture->bounds.max, origin);
    fprintf(report->page,
            ",\"picture\":{\"left\":%.0f,\"bottom\":%.0f,\"right\":%.0f,\"top\":%.0f,\"url\":\"",
            least.x, least.y, most.x, most.y);
    html_write_png(report->page, &picture->png);
    fputs("\"}", report->page);
}

// Users' text stands only in the captions, never inside a script element.
bool section_playback_data(const Report *report) {
    int64_t real_start = measured_window(&report->evaluation->real.crowd).first;
    for (size_t i = 0; i < shown_count(report); i++)
        write_crowd(report, shown_at(report, i));
    fprintf(report->page,
            "<script type=\"application/json\" id=\"playback-settings\">"
            "{\"frameSeconds\":%g,\"startSeconds\":%.2f,\"scale\":[",
            FRAME_SECONDS, (double)real_start * FRAME_SECONDS);
    for (int step = 0; step < SCALE_STEPS; step++)
        fprintf(report->page, "%s\"%s\"", step ? "," : "",
                css_colour(palette_scale((double)step / (SCALE_STEPS - 1))).text);
    fputc(']', report->page);
    write_picture(report);
    fputs("}</script>", report->page);
    return true;
}
