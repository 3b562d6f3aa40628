#include "learn/methods/humanoid/navigation_task.h"

#include "core/memory.h"
#include "env/humanoid/huddles.h"
#include "env/humanoid/motors.h"
#include "learn/methods/humanoid/controllers.h"
#include "learn/methods/humanoid/gait_control.h"
#include "learn/methods/humanoid/physical_stepping.h"
#include "learn/methods/humanoid/repertoire.h"

typedef struct {
    Task task;
    NavigationSettings settings;
    size_t party_count, per_party; // the second counts learners
    LayoutPool pool;
    Party *parties;
    Stepping *sketched, *physical, *stepping;
    Runner colleagues[MOST_NAVIGATORS];
    Huddles *huddles; // for flat learners
    Repertoire repertoire;
    RecordedStep *shown; // [learners]: the step that each imitates, if there are clips
} NavigationTask;

static bool has_clips(const NavigationTask *self) {
    return self->settings.clips != NULL;
}

static void observe_walker(const NavigationTask *self, const Party *party, size_t walker,
                           float *features) {
    Body others[LARGEST_PARTY];
    Surroundings around = party_around(party, walker, others);
    const Strider *strider = &party->striders[walker];
    if (self->settings.learner == LEARNER_FLAT)
        flat_observe(strider, &party->errands[walker], around, has_clips(self), features);
    else
        navigation_observe(strider, &party->errands[walker], around, features);
}

static void observe(const NavigationTask *self, size_t index, Observations rows) {
    float *features = rows.features + index * self->per_party * self->task.shape.features;
    for (size_t i = 0; i < self->per_party; i++, features += self->task.shape.features)
        observe_walker(self, &self->parties[index], self->settings.seat + i, features);
}

static void brief(const Task *task, float *briefings) {
    const NavigationTask *self = (const NavigationTask *)task;
    for (size_t i = 0; i < task->learner_count; i++)
        party_brief(&self->parties[i / self->per_party], i % self->per_party,
                    briefings + i * task->briefing_size);
}

static bool take_step(NavigationTask *self, Party *party, const float *actions, Error *error) {
    StepOrder orders[LARGEST_PARTY];
    for (size_t i = 0; i < party->count; i++) {
        if (self->settings.learner == LEARNER_SHARED || i == self->settings.seat) {
            orders[i] = navigation_order(&party->errands[i], actions);
            actions += NAVIGATION_ACTIONS;
        } else {
            observe_walker(self, party, i, runner_inputs(&self->colleagues[i], 0).features);
            orders[i] = control_navigation(&self->colleagues[i], &party->errands[i]);
        }
    }
    return self->stepping->step(self->stepping, &party->layout->scene, party->striders, orders,
                                party->count, &party->random, error);
}

static bool take_control(NavigationTask *self, Party *party, const float *actions, Error *error) {
    Biped *bodies[LARGEST_PARTY];
    for (size_t i = 0; i < party->count; i++) {
        flat_act(&party->striders[i], has_clips(self), actions + i * GAIT_ACTIONS);
        bodies[i] = &party->striders[i].gait.body;
    }
    bool ok = huddles_advance(self->huddles, &party->layout->scene, bodies, party->count,
                              PHYSICS_RATE / CONTROL_RATE, error);
    for (size_t i = 0; i < party->count; i++)
        strider_take_stock(&party->striders[i], CONTROL_SECONDS);
    return ok;
}

// Adds the reward for the control just made, and moves on to the next recorded step when it is due.
static void imitate(NavigationTask *self, size_t index, Feedback *feedback) {
    const NavigationSettings *settings = &self->settings;
    Party *party = &self->parties[index];
    RecordedStep *shown = self->shown + index * self->per_party;
    for (size_t i = 0; i < party->count; i++) {
        Strider *strider = &party->striders[i];
        bool goes_on = feedback[i].state == EPISODE_CONTINUES;
        if (goes_on)
            feedback[i].reward +=
                (float)(settings->imitation_reward * CONTROL_SECONDS *
                        imitation_score(&shown[i], &strider->gait, settings->foot_sharpness));
        if (flat_keep_time(strider, &party->errands[i]) || !goes_on)
            shown[i] = repertoire_nearest(&self->repertoire, &strider->gait);
    }
}

static bool step(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error) {
    NavigationTask *self = (NavigationTask *)task;
    bool flat = self->settings.learner == LEARNER_FLAT;
    for (size_t i = 0; i < self->party_count; i++) {
        Party *party = &self->parties[i];
        if (!(flat ? take_control : take_step)(
                self, party, actions + i * self->per_party * task->action_count, error))
            return false;
        Feedback all[LARGEST_PARTY];
        party_judge(party, &self->settings.rewards, flat ? CONTROL_SECONDS : STEP_SECONDS, all);
        if (has_clips(self))
            imitate(self, i, all);
        for (size_t k = 0; k < self->per_party; k++)
            *feedback++ = all[self->settings.seat + k];
        observe(self, i, next);
    }
    return true;
}

static bool meet_colleagues(NavigationTask *self, Error *error) {
    const NavigationSettings *settings = &self->settings;
    for (size_t i = 0; settings->learner == LEARNER_SEPARATE && i < settings->party_size; i++) {
        runner_free(&self->colleagues[i]);
        if (!navigator_runner_create(settings->team, navigator_part(PPO_ACTOR, i).text,
                                     &self->colleagues[i], error))
            return false;
    }
    return true;
}

static bool begin(Task *task, const Random *streams, double progress, Observations first,
                  Error *error) {
    NavigationTask *self = (NavigationTask *)task;
    bool physical = self->physical && progress >= self->settings.physical_from;
    self->stepping = physical ? self->physical : self->sketched;
    for (size_t i = 0; i < self->party_count; i++) {
        Random random = streams[i * self->per_party];
        const TrainingLayout *layout = NULL;
        if (!layout_pool_draw(&self->pool, progress, &random, &layout, error))
            return false;
        party_begin(&self->parties[i], layout, random);
        for (size_t k = 0; has_clips(self) && k < self->per_party; k++)
            self->shown[i * self->per_party + k] =
                repertoire_nearest(&self->repertoire, &self->parties[i].striders[k].gait);
        observe(self, i, first);
    }
    return meet_colleagues(self, error);
}

static void destroy(Task *task) {
    NavigationTask *self = (NavigationTask *)task;
    if (self->sketched)
        self->sketched->destroy(self->sketched);
    if (self->physical)
        self->physical->destroy(self->physical);
    for (size_t i = 0; i < MOST_NAVIGATORS; i++)
        runner_free(&self->colleagues[i]);
    huddles_destroy(self->huddles);
    layout_pool_free(&self->pool);
    repertoire_free(&self->repertoire);
    free(self->shown);
    free(self->parties);
    free(self);
}

static bool create_movers(NavigationTask *self, Error *error) {
    if (has_clips(self) && (!repertoire_create(self->settings.clips, self->settings.clip_count,
                                               &self->repertoire, error) ||
                            !ALLOCATE(self->shown, self->task.learner_count, error)))
        return false;
    if (self->settings.learner == LEARNER_FLAT)
        return huddles_create(1, &self->huddles, error);
    return sketched_stepping_create(&self->sketched, error) &&
           (self->settings.physical_from >= 1 ||
            physical_stepping_create(self->settings.team, &self->physical, error));
}

bool navigation_task_create(const NavigationSettings *settings, size_t learner_count, Task **task,
                            Error *error) {
    bool flat = settings->learner == LEARNER_FLAT;
    size_t per_party = settings->learner == LEARNER_SEPARATE ? 1 : settings->party_size;
    if (learner_count % per_party)
        return FAIL(error,
                    "the learners do not fill whole scenes; make learners a multiple of "
                    "agents, which is %zu",
                    per_party);
    NavigationTask *self = NULL;
    if (!ALLOCATE(self, 1, error))
        return false;
    self->task =
        (Task){.shape = flat ? flat_shape(settings->clips != NULL) : navigation_shape(),
               .action_count = flat ? GAIT_ACTIONS : NAVIGATION_ACTIONS,
               .learner_count = learner_count,
               .briefing_size =
                   settings->trainer == TRAINER_MADDPG ? (per_party - 1) * BRIEFING_PER_WALKER : 0,
               .begin = begin,
               .step = step,
               .brief = brief,
               .destroy = destroy};
    self->settings = *settings;
    self->per_party = per_party;
    self->party_count = learner_count / per_party;
    if (!layout_pool_create(&settings->syllabus, &self->pool, error) ||
        !ALLOCATE(self->parties, self->party_count, error) || !create_movers(self, error)) {
        destroy(&self->task);
        return false;
    }
    *task = &self->task;
    return true;
}
