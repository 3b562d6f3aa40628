#include "learn/methods/lifelike/stride_course.h"

#include "core/memory.h"

static const double ALONE_SHARE = 0.05;   // of the examples
static const double CLEARED_SHARE = 0.04; // of those from experiments
static const double MANNER_WEIGHT = 0.3;  // beside the loss of the mean

bool stride_course_add(StrideCourse *course, const Reading *reading, Holdout holdout,
                       Error *error) {
    return witness_moments(reading->experiment ? &course->in_experiments : &course->in_the_open,
                           reading, holdout, error);
}

void stride_course_free(StrideCourse *course) {
    free(course->in_the_open.items);
    free(course->in_experiments.items);
}

static void scale_velocities(Percept *percept, Vec2 by) {
    for (size_t i = 0; i < SEEN_THINGS; i++) {
        percept->vx[i] *= (float)by.x;
        percept->vy[i] *= (float)by.y;
    }
    Vec2 *own[] = {&percept->velocity, &percept->nearest_companion.velocity};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        *own[i] = (Vec2){own[i]->x * by.x, own[i]->y * by.y};
}

static void change_tempo(Moment *moment, double tempo) {
    scale_velocities(&moment->percept, (Vec2){tempo, tempo});
    moment->percept.pace *= tempo;
    moment->change = vec2_scale(moment->change, tempo);
}

// Where people meet head on, the side that they prefer is worth learning, since agreeing on it is
// what forms lanes.
static void mirror_unless_met(Moment *moment) {
    Percept *percept = &moment->percept;
    for (size_t i = 0; i < percept->people; i++)
        if (percept->alike[i] < OPPOSED)
            return;
    scale_velocities(percept, (Vec2){1, -1});
    for (size_t i = 0; i < SEEN_THINGS; i++)
        percept->y[i] = -percept->y[i];
    Vec2 *sided[] = {&percept->turn, &percept->spot, &percept->nearest_companion.position,
                     &percept->companion_sum, &moment->change};
    for (size_t i = 0; i < COUNT_OF(sided); i++)
        sided[i]->y = -sided[i]->y;
}

// A volunteer's goal is where they were last seen, which gives their lane away. Turning the route
// at random teaches that in a crowd one goes with the stream, not straight for a point.
static void turn_route(Moment *moment, double angle) {
    Percept *percept = &moment->percept;
    Vec2 forward = vec2_from_angle(angle);
    for (size_t i = 0; i < SEEN_THINGS; i++) {
        Vec2 offset = vec2_to_frame((Vec2){percept->x[i], percept->y[i]}, forward);
        Vec2 velocity = vec2_to_frame((Vec2){percept->vx[i], percept->vy[i]}, forward);
        percept->x[i] = (float)offset.x;
        percept->y[i] = (float)offset.y;
        percept->vx[i] = (float)velocity.x;
        percept->vy[i] = (float)velocity.y;
    }
    percept->velocity = vec2_to_frame(percept->velocity, forward);
    moment->change = vec2_to_frame(moment->change, forward);
}

// Volunteers had no companions. Naming some at random teaches that in a crowd, company gives way.
static void invent_companion(Percept *percept, Random *random) {
    size_t i = random_below(random, SEEN_PEOPLE);
    if (i >= percept->people || percept->alike[i] < 0 || percept->velocity.x > 0.8)
        return;
    percept->companion[i] = true;
    percept->companions = 1;
    percept->spacing = random_between(random, 0.5, 1);
    percept->companion_sum = (Vec2){percept->x[i], percept->y[i]};
    percept->nearest_companion = (Body){percept->companion_sum, {percept->vx[i], percept->vy[i]}};
}

// The front of a jam is seldom in view. With nobody and nothing ahead, one makes for one's pace.
static void clear_the_way(Moment *moment, double undone, Random *random) {
    Percept *percept = &moment->percept;
    for (size_t i = SEEN_PEOPLE; i < SEEN_PEOPLE + (size_t)percept->walls; i++)
        if (percept->x[i] > 0.3 * fabsf(percept->y[i]))
            return;
    double front = random_between(random, 0, 0.5);
    uint8_t kept = 0;
    for (size_t i = 0; i < percept->people; i++)
        if (percept->x[i] < (fabsf(percept->y[i]) > 0.4 ? front : 0)) {
            float *columns[] = {percept->x, percept->y, percept->vx, percept->vy, percept->alike};
            for (size_t k = 0; k < COUNT_OF(columns); k++)
                columns[k][kept] = columns[k][i];
            kept++;
        }
    percept->people = kept;
    moment->change.x = undone * (percept->pace - percept->velocity.x);
}

// Someone to meet or pass, for a walker who is otherwise alone. The course is clear until a near
// miss is staged.
static void invent_passer(const Disturbance *disturbance, Percept *percept, Random *random) {
    double speed =
        random_chance(random, 0.5) ? 0 : random_between(random, -1.6, 0.5 * percept->pace);
    percept->people = 1;
    percept->x[0] = (float)random_between(random, 0.3, SIGHT + 0.5);
    percept->y[0] = (float)(disturbance->clearance * random_between(random, 1, 1.5) *
                            (random_chance(random, 0.5) ? 1 : -1));
    percept->vx[0] = (float)speed;
    percept->alike[0] = (float)((speed > 0) - (speed < 0));
}

// Someone with nothing around them keeps their pace, which is what a free speed means. Recordings
// show that for usual paces only.
static Moment alone(Random *random) {
    double pace = random_chance(random, 0.1) ? 0 : random_between(random, 0, 2.4);
    return (Moment){.percept = {.velocity = {pace, 0}, .pace = pace, .standing = pace == 0}};
}

double stride_course_practise(const Course *course, Sitting *sitting, Random random) {
    const StrideCourse *strides = (const StrideCourse *)course;
    Vec2 changes[SITTING_ROWS];
    bool genuine[SITTING_ROWS];
    for (size_t row = 0; row < SITTING_ROWS; row++) {
        bool invented = random_chance(&random, ALONE_SHARE);
        bool experiment =
            !invented && strides->in_experiments.count > 0 &&
            (!strides->in_the_open.count || random_chance(&random, strides->experiment_share));
        const MomentList *moments = experiment ? &strides->in_experiments : &strides->in_the_open;
        Moment moment =
            invented ? alone(&random) : moments->items[random_below(&random, moments->count)];
        if (invented && !moment.percept.standing && random_chance(&random, 0.5))
            invent_passer(&strides->disturbance, &moment.percept, &random);
        if (random_chance(&random, 0.5))
            change_tempo(&moment, pow(strides->tempo_range, random_between(&random, -1, 1)));
        if (random_chance(&random, 0.5))
            mirror_unless_met(&moment);
        if (experiment && moment.percept.bend == 0)
            turn_route(&moment, strides->disturbance.route * random_normal(&random) *
                                    lesser(2.0 * moment.percept.people / SEEN_PEOPLE, 1));
        if (experiment && (invented = random_chance(&random, CLEARED_SHARE)))
            clear_the_way(&moment, strides->disturbance.velocity_undone, &random);
        else if (experiment && random_chance(&random, 0.15))
            invent_companion(&moment.percept, &random);
        genuine[row] = !invented && random_chance(&random, experiment ? 0.15 : 0.4);
        if (!genuine[row])
            disturb(&strides->disturbance, experiment, &moment, &random);
        stride_inputs(&moment.percept, sitting->features + row * STRIDE_INPUTS);
        changes[row] = moment.change;
    }
    const float *outputs = sitting_outputs(sitting);
    double loss = 0;
    for (size_t row = 0; row < SITTING_ROWS; row++, outputs += STRIDE_OUTPUTS) {
        float *slopes = sitting->slopes + row * STRIDE_OUTPUTS;
        loss += stride_mean_loss(outputs, changes[row], 1.0 / LESSON_ROWS, slopes);
        if (genuine[row])
            stride_manner_loss(outputs, changes[row], MANNER_WEIGHT / LESSON_ROWS, slopes);
    }
    return loss / LESSON_ROWS;
}
