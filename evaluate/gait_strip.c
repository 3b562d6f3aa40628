#include "evaluate/gait_strip.h"

#include "core/memory.h"
#include "evaluate/figure/figure.h"

const char *const STRIP_VIEW_NAMES[] = {
    [VIEW_SIDE] = "side", [VIEW_FRONT] = "front", [VIEW_DIAGONAL] = "diagonal", NULL};

static const double WIDTH = 1140;    // CSS pixels: ten frames
static const double ROUNDING = 1e-3; // of an interval

// The mean over a second, since the pelvis swings with every step. Its left axis is used, which
// stays level in a fall forwards or backwards.
static Vec2 leftward_at(const Clip *clip, double time) {
    enum { SAMPLES = 10 };
    Vec2 sum = {0};
    for (int i = 0; i < SAMPLES; i++) {
        Pose pose = clip_pose_at(clip, time - 0.5 + (i + 0.5) / SAMPLES);
        sum = vec2_add(
            sum, vec3_ground(quaternion_rotate(pose.rotations[LINK_PELVIS], (Vec3){0, 1, 0})));
    }
    return vec2_direction(sum, (Vec2){0, 1});
}

static StripFrame frame_at(const BodyTrack *body, double time, StripView view) {
    static const double FROM_LEFTWARD[] = {
        [VIEW_SIDE] = -M_PI_2, [VIEW_FRONT] = 0, [VIEW_DIAGONAL] = -M_PI_4};
    Vec2 left = leftward_at(&body->clip, time - body->start);
    return (StripFrame){clip_pose_at(&body->clip, time - body->start), time,
                        vec2_from_angle(atan2(left.y, left.x) + FROM_LEFTWARD[view])};
}

static double lowest_point(const Pose *pose, Link link) {
    Placement placements[LINK_COUNT];
    pose_place_links(pose, placements);
    double lowest = INFINITY;
    for (int corner = 0; corner < BOX_CORNERS; corner++)
        lowest = lesser(lowest, link_corner(link, placements[link], corner).z);
    return lowest;
}

static bool save_with_feet(const BodyTrack *body, Strip strip, const char *title, const char *path,
                           Error *error) {
    const StripFrame *first = strip.frames, *last = first + strip.count - 1;
    double seconds = last->time - first->time;
    size_t count = (size_t)(seconds / body->clip.interval + ROUNDING) + 1;
    double *times = NULL;
    if (!ALLOCATE(times, 3 * count, error))
        return false;
    double *left = times + count, *right = left + count;
    for (size_t i = 0; i < count; i++) {
        times[i] = first->time + (double)i * body->clip.interval;
        Pose pose = clip_pose_at(&body->clip, times[i] - body->start);
        left[i] = lowest_point(&pose, LINK_LEFT_FOOT);
        right[i] = lowest_point(&pose, LINK_RIGHT_FOOT);
    }
    const Series feet[] = {{"left", SERIES_LINE, STYLE_LEFT, times, left, .count = count},
                           {"right", SERIES_LINE, STYLE_RIGHT, times, right, .count = count}};
    Chart chart = {.x = {.label = "time", .unit = "s"},
                   .y = {"height", "m", .from_zero = true},
                   .series = feet,
                   .series_count = COUNT_OF(feet)};
    char subtitle[128];
    snprintf(subtitle, sizeof subtitle,
             "The pelvis ends %.2f m from where it began, after %.2f s. Marks on the ground are "
             "0.25 m apart.",
             vec2_distance(vec3_ground(first->pose.position), vec3_ground(last->pose.position)),
             seconds);
    Figure figure = {title,
                     subtitle,
                     &(Panel){"Lowest point of each foot", .chart = &chart},
                     .panel_count = 1,
                     .width = WIDTH,
                     .strip = strip};
    bool ok = figure_save(&figure, path, error);
    free(times);
    return ok;
}

bool gait_strip_save(const BodyTrack *body, GaitStrip asked, const char *path, Error *error) {
    size_t available =
        (size_t)((body_track_end(body) - asked.from) / asked.interval + ROUNDING) + 1;
    size_t count = available < asked.frames ? available : asked.frames;
    StripFrame *frames = NULL;
    if (!ALLOCATE(frames, count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        frames[i] = frame_at(body, asked.from + (double)i * asked.interval, asked.view);
    bool ok = save_with_feet(body, (Strip){frames, count}, asked.title, path, error);
    free(frames);
    return ok;
}
