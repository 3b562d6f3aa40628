// The reward of Peng et al. (2017): each term is a weight times exp(-sharpness x squared error).
#include "learn/methods/humanoid/repertoire.h"

static const double POSE_WEIGHTS[LINK_COUNT] = {
    [LINK_PELVIS] = 1,       [LINK_TORSO] = 0.5,      [LINK_RIGHT_THIGH] = 0.5,
    [LINK_LEFT_THIGH] = 0.5, [LINK_RIGHT_SHIN] = 0.3, [LINK_LEFT_SHIN] = 0.3,
    [LINK_RIGHT_FOOT] = 0.2, [LINK_LEFT_FOOT] = 0.2,
};

typedef struct {
    double weight, sharpness;
} Term;

static const Term POSE = {0.5, 2}, SPIN = {0.05, 0.005}, HEIGHT = {0.1, 10}, PACE = {0.1, 1};
static const double FEET_WEIGHT = 0.2, HEADING_WEIGHT = 0.1, HEADING_POWER = 4;

// A foot that scrapes along the floor is only centimetres from its recorded height.
static const double CLEARANCE_EMPHASIS = 2;

static double earned(Term term, double squared_error) {
    return term.weight * exp(-term.sharpness * squared_error);
}

static double squared_distance(Vec3 a, Vec3 b) {
    return vec3_dot(vec3_sub(a, b), vec3_sub(a, b));
}

// In the step's second half the swinging foot should be as far short of its target as the recorded
// foot is of its landing. Before that it is held to the recording, like the standing foot's height.
static double feet_error(const RecordedStep *step, const Gait *seen, const Kinematics *real,
                         const Kinematics *shown) {
    Vec3 wanted = shown->centres[LINK_LEFT_FOOT], foot = real->centres[LINK_LEFT_FOOT];
    Vec2 miss = vec3_ground(vec3_sub(foot, wanted));
    if (2 * seen->phase > STEP_CONTROLS) {
        Vec2 apart = vec3_ground(vec3_sub(wanted, shown->centres[LINK_RIGHT_FOOT]));
        Vec2 facing = quaternion_facing(step->poses[seen->phase].rotations[LINK_PELVIS]);
        Vec2 to_go = vec2_sub(vec2_to_frame(step->ahead, facing), apart);
        to_go = vec2_scale(to_go, seen->phase < STEP_CONTROLS);
        miss = vec2_sub(vec2_add(vec3_ground(foot), to_go), seen->next.place);
    }
    Vec2 heights = {foot.z - wanted.z,
                    real->centres[LINK_RIGHT_FOOT].z - shown->centres[LINK_RIGHT_FOOT].z};
    heights = vec2_scale(heights, CLEARANCE_EMPHASIS);
    return vec2_dot(miss, miss) + vec2_dot(heights, heights);
}

double imitation_score(const RecordedStep *step, const Gait *gait, double foot_sharpness) {
    Gait seen = gait_standardised(gait);
    Gait model = gait_standardised(&(Gait){recorded_body(step, gait->phase), .swing = SIDE_LEFT});
    Kinematics real = biped_kinematics(&seen.body), shown = biped_kinematics(&model.body);
    double pose = 0, spin = 0;
    for (Link link = 0; link < LINK_COUNT; link++) {
        Vec3 turn = quaternion_turn_between(seen.body.pose.rotations[link],
                                            model.body.pose.rotations[link]);
        pose += POSE_WEIGHTS[link] * vec3_dot(turn, turn);
        spin +=
            POSE_WEIGHTS[link] * squared_distance(seen.body.spins[link], model.body.spins[link]);
    }
    double sag = seen.body.pose.position.z - model.body.pose.position.z;
    double turn_to_go = step->turn * (1 - (double)gait->phase / STEP_CONTROLS);
    double aligned = vec2_dot(seen.next.heading, vec2_from_angle(turn_to_go));
    return earned(POSE, pose) + earned(SPIN, spin) + earned(HEIGHT, sag * sag) +
           earned(PACE, squared_distance(real.mass_velocity, shown.mass_velocity)) +
           earned((Term){FEET_WEIGHT, foot_sharpness}, feet_error(step, &seen, &real, &shown)) +
           HEADING_WEIGHT * pow((1 + aligned) / 2, HEADING_POWER);
}
