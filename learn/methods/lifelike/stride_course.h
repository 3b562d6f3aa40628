// What the striding network is taught: real strides, taken from moments that were first disturbed.
//
// A network that has only seen people doing well never learns to recover, and copies its own and
// its neighbours' velocities instead of heeding the room that it has. So a moment's velocities and
// position are shifted at random, and the stride to learn is the real one plus part of the way
// back. The network cannot see the shift, only that the moment is unlike real ones, and so learns
// to move towards what real crowds look like.
#pragma once

#include "env/holdout.h"
#include "learn/methods/lifelike/reading.h"
#include "learn/methods/lifelike/stride.h"
#include "learn/supervised.h"

typedef struct {
    Percept percept;
    Vec2 change; // m/s, from the last stride to the next
} Moment;

typedef struct {
    Moment *items;
    size_t count, capacity;
} MomentList;

// Standard deviations of the shifts, and the share of each that one stride undoes.
typedef struct {
    double velocity, crowd_speed; // m/s
    double route;                 // rad
    double position, company;     // m
    double clearance;             // m, the most that a staged near miss asks to regain
    double velocity_undone, crowd_speed_undone, clearance_undone;
    double position_undone, company_undone; // 1/s
} Disturbance;

// Zero may be freed.
typedef struct {
    Course course;
    MomentList in_the_open, in_experiments;
    Disturbance disturbance;
    double experiment_share; // of the examples
    double tempo_range;      // examples are played up to this many times faster or slower
} StrideCourse;

// Adds the moments of those people of a reading who are not held out.
bool stride_course_add(StrideCourse *course, const Reading *reading, Holdout holdout, Error *error);
void stride_course_free(StrideCourse *course);

double stride_course_practise(const Course *course, Sitting *sitting, Random random);
