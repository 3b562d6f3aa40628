// What the striding network is taught: real strides, varied and disturbed, and a few made-up ones.
#pragma once

#include "learn/methods/lifelike/disturbance.h"
#include "learn/methods/lifelike/stride.h"
#include "learn/supervised.h"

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
