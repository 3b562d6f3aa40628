#include "learn/methods/humanoid/physique.h"

#include "core/memory.h"
#include "env/humanoid/huddles.h"
#include "env/humanoid/motors.h"
#include "env/models/preference.h"
#include "learn/methods/humanoid/arrivals.h"
#include "learn/methods/humanoid/controllers.h"

#include <string.h>

enum {
    TICK_STEPS = PHYSICS_RATE / TICKS_PER_SECOND,
    CONTROL_STEPS = PHYSICS_RATE / CONTROL_RATE,
    SEEN_PEOPLE = 96,
};

// In metres. A stride is longer than a disc is wide, and a body answers its navigator late.
static const double AVOIDING_RADIUS = 0.35;

typedef struct {
    bool begun;
    Strider strider;
} Anatomy;

typedef struct {
    Physique physique;
    Controllers controllers;
    bool navigates; // with its own networks, and not by its model's wish
    Huddles *huddles;
    Biped **bipeds;
    Gait **gaits;
    size_t biped_capacity, gait_capacity;
} Humanoid;

static Strider *strider_of(const Agent *agent) {
    return &((Anatomy *)agent->anatomy)->strider;
}

static Errand errand_of(const World *world, const Agent *agent) {
    const Journey *journey = &agent->journey;
    double speed = journey->travel_time > 0       ? preferred_speed(world, agent)
                   : journey->preferred_speed > 0 ? journey->preferred_speed
                                                  : STRIDING_SPEED;
    return (Errand){agent->route, lesser(speed, LONGEST_STRIDE / STEP_SECONDS),
                    journey->quarry != NO_QUARRY};
}

static Surroundings look_around(const World *world, uint32_t agent, Body *others) {
    Neighbour near[SEEN_PEOPLE];
    size_t count = grid_within(world->grid, world->agents[agent].position, FIELD_RANGE, agent, near,
                               SEEN_PEOPLE);
    for (size_t i = 0; i < count; i++)
        others[i] = world->bodies[near[i].body];
    return (Surroundings){world->stage.scene, others, count};
}

static StepOrder next_order(Humanoid *self, const World *world, uint32_t index) {
    const Agent *agent = &world->agents[index];
    const Strider *strider = strider_of(agent);
    if (!self->navigates)
        return order_for_velocity(
            vec2_to_frame(agent->velocity, biped_facing(&strider->gait.body)));
    Runner *navigator =
        &self->controllers.navigators[agent->id % self->controllers.navigator_count];
    Errand errand = errand_of(world, agent);
    Body others[SEEN_PEOPLE];
    navigation_observe(strider, &errand, look_around(world, index, others),
                       runner_inputs(navigator, 0).features);
    return control_navigation(navigator, &errand);
}

// Agents that follow one another and share their networks are answered in one batch.
static void control(Humanoid *self, const World *world) {
    Humanoid *batch_owner = self;
    size_t batch = 0;
    for (uint32_t i = 0; i < world->agent_count; i++) {
        const Agent *agent = &world->agents[i];
        Humanoid *owner = (Humanoid *)agent->model->physique;
        if (!owner || strider_of(agent)->fallen)
            continue;
        Strider *strider = strider_of(agent);
        if (owner->controllers.flat.parameters) {
            Errand errand = errand_of(world, agent);
            Body others[SEEN_PEOPLE];
            control_flat(&owner->controllers, strider, &errand, look_around(world, i, others));
            continue;
        }
        if (strider->gait.phase == STEP_CONTROLS)
            strider->order = gait_order(&strider->gait, next_order(owner, world, i));
        if (owner != batch_owner && batch > 0) {
            control_gaits(&batch_owner->controllers.gait, self->gaits, batch);
            batch = 0;
        }
        batch_owner = owner;
        self->gaits[batch++] = &strider->gait;
    }
    if (batch > 0)
        control_gaits(&batch_owner->controllers.gait, self->gaits, batch);
}

// Newcomers get their bodies, and whoever the world has moved, as out of a new wall, is carried.
static size_t gather_bodies(Humanoid *self, World *world) {
    size_t count = 0;
    for (uint32_t i = 0; i < world->agent_count; i++) {
        Agent *agent = &world->agents[i];
        Anatomy *anatomy = (Anatomy *)agent->anatomy;
        if (!agent->model->physique)
            continue;
        if (!anatomy->begun)
            *anatomy = (Anatomy){true, strider_arrive(world, i)};
        Biped *body = self->bipeds[count++] = &anatomy->strider.gait.body;
        body->pose.position = vec3_above(agent->position, body->pose.position.z);
    }
    return count;
}

static void report(Agent *agent) {
    const Strider *strider = strider_of(agent);
    Body body = strider_body(strider);
    agent->position = body.position;
    agent->pose = &strider->gait.body.pose;
    agent->fallen = strider->fallen;
    agent->bumps = strider->bumps;
    // A navigator of discs keeps the velocity that it wished for. It would take the gait's sway,
    // and its lag of a step, for changes of course.
    if (((const Humanoid *)agent->model->physique)->navigates || strider->fallen)
        agent->velocity = body.velocity;
    if (agent->model->motion.dynamics == DYNAMICS_CARTESIAN_VELOCITY)
        agent->facing = biped_facing(&strider->gait.body);
}

static bool move(Physique *physique, World *world, Error *error) {
    Humanoid *self = (Humanoid *)physique;
    if (!RESERVE(self->bipeds, self->biped_capacity, world->agent_count, error) ||
        !RESERVE(self->gaits, self->gait_capacity, world->agent_count, error))
        return false;
    size_t count = gather_bodies(self, world);
    // Controls keep their own beat, which a tick cuts in two.
    int beat = (int)((world->tick % CONTROL_STEPS + CONTROL_STEPS) * TICK_STEPS % CONTROL_STEPS);
    for (int left = TICK_STEPS; left > 0; beat = 0) {
        int steps = CONTROL_STEPS - beat < left ? CONTROL_STEPS - beat : left;
        if (beat == 0)
            control(self, world);
        if (!huddles_advance(self->huddles, world->stage.scene, self->bipeds, count, steps, error))
            return false;
        for (Agent *agent = world->agents; agent < world->agents + world->agent_count; agent++)
            if (agent->model->physique)
                strider_take_stock(strider_of(agent), steps * PHYSICS_SECONDS);
        left -= steps;
    }
    for (Agent *agent = world->agents; agent < world->agents + world->agent_count; agent++)
        if (agent->model->physique)
            report(agent);
    return true;
}

static void destroy_physique(Physique *physique) {
    Humanoid *self = (Humanoid *)physique;
    controllers_free(&self->controllers);
    huddles_destroy(self->huddles);
    free(self->bipeds);
    free(self->gaits);
    free(self);
}

static bool attach(const Policy *policy, int threads, bool own_way, Model *model, Error *error) {
    Humanoid *self = NULL;
    if (!ALLOCATE(self, 1, error))
        return false;
    self->physique = (Physique){sizeof(Anatomy), move, destroy_physique};
    if (!huddles_create(threads, &self->huddles, error) ||
        !controllers_create(policy, &self->controllers, error) ||
        !(own_way || self->controllers.gait.parameters ||
          FAIL(error, "a flat policy has no gait for another model to steer; use 'humanoid'"))) {
        destroy_physique(&self->physique);
        return false;
    }
    self->navigates =
        own_way && (self->controllers.navigator_count > 0 || self->controllers.flat.parameters);
    model->physique = &self->physique;
    return true;
}

bool humanoid_embody(const Policy *policy, int threads, Model *navigator, Error *error) {
    if (navigator->physique)
        return FAIL(error, "the navigator has a body of its own; choose a model such as orca");
    if (navigator->motion.contact == CONTACT_ORCA)
        navigator->motion.radius = greater(navigator->motion.radius, AVOIDING_RADIUS);
    return attach(policy, threads, false, navigator, error);
}

static void head_onward(Model *model, World *world, const uint32_t *agents, size_t count,
                        int worker) {
    (void)model, (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        Vec2 onward = vec2_direction(preferred_velocity(world, agent), (Vec2){0, 0});
        agent->control = vec2_scale(onward, errand_of(world, agent).speed);
    }
}

static void destroy_model(Model *model) {
    free(model);
}

bool humanoid_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                           Error *error) {
    (void)recipe;
    if (!ALLOCATE(*model, 1, error))
        return false;
    **model = (Model){.motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY,
                                 .max_speed = LONGEST_STRIDE / STEP_SECONDS,
                                 .decision_ticks = 1,
                                 .contact = CONTACT_NONE,
                                 .radius = BODY_ROOM},
                      .decide = head_onward,
                      .destroy = destroy_model};
    if (attach(policy, threads, true, *model, error))
        return true;
    free(*model);
    *model = NULL;
    return false;
}
