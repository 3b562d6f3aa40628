#include "learn/methods/humanoid/team.h"

#include "core/memory.h"
#include "learn/methods/humanoid/controllers.h"
#include "learn/methods/humanoid/navigation_recipe.h"
#include "learn/policy_model.h"
#include "learn/reinforcement.h"

#include <string.h>

typedef struct {
    Trainer trainer;
    Trainer *seats[MOST_NAVIGATORS];
    size_t seat_count;
    bool off_policy; // then the one trainer has every navigator, and names their parts itself
    Policy gait;     // holds only that part
    Policy current;  // what the tasks see: the gait and the navigators
} Team;

static bool copy_part(const PolicyPart *part, const char *name, Policy *target, Error *error) {
    return part->network.layer_count
               ? policy_add_network(target, name, &part->network, part->values, error)
               : policy_add_array(target, name, part->values, part->count, error);
}

static bool put_seat(const Policy *own, size_t seat, Policy *team, Error *error) {
    for (const PolicyPart *part = own->parts; part < own->parts + own->part_count; part++)
        if (!copy_part(part, navigator_part(part->name, seat).text, team, error))
            return false;
    return true;
}

// The reverse. `team` may be NULL.
static bool take_seat(const Policy *team, size_t seat, Policy *own, Error *error) {
    for (size_t i = 0; team && i < team->part_count; i++) {
        char name[PART_NAME_CAPACITY];
        memcpy(name, team->parts[i].name, sizeof name);
        char *suffix = strrchr(name, '_');
        if (suffix)
            *suffix = '\0';
        if (strcmp(navigator_part(name, seat).text, team->parts[i].name) == 0 &&
            !copy_part(&team->parts[i], name, own, error))
            return false;
    }
    return true;
}

// Without a checkpoint, it adds only what the tasks need.
static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const Team *self = (const Team *)trainer;
    bool ok = copy_part(self->gait.parts, GAIT_PART, policy, error);
    if (self->off_policy)
        return ok &&
               (!checkpoint || self->seats[0]->snapshot(self->seats[0], policy, checkpoint, error));
    for (size_t seat = 0; ok && seat < self->seat_count; seat++) {
        Policy own = {0}, rest = {0};
        ok = self->seats[seat]->snapshot(self->seats[seat], &own, &rest, error) &&
             put_seat(&own, seat, policy, error) &&
             (!checkpoint || put_seat(&rest, seat, checkpoint, error));
        policy_free(&own);
        policy_free(&rest);
    }
    return ok;
}

static double curve_value(const CurvePoints *curves, const char *name) {
    for (size_t i = 0; i < MAX_CURVES && curves->points[i].name; i++)
        if (strcmp(curves->points[i].name, name) == 0)
            return curves->points[i].value;
    return NAN;
}

// The curves are the first navigator's, and each one's reward per step if there are several.
static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    Team *self = (Team *)trainer;
    Tally before = {trainer->tally.iterations, 0, trainer->tally.updates / self->seat_count};
    size_t point = 0;
    policy_free(&self->current);
    if (!snapshot(trainer, &self->current, NULL, error))
        return false;
    for (size_t seat = 0; seat < self->seat_count; seat++) {
        Trainer *own = self->seats[seat];
        CurvePoints own_curves = {0};
        own->tally = before;
        if (!own->iterate(own, progress, &own_curves, error))
            return false;
        trainer->tally.decisions += own->tally.decisions;
        trainer->tally.updates += own->tally.updates - before.updates;
        for (; seat == 0 && point < MAX_CURVES && own_curves.points[point].name; point++)
            curves->points[point] = own_curves.points[point];
        if (self->seat_count > 1 && point < MAX_CURVES) {
            curves->points[point].name = seat_curve(seat);
            curves->points[point++].value = curve_value(&own_curves, "decision_reward");
        }
    }
    return true;
}

static void destroy(Trainer *trainer) {
    Team *self = (Team *)trainer;
    for (size_t seat = 0; seat < self->seat_count; seat++)
        self->seats[seat]->destroy(self->seats[seat]);
    policy_free(&self->gait);
    policy_free(&self->current);
    free(self);
}

static bool adopt_gait(Team *self, const Policy *start, Error *error) {
    Policy shipped = {0};
    const Resource *file = start ? NULL : policy_shipped("locomotion");
    if (file && !policy_decode(file->bytes, file->size, &shipped, error))
        return false;
    const PolicyPart *gait = gait_part(start ? start : &shipped);
    bool ok = gait ? copy_part(gait, GAIT_PART, &self->gait, error) &&
                         copy_part(gait, GAIT_PART, &self->current, error)
                   : FAIL(error, "a navigator needs a gait to steer; give --from a policy of the "
                                 "recipe 'locomotion' or 'humanoid'");
    policy_free(&shipped);
    return ok;
}

// A seat that the starting policy lacks begins as its first navigator, or afresh if it has none.
static bool add_seat(Team *self, const TrainerSetup *setup, NavigationSettings settings,
                     Error *error) {
    size_t seat = settings.seat = self->seat_count;
    bool kept = setup->start && policy_find(setup->start, navigator_part(PPO_ACTOR, seat).text);
    Policy start = {0}, checkpoint = {0};
    bool ok = take_seat(setup->start, kept ? seat : 0, &start, error) &&
              take_seat(setup->checkpoint, kept ? seat : 0, &checkpoint, error);
    TrainerSetup own = *setup;
    own.start = start.part_count ? &start : NULL;
    own.checkpoint = checkpoint.part_count ? &checkpoint : NULL;
    own.seed = random_stream(setup->seed, "navigator", seat).state;
    ok = ok && navigation_trainer_create(&own, &settings, &self->seats[seat], error);
    self->seat_count += ok;
    policy_free(&start);
    policy_free(&checkpoint);
    return ok;
}

static bool read_settings(const TrainerSetup *setup, NavigationSettings *settings, Error *error) {
    static const char *const KINDS[] = {
        [LEARNER_SHARED] = "shared", [LEARNER_SEPARATE] = "separate", NULL};
    int kind = 0;
    const Setting table[] = {
        {"navigators", "shared", .choice = &kind, .choices = KINDS},
        {"physical_from", .number = &settings->physical_from, .most = 1},
        {0},
    };
    if (!navigation_settings_read(setup, settings, error) ||
        (recipe_find(setup->recipe, "trainer") &&
         !trainer_kind_read(setup->recipe, &settings->trainer, error)) ||
        !recipe_read(setup->recipe, table, error))
        return false;
    settings->learner = (NavigationLearner)kind;
    return kind == LEARNER_SHARED || settings->party_size <= MOST_NAVIGATORS ||
           FAIL(error, "%s: at most %d agents can have navigators of their own; lower agents",
                setup->recipe->source, MOST_NAVIGATORS);
}

bool team_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    NavigationSettings settings;
    Team *self = NULL;
    if (!read_settings(setup, &settings, error) || !ALLOCATE(self, 1, error))
        return false;
    self->trainer = (Trainer){.iterate = iterate, .snapshot = snapshot, .destroy = destroy};
    settings.team = &self->current;
    size_t seats = settings.learner == LEARNER_SEPARATE ? settings.party_size : 1;
    bool ok = adopt_gait(self, setup->start, error);
    self->off_policy = settings.trainer != TRAINER_PPO;
    if (ok && self->off_policy)
        self->seat_count = ok = navigation_trainer_create(setup, &settings, self->seats, error);
    while (ok && !self->off_policy && self->seat_count < seats)
        ok = add_seat(self, setup, settings, error);
    if (ok)
        *trainer = &self->trainer;
    else
        destroy(&self->trainer);
    return ok;
}
