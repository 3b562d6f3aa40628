// One person of a crowd, sampled five times a second: what their own path gives, and what depends
// on the people around them.
#pragma once

#include "core/path.h"
#include "evaluate/measures.h"

// Frame f is tick f * TICKS_PER_FRAME.
enum { TICKS_PER_FRAME = 5 };
#define FRAME_SECONDS (TICKS_PER_FRAME * TICK_SECONDS)

typedef struct {
    Vec2 at;                       // m
    float values[STATISTIC_COUNT]; // dnn is NaN for someone alone
} CrowdSample;

typedef struct {
    char *id;
    bool measured; // has a score and starts within the span; the rest count only as neighbours
    double w_comp;
    int64_t first_frame;
    CrowdSample *samples; // [count], one per frame, within the crowd's array
    size_t count;
} CrowdMember;

static inline int64_t member_end_frame(const CrowdMember *member) { // one past the last
    return member->first_frame + (int64_t)member->count;
}

// Over the whole walk. All but the duration are NaN for a person without samples.
typedef struct {
    double duration;                // s
    double speed_change;            // m/s
    double heading_change;          // degrees
    double energy, steering_energy; // J/kg
} Effort;

// Sets the position, speed and pd of each of the member's samples. `path` is the member's.
Effort member_sample_motion(const Path *path, CrowdMember *member);
// Sets the density and dnn of the measured members' samples, from everyone's positions.
bool members_sample_surroundings(CrowdMember *members, size_t count, int threads, Error *error);

double walking_power(double speed);           // J/kg/s
double least_walking_energy(double distance); // J/kg
