#include "learn/methods/lifelike/plan_course.h"

#include "core/memory.h"
#include "learn/methods/lifelike/prospect.h"

#include <string.h>

// Volunteers all have the same plan, so a few of them say enough.
enum { VOLUNTEER_STEP = 40 };
// Waits are few among the questions, yet they fill a fifth of the time that people are in view.
enum { WAIT_COPIES = 6, MOST_QUESTIONS = (8 + WAIT_COPIES) * MOST_DRAWN_LEGS };

static const double STRAIGHT_ENOUGH = 1.05; // a route's length over the straight line's

// Writes down the real answers.
typedef struct {
    Oracle oracle;
    PlanCourse *course;
} Scribe;

static double note_answer(Oracle *oracle, Question question, const float *inputs, double real) {
    PlanCourse *course = ((Scribe *)oracle)->course;
    Exercise *exercise = &course->exercises[course->count];
    *exercise = (Exercise){.question = question, .answer = real};
    memcpy(exercise->inputs, inputs, sizeof exercise->inputs);
    size_t copies = !isfinite(real) ? 0 : question == ASK_WAIT ? WAIT_COPIES : 1;
    for (size_t i = 1; i < copies; i++)
        exercise[i] = *exercise;
    course->count += copies;
    return real;
}

// A walk with more stints than a plan has legs ends with one long leg.
static Sketch sketch_of(const Outing *walk, const Departure *departure, double distance) {
    Vec2 chord = vec2_sub(departure->goal, departure->start);
    Vec2 forward = vec2_direction(chord, (Vec2){1, 0});
    double side = departure->off_course < 0 ? -1 : 1;
    double scale = distance / greater(vec2_length(chord), 1e-6);
    Sketch sketch = {0};
    for (const Stint *stint = walk->stints; stint < walk->stints + walk->stint_count; stint++) {
        Vec2 to = vec2_to_frame(vec2_sub(stint->to, departure->start), forward);
        if (!stint->stands && sketch.count < MOST_DRAWN_LEGS)
            sketch.legs[sketch.count++] = (PlannedLeg){{scale * to.x, side * to.y}, stint->pace, 0};
        else if (sketch.count == 0)
            sketch.count = 1;
        if (stint->stands)
            sketch.legs[sketch.count - 1].wait +=
                (double)(stint->last - stint->first) * TICK_SECONDS;
    }
    return sketch;
}

// Those who are near when someone sets out, and their partners who set out just after.
static size_t notice_others(const Replay *replay, const Departure *departures, uint32_t person,
                            const Departure **others) {
    const Departure *own = &departures[person];
    size_t count = 0;
    for (uint32_t i = person + 1;
         i < replay->paths.count && departures[i].tick < own->tick + 2 * TICKS_PER_SECOND; i++)
        if (departures[i].tick > own->tick && count < NOTICED_JOURNEYS &&
            departures_are_partners(own, &departures[i]))
            others[count++] = &departures[i];
    ReplayFrame frame = replay_frame(replay, own->tick);
    const int rings = 6; // nearer ones first
    for (int ring = 0; ring < rings; ring++)
        for (size_t i = 0; i < frame.count && count < NOTICED_JOURNEYS; i++) {
            double distance = vec2_distance(frame.bodies[i].position, own->start);
            if (frame.people[i] != person && floor(distance / NOTICING_RANGE * rings) == ring)
                others[count++] = &departures[frame.people[i]];
        }
    return count;
}

static void add_person(PlanCourse *course, const Reading *reading, uint32_t person) {
    const Replay *replay = reading->replay;
    const Departure *departures = reading->departures;
    const Departure *own = &departures[person], *others[NOTICED_JOURNEYS];
    RouteLine trace = trace_route(replay->roadmap, own->start, own->goal);
    size_t count = notice_others(replay, departures, person, others), partner = 0;
    Prospect prospect =
        prospect_of(own, &trace, replay->journeys[person].w_comp, others, count, &partner);
    Scribe scribe = {{note_answer}, course};
    if (partner < count)
        plan_joins(&scribe.oracle, &prospect,
                   reading_companions(reading, person, (uint32_t)(others[partner] - departures)));
    plan_liveliness(&scribe.oracle, &prospect, prospect.liveliness);
    Sketch real = sketch_of(&reading->walks[person], own, prospect.distance);
    if (reading->experiment ||
        trace.length <= STRAIGHT_ENOUGH * vec2_distance(own->start, own->goal) + ARRIVAL_RADIUS)
        plan_sketch(&scribe.oracle, &prospect, &real, false);
}

bool plan_course_add(PlanCourse *course, const Reading *reading, Holdout holdout, ExampleUse use,
                     Error *error) {
    const Replay *replay = reading->replay;
    bool ok = true;
    for (uint32_t i = 0; ok && i < replay->paths.count;
         i += reading->experiment ? VOLUNTEER_STEP : 1) {
        ok = RESERVE(course->exercises, course->capacity, course->count + MOST_QUESTIONS, error);
        if (ok && holdout_has(holdout, replay, i) == (use == EXAMPLES_HELD_OUT))
            add_person(course, reading, i);
    }
    return ok;
}

double plan_course_practise(const Course *course, Sitting *sitting, Random random) {
    const PlanCourse *plans = (const PlanCourse *)course;
    const Exercise *exercises[SITTING_ROWS];
    double reach = sqrt(3) * plans->input_noise; // of a uniform noise with that deviation
    for (size_t row = 0; row < SITTING_ROWS; row++) {
        exercises[row] = &plans->exercises[random_below(&random, plans->count)];
        for (size_t i = 0; i < PLAN_INPUTS; i++) {
            float input = exercises[row]->inputs[i];
            sitting->features[row * PLAN_INPUTS + i] =
                input == 0 ? 0 : input + (float)random_between(&random, -reach, reach);
        }
    }
    const float *outputs = sitting_outputs(sitting);
    double loss = 0;
    for (size_t row = 0; row < SITTING_ROWS; row++)
        loss += answer_loss(outputs + row * PLAN_OUTPUTS, exercises[row]->question,
                            exercises[row]->answer, 1.0 / LESSON_ROWS,
                            sitting->slopes + row * PLAN_OUTPUTS);
    return loss / LESSON_ROWS;
}
