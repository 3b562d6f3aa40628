// What the planning network is taught: the answers that real people's walks give to its questions.
#pragma once

#include "env/holdout.h"
#include "learn/methods/lifelike/planning.h"
#include "learn/methods/lifelike/reading.h"
#include "learn/supervised.h"

typedef struct {
    float inputs[PLAN_INPUTS];
    Question question;
    double answer;
} Exercise;

// Zero may be freed.
typedef struct {
    Course course;
    Exercise *exercises;
    size_t count, capacity;
    double input_noise; // standard deviation, added to every input in use
} PlanCourse;

// Adds the people of a reading who are, or are not, held out.
bool plan_course_add(PlanCourse *course, const Reading *reading, Holdout holdout, ExampleUse use,
                     Error *error);

double plan_course_practise(const Course *course, Sitting *sitting, Random random);
