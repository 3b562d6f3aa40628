#include "learn/methods/humanoid/trial.h"

#include "env/humanoid/motors.h"
#include "env/humanoid/physics.h"
#include "learn/methods/humanoid/controllers.h"

// Sums over all trials.
typedef struct {
    size_t controls, double_support, flight, landings;
    double foot_error, strides, turns, clearance;
} Sums;

typedef struct {
    Gait gait;
    StepOrder order;
    Footstep stance; // where the standing foot should be
    bool stepped;    // the standing foot got there by a step
    double lift;     // m, the swinging foot's most so far
} Subject;

static void measure(Subject *subject, Sums *sums) {
    const Gait *gait = &subject->gait;
    const bool *grounded = gait->body.grounded;
    Kinematics kinematics = biped_kinematics(&gait->body);
    Link swinging = foot_of(gait->swing), standing = foot_of(other_side(gait->swing));
    sums->controls++;
    sums->double_support += grounded[SIDE_RIGHT] && grounded[SIDE_LEFT];
    sums->flight += !grounded[SIDE_RIGHT] && !grounded[SIDE_LEFT];
    subject->lift =
        greater(subject->lift, kinematics.centres[swinging].z - SKELETON[swinging].size.z / 2);
    if (subject->stepped && gait->phase == STEP_CONTROLS / 2) {
        sums->landings++;
        sums->foot_error +=
            vec2_distance(vec3_ground(kinematics.centres[standing]), subject->stance.place);
    }
}

static void next_step(Subject *subject, Random *random, Sums *sums, TrialResults *results) {
    Gait *gait = &subject->gait;
    results->steps++;
    sums->strides += subject->order.stride;
    sums->turns += fabs(subject->order.turn);
    sums->clearance += subject->lift;
    subject->lift = 0;
    subject->stance = gait->next;
    subject->stepped = true;
    subject->order = order_at_random(subject->order, random);
    gait_follow(gait, gait->after, footstep_after(gait->after, gait->swing, subject->order));
}

static bool run_trial(Runner *runner, Physics *physics, TrialSettings settings, Random random,
                      Sums *sums, TrialResults *results, Error *error) {
    double stride = random_between(&random, 0, LONGEST_STRIDE);
    Subject subject = {gait_start((Vec2){0, 0}, (Vec2){1, 0}, stride / STEP_SECONDS, &random),
                       .order = {.stride = stride}};
    long controls = lround(settings.seconds * CONTROL_RATE);
    long push_from = lround(random_between(&random, 1, 2) * (double)controls / 3);
    long push_until = push_from + lround(settings.push_seconds * CONTROL_RATE);
    Vec2 side = vec2_from_angle(random_between(&random, -M_PI, M_PI));
    Gait *gait = &subject.gait;
    Biped *body = &gait->body;
    for (long control = 0; control < controls; control++) {
        double force = control >= push_from && control < push_until ? settings.push : 0;
        body->push = (Push){LINK_TORSO, .force = vec3_above(vec2_scale(side, force), 0)};
        control_gaits(runner, &gait, 1);
        if (!physics_advance(physics, (Huddle){&body, .count = 1}, PHYSICS_RATE / CONTROL_RATE,
                             error))
            return false;
        if (biped_is_down(body))
            return true;
        measure(&subject, sums);
        if (gait->phase == STEP_CONTROLS)
            next_step(&subject, &random, sums, results);
    }
    results->stayed_up++;
    return true;
}

bool gait_trials(const Policy *policy, TrialSettings settings, TrialResults *results,
                 Error *error) {
    *results = (TrialResults){0};
    Runner runner = {0};
    Physics *physics = NULL;
    Sums sums = {0};
    bool ok = physics_create(&physics, error) && gait_runner_create(policy, &runner, error);
    for (size_t i = 0; ok && i < settings.trials; i++)
        ok = run_trial(&runner, physics, settings, random_stream(settings.seed, "gait trial", i),
                       &sums, results, error);
    runner_free(&runner);
    physics_destroy(physics);
    double steps = (double)results->steps;
    results->foot_error = sums.foot_error / (double)sums.landings;
    results->speed = sums.strides / steps / STEP_SECONDS;
    results->turning = sums.turns / steps;
    results->clearance = sums.clearance / steps;
    results->double_support = (double)sums.double_support / (double)sums.controls;
    results->flight = (double)sums.flight / (double)sums.controls;
    return ok;
}
