#include "learn/methods/humanoid/locomotion_task.h"

#include "core/memory.h"
#include "env/humanoid/motors.h"
#include "learn/methods/humanoid/gait_control.h"
#include "learn/methods/humanoid/hardships.h"

// The chances that an episode starts as a simulation does instead of within a clip, and that its
// plan is laid on the ground beforehand instead of renewed at each step.
static const double SKETCHED_START = 0.3, LAID_PLAN = 0.5;
static const double LOST_PLAN = 0.4; // m: after such a miss even a laid plan is renewed

typedef struct {
    Gait gait;
    RecordedStep shown;
    StepOrder order; // the one that leads to the gait's `after`
    bool laid_plan;
    Hardships hardships;
    float actions[GAIT_ACTIONS];
    Random random;
} Pupil;

typedef struct {
    Task task;
    LocomotionSettings settings;
    Repertoire repertoire;
    Physics *physics;
    Pupil *pupils;
    double harshness; // 0 to 1, as the curriculum stands
} LocomotionTask;

static void begin_step(const LocomotionTask *self, Pupil *pupil, bool renew) {
    Gait *gait = &pupil->gait;
    pupil->order = order_at_random(pupil->order, &pupil->random);
    if (renew)
        pupil->order = gait_order(gait, pupil->order);
    else
        gait_follow(gait, gait->after, footstep_after(gait->after, gait->swing, pupil->order));
    pupil->shown = repertoire_nearest(&self->repertoire, gait);
}

static void start_within_clip(Pupil *pupil) {
    Gait *gait = &pupil->gait;
    Gait ended = {recorded_body(&pupil->shown, STEP_CONTROLS), .swing = SIDE_LEFT};
    gait->swing = SIDE_LEFT;
    gait->phase = (int)random_below(&pupil->random, STEP_CONTROLS);
    gait->body = recorded_body(&pupil->shown, gait->phase);
    gait->next = gait_landing(&ended);
    gait->after = footstep_after(gait->next, SIDE_RIGHT, pupil->order);
}

static void begin_episode(const LocomotionTask *self, Pupil *pupil) {
    *pupil = (Pupil){.random = pupil->random};
    Random *random = &pupil->random;
    double stride = clamp(random_between(random, -0.1, 1.1), 0, 1) * LONGEST_STRIDE;
    pupil->order.stride = stride;
    pupil->laid_plan = random_uniform(random) < LAID_PLAN;
    pupil->gait = gait_start((Vec2){0, 0}, (Vec2){1, 0}, stride / STEP_SECONDS, random);
    if (random_uniform(random) < SKETCHED_START) {
        pupil->shown = repertoire_nearest(&self->repertoire, &pupil->gait);
        return;
    }
    size_t chosen = random_below(random, self->repertoire.count);
    pupil->shown = recorded_step_resized(&self->repertoire.steps[chosen], stride, stride);
    start_within_clip(pupil);
}

static double restlessness(Pupil *pupil, const float *actions) {
    double total = 0;
    for (size_t i = 0; i < GAIT_ACTIONS; i++) {
        total += (actions[i] - pupil->actions[i]) * (actions[i] - pupil->actions[i]);
        pupil->actions[i] = actions[i];
    }
    return pupil->gait.phase > 1 ? total / GAIT_ACTIONS : 0; // the legs swap roles between steps
}

static Feedback judge(const LocomotionTask *self, Pupil *pupil, const float *actions) {
    const LocomotionSettings *settings = &self->settings;
    Gait *gait = &pupil->gait;
    if (biped_is_down(&gait->body)) {
        begin_episode(self, pupil);
        return (Feedback){0, EPISODE_FAILED};
    }
    double reward = imitation_score(&pupil->shown, gait, settings->foot_sharpness) -
                    settings->effort_penalty * restlessness(pupil, actions);
    if (gait->phase == STEP_CONTROLS) {
        double miss = vec2_distance(gait_landing(gait).place, gait->next.place);
        reward += settings->landing_reward * exp(-pow(miss / settings->landing_radius, 2));
        begin_step(self, pupil, !pupil->laid_plan || miss > LOST_PLAN);
    }
    return (Feedback){(float)reward, EPISODE_CONTINUES};
}

static bool step(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error) {
    LocomotionTask *self = (LocomotionTask *)task;
    for (size_t i = 0; i < task->learner_count; i++, actions += GAIT_ACTIONS) {
        Pupil *pupil = &self->pupils[i];
        Biped *body = &pupil->gait.body;
        gait_act(&pupil->gait, actions);
        hardships_renew(&pupil->hardships, &pupil->gait,
                        self->harshness * self->settings.strongest_push,
                        self->harshness * self->settings.post_rate, &pupil->random);
        const Wall *post = &pupil->hardships.post;
        Huddle alone = {&body, 1, &post, pupil->hardships.post_controls > 0};
        if (!physics_advance(self->physics, alone, PHYSICS_RATE / CONTROL_RATE, error))
            return false;
        feedback[i] = judge(self, pupil, actions);
        gait_observe(&pupil->gait, next.features + i * GAIT_FEATURES);
    }
    return true;
}

static bool begin(Task *task, const Random *streams, double progress, Observations first,
                  Error *error) {
    (void)error;
    LocomotionTask *self = (LocomotionTask *)task;
    const LocomotionSettings *settings = &self->settings;
    double span = greater(settings->pushes_full - settings->pushes_from, 1e-9);
    self->harshness = clamp((progress - settings->pushes_from) / span, 0, 1);
    for (size_t i = 0; i < task->learner_count; i++) {
        self->pupils[i].random = streams[i];
        begin_episode(self, &self->pupils[i]);
        gait_observe(&self->pupils[i].gait, first.features + i * GAIT_FEATURES);
    }
    return true;
}

static void destroy(Task *task) {
    LocomotionTask *self = (LocomotionTask *)task;
    repertoire_free(&self->repertoire);
    physics_destroy(self->physics);
    free(self->pupils);
    free(self);
}

bool locomotion_task_create(const LocomotionSettings *settings, const Clip *clips,
                            size_t clip_count, size_t learner_count, Task **task, Error *error) {
    LocomotionTask *self = NULL;
    if (!ALLOCATE(self, 1, error))
        return false;
    self->task = (Task){.shape = {.features = GAIT_FEATURES},
                        .action_count = GAIT_ACTIONS,
                        .learner_count = learner_count,
                        .begin = begin,
                        .step = step,
                        .destroy = destroy};
    self->settings = *settings;
    if (!physics_create(&self->physics, error) ||
        !repertoire_create(clips, clip_count, &self->repertoire, error) ||
        !ALLOCATE(self->pupils, learner_count, error)) {
        destroy(&self->task);
        return false;
    }
    *task = &self->task;
    return true;
}
