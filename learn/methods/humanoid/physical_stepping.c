#include "learn/methods/humanoid/physical_stepping.h"

#include "core/memory.h"
#include "env/humanoid/huddles.h"
#include "env/humanoid/motors.h"
#include "learn/methods/humanoid/controllers.h"

typedef struct {
    Stepping stepping;
    Runner gait;
    Huddles *huddles;
} PhysicalStepping;

// All are at the same phase.
static bool finish_step(PhysicalStepping *self, const Scene *scene, Strider *striders, size_t count,
                        Error *error) {
    Gait *gaits[LARGEST_PARTY];
    Biped *bodies[LARGEST_PARTY];
    for (size_t i = 0; i < count; i++) {
        gaits[i] = &striders[i].gait;
        bodies[i] = &gaits[i]->body;
    }
    while (striders->gait.phase < STEP_CONTROLS) {
        control_gaits(&self->gait, gaits, count);
        if (!huddles_advance(self->huddles, scene, bodies, count, PHYSICS_RATE / CONTROL_RATE,
                             error))
            return false;
        for (size_t i = 0; i < count; i++)
            strider_take_stock(&striders[i], CONTROL_SECONDS);
    }
    return true;
}

static bool step(Stepping *stepping, const Scene *scene, Strider *striders, const StepOrder *orders,
                 size_t count, Random *random, Error *error) {
    (void)random;
    PhysicalStepping *self = (PhysicalStepping *)stepping;
    for (size_t i = 0; i < count; i++) {
        // A newcomer starts within a step. It ends that one alone, and is then in time with the
        // rest.
        if (!finish_step(self, scene, &striders[i], 1, error))
            return false;
        striders[i].order = gait_order(&striders[i].gait, orders[i]);
    }
    return finish_step(self, scene, striders, count, error);
}

static void destroy(Stepping *stepping) {
    PhysicalStepping *self = (PhysicalStepping *)stepping;
    runner_free(&self->gait);
    huddles_destroy(self->huddles);
    free(self);
}

bool physical_stepping_create(const Policy *policy, Stepping **stepping, Error *error) {
    PhysicalStepping *self = NULL;
    if (!ALLOCATE(self, 1, error))
        return false;
    self->stepping = (Stepping){step, destroy};
    if (!huddles_create(1, &self->huddles, error) ||
        !gait_runner_create(policy, &self->gait, error)) {
        destroy(&self->stepping);
        return false;
    }
    *stepping = &self->stepping;
    return true;
}
