#include "evaluate/motion.h"

static const double STANDING_SPEED = 0.1; // m/s; below it, heading is only tracking noise
static const double EASIEST_SPEED = 1.33; // m/s; it costs the least energy per metre

double walking_power(double speed) {
    return 2.23 + 1.26 * speed * speed;
}

double least_walking_energy(double distance) {
    return walking_power(EASIEST_SPEED) * distance / EASIEST_SPEED;
}

// Over the frame before and the frame after, as far as the path reaches.
static Vec2 velocity_at(const Path *path, size_t index) {
    size_t from = index > TICKS_PER_FRAME ? index - TICKS_PER_FRAME : 0;
    size_t to = index + TICKS_PER_FRAME < path->count ? index + TICKS_PER_FRAME : path->count - 1;
    if (from == to)
        return (Vec2){0, 0};
    return vec2_scale(vec2_sub(path->at[to], path->at[from]),
                      TICKS_PER_SECOND / (double)(to - from));
}

Effort motion_sample(const Path *path, CrowdMember *member) {
    double duration = ((double)path->count - 1) * TICK_SECONDS;
    if (member->count == 0)
        return (Effort){duration, NAN, NAN, NAN, NAN};
    Effort effort = {.duration = duration};
    Vec2 start = path->at[0], end = path->at[path->count - 1], heading = {0, 0};
    double previous_speed = 0;
    size_t index = (size_t)(member->first_frame * TICKS_PER_FRAME - path->first_tick);
    for (size_t i = 0; i < member->count; i++, index += TICKS_PER_FRAME) {
        Vec2 at = path->at[index], velocity = velocity_at(path, index);
        double speed = vec2_length(velocity);
        CrowdSample *sample = &member->samples[i];
        sample->at = at;
        sample->values[STATISTIC_SPEED] = (float)speed;
        sample->values[STATISTIC_PD] = (float)vec2_distance(at, segment_nearest(start, end, at));

        effort.energy += walking_power(speed) * duration / (double)member->count;
        effort.speed_change += i > 0 ? fabs(speed - previous_speed) : 0;
        previous_speed = speed;
        if (speed < STANDING_SPEED)
            continue;
        if (vec2_dot(heading, heading) > 0)
            effort.heading_change += fabs(vec2_angle_between(heading, velocity)) * 180 / M_PI;
        heading = velocity;
    }
    double least = least_walking_energy(vec2_distance(start, end));
    effort.steering_energy = greater(effort.energy - least, 0);
    return effort;
}
