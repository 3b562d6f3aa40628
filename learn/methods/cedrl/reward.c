#include "learn/methods/cedrl/reward.h"

// A learner may start against a wall, and needs time to get clear.
enum { WALL_GRACE_TICKS = 30 };
// Changes of velocity up to this share of the top speed go unpunished.
static const double JOLT_THRESHOLD = 0.5;

enum { FADE_STAGES = 20 };
static const double FADE_BEGINS = 0.10, FADE_ENDS = 0.86;

static double closeness(double gap, double worst) {
    return 1 - sqrt(lesser(fabs(gap) / worst, 1));
}

double imitation_quality(const Agent *agent, const Guide *guide) {
    double speed_gap = vec2_length(agent->velocity) - vec2_length(guide->body.velocity);
    return 0.25 * closeness(speed_gap, agent->model->motion.max_speed) +
           0.5 * closeness(vec2_distance(agent->position, guide->body.position), GUIDE_REACH) +
           0.25 * closeness(vec2_angle_between(agent->facing, guide->facing), M_PI);
}

Feedback imitation_feedback(const RewardWeights *weights, const ImitationTick *tick) {
    const Agent *agent = tick->agent;
    double quality = imitation_quality(agent, tick->guide);
    double jolt =
        vec2_distance(agent->velocity, tick->velocity_before) / agent->model->motion.max_speed;
    double late = ((double)tick->age - (double)tick->duration) * TICK_SECONDS;
    // Once the real person has left there is nobody to imitate, and waiting must not pay.
    double reward = late > 0 ? 0 : weights->imitation * agent->journey.w_comp * quality;
    double punctuality = late > 0 ? greater(1 - late / weights->overtime, 0) : 1;
    if (jolt > JOLT_THRESHOLD)
        reward -= weights->jolt * lesser(jolt, 1);
    if (tick->in_contact)
        reward -= weights->contact;

    if (agent->touched_wall && tick->age > WALL_GRACE_TICKS)
        return (Feedback){(float)(reward - weights->wall), EPISODE_FAILED};
    if ((double)tick->age >= weights->goal_earliest * (double)tick->duration &&
        vec2_distance(agent->position, agent->journey.goal) < weights->goal_radius)
        return (Feedback){(float)(reward + weights->goal * quality * punctuality),
                          EPISODE_SUCCEEDED};
    return (Feedback){(float)reward, late < weights->overtime ? EPISODE_CONTINUES : EPISODE_FAILED};
}

double guide_fade(double first_fade, double progress) {
    // The first step down comes as the fade begins, and the last as it ends.
    double stage_length = (FADE_ENDS - FADE_BEGINS) / (FADE_STAGES - 1);
    double stage = floor((progress - FADE_BEGINS) / stage_length + 1e-9) + 1;
    return first_fade * (1 - clamp(stage / FADE_STAGES, 0, 1));
}
