#include "evaluate/classifier/glimpse.h"

#include "core/memory.h"
#include "core/random.h"

enum {
    STEPS = 4,
    STEP_FRAMES = GLIMPSE_FRAMES / STEPS, // longer than the sway of a head or a tracker's jitter
    POINTS = STEPS + 1,
    MIDDLE = STEPS / 2,
    MOST_GLIMPSES = 8000,
};
static const double STEP_SECONDS = STEP_FRAMES * FRAME_SECONDS;
static const double SIGHT = 5; // m
// Tracks that were interpolated between marks run exactly straight and stand exactly still, which
// tells of the marking and not of the people. So every point of either crowd is moved a little.
static const double BLUR = 0.02; // m, the standard deviation along each axis

#define NEIGHBOUR(key, title)                                                                      \
    {key "_distance", title ": distance", "m", 2, "How far away they are."},                       \
        {key "_ahead", title ": ahead", "m", 2, "How far in front they are, or behind."},          \
        {key "_left", title ": to the left", "m", 2, "How far to the left they are, or right."},   \
        {key "_gaining", title ": gaining", "m/s", 2,                                              \
         "How much faster they move in the walker's direction."},                                  \
        {key "_crossing", title ": crossing", "m/s", 2,                                            \
         "How fast they move across the walker's direction."},                                     \
        {key "_closest", title ": closest", "m", 2, "How near they come."}, {                      \
        key "_drift", title ": drift", "m", 2, "How much their distance varies."                   \
    }

const Measure FEATURES[FEATURE_COUNT] = {
    {"speed", "Speed", "m/s", 2, "From the first point to the last."},
    {"slowest", "Slowest step", "m/s", 2, "The lowest speed over 0.8 s."},
    {"fastest", "Fastest step", "m/s", 2, "The highest speed over 0.8 s."},
    {"speeding_up", "Speeding up", "m/s", 2, "The last step's speed less the first's."},
    {"speed_range", "Range of speed", "m/s", 2, "The fastest step's speed less the slowest's."},
    {"surging", "Surging", "m/s", 2, "Changes of speed that are undone again."},
    {"turn", "Turn", "°", 0, "The angle between the first step and the last."},
    {"bow", "Bow", "m", 2, "How far the walk strays from a straight line."},
    {"weaving", "Weaving", "m/s", 2, "Changes of sideways speed that are undone again."},
    {"sharpest_change", "Sharpest change", "m/s", 2,
     "The largest change of velocity from one step to the next."},
    {"mean_change", "Mean change", "m/s", 2,
     "The mean change of velocity from one step to the next."},
    NEIGHBOUR("nearest", "Nearest person"),
    NEIGHBOUR("second", "Second nearest"),
    NEIGHBOUR("third", "Third nearest"),
};

// Someone's points during a glimpse. They are present from point `first` to point `last`.
typedef struct {
    Vec2 at[POINTS];
    size_t first, last;
} Trace;

static bool is_present(const CrowdMember *member, int64_t frame) {
    return frame >= member->first_frame && frame < member_end_frame(member);
}

static Vec2 position(const CrowdMember *member, int64_t frame) {
    return member->samples[frame - member->first_frame].at;
}

static Trace trace_of(const CrowdMember *member, int64_t start, Random *random) {
    Trace trace = {.first = MIDDLE, .last = MIDDLE};
    for (size_t i = 0; i < POINTS; i++) {
        int64_t frame = start + (int64_t)i * STEP_FRAMES;
        if (!is_present(member, frame))
            continue;
        trace.at[i] = position(member, frame);
        trace.at[i].x += BLUR * random_normal(random);
        trace.at[i].y += BLUR * random_normal(random);
        trace.first = i < trace.first ? i : trace.first;
        trace.last = i > trace.last ? i : trace.last;
    }
    return trace;
}

static void describe_walk(const Trace *own, Vec2 forward, float *values) {
    Vec2 steps[STEPS];
    double speeds[STEPS], slowest = INFINITY, fastest = 0, bow = 0;
    for (size_t i = 0; i < STEPS; i++) {
        steps[i] = vec2_scale(vec2_to_frame(vec2_sub(own->at[i + 1], own->at[i]), forward),
                              1 / STEP_SECONDS);
        speeds[i] = vec2_length(steps[i]);
        slowest = lesser(slowest, speeds[i]);
        fastest = greater(fastest, speeds[i]);
        bow = greater(bow, fabs(vec2_cross(forward, vec2_sub(own->at[i], own->at[0]))));
    }
    double surging = -fabs(speeds[STEPS - 1] - speeds[0]);
    double weaving = -fabs(steps[STEPS - 1].y - steps[0].y), sharpest = 0, changes = 0;
    for (size_t i = 1; i < STEPS; i++) {
        surging += fabs(speeds[i] - speeds[i - 1]);
        weaving += fabs(steps[i].y - steps[i - 1].y);
        sharpest = greater(sharpest, vec2_distance(steps[i], steps[i - 1]));
        changes += vec2_distance(steps[i], steps[i - 1]);
    }
    values[FEATURE_SPEED] =
        (float)(vec2_distance(own->at[STEPS], own->at[0]) / (STEPS * STEP_SECONDS));
    values[FEATURE_SLOWEST] = (float)slowest;
    values[FEATURE_FASTEST] = (float)fastest;
    values[FEATURE_SPEEDING_UP] = (float)(speeds[STEPS - 1] - speeds[0]);
    values[FEATURE_SPEED_RANGE] = (float)(fastest - slowest);
    values[FEATURE_SURGING] = (float)surging;
    values[FEATURE_TURN] =
        (float)(fabs(vec2_angle_between(steps[0], steps[STEPS - 1])) * 180 / M_PI);
    values[FEATURE_BOW] = (float)bow;
    values[FEATURE_WEAVING] = (float)weaving;
    values[FEATURE_SHARPEST_CHANGE] = (float)sharpest;
    values[FEATURE_MEAN_CHANGE] = (float)(changes / (STEPS - 1));
}

static void describe_neighbour(const Trace *own, const Trace *other, Vec2 forward, float *values) {
    Vec2 offsets[POINTS] = {0};
    double closest = INFINITY, furthest = 0;
    for (size_t i = other->first; i <= other->last; i++) {
        offsets[i] = vec2_to_frame(vec2_sub(other->at[i], own->at[i]), forward);
        closest = lesser(closest, vec2_length(offsets[i]));
        furthest = greater(furthest, vec2_length(offsets[i]));
    }
    values[NEIGHBOUR_DISTANCE] = (float)vec2_length(offsets[MIDDLE]);
    values[NEIGHBOUR_AHEAD] = (float)offsets[MIDDLE].x;
    values[NEIGHBOUR_LEFT] = (float)offsets[MIDDLE].y;
    values[NEIGHBOUR_CLOSEST] = (float)closest;
    if (other->first == other->last)
        return;
    Vec2 velocity = vec2_scale(vec2_sub(offsets[other->last], offsets[other->first]),
                               1 / ((double)(other->last - other->first) * STEP_SECONDS));
    values[NEIGHBOUR_GAINING] = (float)velocity.x;
    values[NEIGHBOUR_CROSSING] = (float)fabs(velocity.y);
    values[NEIGHBOUR_DRIFT] = (float)(furthest - closest);
}

// Nearest first. Glimpses are few enough that trying everyone is quicker than a grid per frame.
static size_t find_nearest(const Crowd *crowd, const CrowdMember *own, int64_t frame,
                           const CrowdMember *nearest[NEIGHBOURS_SEEN + 1]) {
    double distances[NEIGHBOURS_SEEN + 1];
    size_t count = 0;
    for (const CrowdMember *other = crowd->members; other < crowd->members + crowd->count;
         other++) {
        if (other == own || !is_present(other, frame))
            continue;
        double distance = vec2_distance(position(own, frame), position(other, frame));
        if (distance > SIGHT)
            continue;
        size_t place = count;
        for (; place > 0 && distances[place - 1] > distance; place--) {
            distances[place] = distances[place - 1];
            nearest[place] = nearest[place - 1];
        }
        distances[place] = distance;
        nearest[place] = other;
        count += count < NEIGHBOURS_SEEN;
    }
    return count;
}

static Glimpse glimpse_at(const Crowd *crowd, const CrowdMember *member, int64_t start,
                          Random random) {
    Glimpse glimpse = {.entered = member->first_frame, .start = start};
    for (size_t i = 0; i < FEATURE_COUNT; i++)
        glimpse.values[i] = NAN;
    Trace own = trace_of(member, start, &random);
    Vec2 forward = vec2_direction(vec2_sub(own.at[STEPS], own.at[0]), (Vec2){1, 0});
    describe_walk(&own, forward, glimpse.values);
    const CrowdMember *nearest[NEIGHBOURS_SEEN + 1];
    size_t count = find_nearest(crowd, member, start + GLIMPSE_FRAMES / 2, nearest);
    for (size_t i = 0; i < count; i++) {
        Trace other = trace_of(nearest[i], start, &random);
        describe_neighbour(&own, &other, forward,
                           glimpse.values + FEATURE_NEIGHBOURS + i * NEIGHBOUR_FEATURES);
    }
    return glimpse;
}

static size_t glimpses_in(const CrowdMember *member) {
    return member->measured && member->count > GLIMPSE_FRAMES
               ? (member->count - GLIMPSE_FRAMES - 1) / STEP_FRAMES + 1
               : 0;
}

bool glimpses_take(const Crowd *crowd, uint64_t seed, Glimpses *glimpses, Error *error) {
    *glimpses = (Glimpses){0};
    size_t total = 0, passed = 0;
    for (size_t i = 0; i < crowd->count; i++)
        total += glimpses_in(&crowd->members[i]);
    size_t wanted = total < MOST_GLIMPSES ? total : MOST_GLIMPSES;
    if (!ALLOCATE(glimpses->items, wanted, error))
        return false;
    Random blur = random_stream(seed, "glimpses", 0);
    for (size_t i = 0; i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        for (size_t k = 0; k < glimpses_in(member); k++, passed++)
            if (glimpses->count * total < (passed + 1) * wanted)
                glimpses->items[glimpses->count++] =
                    glimpse_at(crowd, member, member->first_frame + (int64_t)k * STEP_FRAMES,
                               random_branch(random_branch(blur, i), k));
    }
    return true;
}
