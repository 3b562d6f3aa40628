#include "learn/methods/humanoid/repertoire.h"

#include "core/memory.h"

// A clip shows one step if it is this short, and one foot travels this many times the other's way.
static const double LONGEST_STEP = 1.2, STANDING_RATIO = 3; // s
static const double SHORTEST_RECORDED_STRIDE = 0.15;        // m

// What a difference in turn and in length count for, against a sideways one.
static const double METRES_PER_RADIAN = 0.4, LENGTH_WEIGHT = 0.25;

static Vec2 foot_place(const Pose *pose, Side side) {
    Placement placements[LINK_COUNT];
    pose_place_links(pose, placements);
    return vec3_ground(link_centre(foot_of(side), placements[foot_of(side)]));
}

static Vec2 left_from_right(const Pose *pose) {
    return vec2_sub(foot_place(pose, SIDE_LEFT), foot_place(pose, SIDE_RIGHT));
}

static void measure_step(RecordedStep *step) {
    const Pose *last = &step->poses[STEP_CONTROLS];
    Vec2 facing = quaternion_facing(last->rotations[LINK_PELVIS]);
    step->behind = left_from_right(step->poses);
    step->ahead = left_from_right(last);
    step->turn = atan2(facing.y, facing.x);
}

static bool cut_step(const Clip *clip, RecordedStep *step) {
    if (clip->count < 2 || (double)(clip->count - 1) * clip->interval > LONGEST_STEP)
        return false;
    const Pose *first = clip->poses, *last = first + clip->count - 1;
    double travels[SIDE_COUNT];
    for (Side side = 0; side < SIDE_COUNT; side++)
        travels[side] = vec2_distance(foot_place(first, side), foot_place(last, side));
    Side swing = travels[SIDE_LEFT] > travels[SIDE_RIGHT] ? SIDE_LEFT : SIDE_RIGHT;
    Vec2 facing = quaternion_facing(first->rotations[LINK_PELVIS]);
    for (size_t phase = 0; phase <= STEP_CONTROLS; phase++) {
        double frame = (double)(phase * (clip->count - 1)) / STEP_CONTROLS;
        size_t before = (size_t)lesser(frame, (double)clip->count - 2);
        Biped body = {pose_between(first + before, first + before + 1, frame - (double)before),
                      .limp = false};
        biped_carry(&body, (Vec2){1, 0}, vec2_scale(vec3_ground(first->position), -1));
        biped_carry(&body, (Vec2){facing.x, -facing.y}, (Vec2){0, 0});
        if (swing == SIDE_RIGHT)
            pose_mirror(&body.pose);
        step->poses[phase] = body.pose;
    }
    measure_step(step);
    return travels[swing] > STANDING_RATIO * travels[other_side(swing)] &&
           lesser(-step->behind.x, step->ahead.x) > SHORTEST_RECORDED_STRIDE;
}

bool repertoire_create(const Clip *clips, size_t count, Repertoire *repertoire, Error *error) {
    *repertoire = (Repertoire){0};
    if (!ALLOCATE(repertoire->steps, count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        repertoire->count += cut_step(&clips[i], &repertoire->steps[repertoire->count]);
    if (repertoire->count > 0)
        return true;
    repertoire_free(repertoire);
    return FAIL(error, "none of the clips shows a single step forward, from one heel strike to the "
                       "next; train on 'walk'");
}

void repertoire_free(Repertoire *repertoire) {
    free(repertoire->steps);
    *repertoire = (Repertoire){0};
}

// Swings a leg about its hip until the ankle is `scale` times as far ahead or behind. The foot
// turns with it, so that short steps land flatter.
static void rescale_leg(Pose *pose, Side side, double scale) {
    Placement placements[LINK_COUNT];
    pose_place_links(pose, placements);
    Quaternion pelvis = pose->rotations[LINK_PELVIS];
    Vec2 facing = quaternion_facing(pelvis);
    Vec3 leg = vec3_sub(placements[foot_of(side)].position, placements[thigh_of(side)].position);
    double forward = atan2(vec2_dot(vec3_ground(leg), facing), -leg.z);
    Vec3 leftward = quaternion_rotate(quaternion_inverse(pelvis), (Vec3){-facing.y, facing.x, 0});
    Quaternion *thigh = &pose->rotations[thigh_of(side)], *foot = &pose->rotations[foot_of(side)];
    *thigh = quaternion_product(quaternion_from_turn(vec3_scale(leftward, (1 - scale) * forward)),
                                *thigh);
    // The sole keeps the same share of its tilt.
    Vec3 toe = quaternion_rotate(placements[foot_of(side)].rotation, (Vec3){1, 0, 0});
    double dip = atan2(-toe.z, vec2_dot(vec3_ground(toe), facing));
    *foot = quaternion_product(*foot,
                               quaternion_from_turn((Vec3){0, (scale - 1) * (forward + dip), 0}));
}

RecordedStep recorded_step_resized(const RecordedStep *step, double last_stride, double stride) {
    RecordedStep result = *step;
    double first = last_stride / vec2_length(step->behind),
           last = stride / vec2_length(step->ahead);
    for (size_t phase = 0; phase <= STEP_CONTROLS; phase++) {
        Pose *pose = &result.poses[phase];
        double scale = first + (last - first) * (double)phase / STEP_CONTROLS;
        rescale_leg(pose, SIDE_RIGHT, scale);
        rescale_leg(pose, SIDE_LEFT, scale);
        pose->position.x *= (first + scale) / 2;
        pose->position.z -= pose_extent(pose).lowest;
    }
    measure_step(&result);
    return result;
}

RecordedStep repertoire_nearest(const Repertoire *repertoire, const Gait *gait) {
    Gait seen = gait_standardised(gait);
    Vec2 ahead = vec2_sub(seen.next.place, foot_place(&seen.body.pose, SIDE_RIGHT));
    double turn = atan2(seen.next.heading.y, seen.next.heading.x), least = INFINITY;
    const RecordedStep *nearest = repertoire->steps;
    for (size_t i = 0; i < repertoire->count; i++) {
        const RecordedStep *step = &repertoire->steps[i];
        Vec3 miss = {LENGTH_WEIGHT * (step->ahead.x - ahead.x), step->ahead.y - ahead.y,
                     METRES_PER_RADIAN * (step->turn - turn)};
        if (vec3_dot(miss, miss) < least) {
            least = vec3_dot(miss, miss);
            nearest = step;
        }
    }
    return recorded_step_resized(nearest, gait->last_stride, gait->stride);
}

Biped recorded_body(const RecordedStep *step, int phase) {
    int from = phase < STEP_CONTROLS ? phase : STEP_CONTROLS - 1;
    Biped body = biped_between(&step->poses[from], &step->poses[from + 1], CONTROL_SECONDS);
    body.pose = step->poses[phase];
    return body;
}
