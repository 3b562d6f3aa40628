#include "learn/methods/ccp/pacing.h"

#include "core/memory.h"

enum { ONLY_AGENT = 0 };

typedef struct {
    World world;
    Random random;
    bool timed_out; // in the last step
} Learner;

typedef struct {
    Task task;
    PacingSettings settings;
    Model *walker;
    Examples examples;
    Learner *learners;
} Pacing;

static bool start_episode(const Pacing *pacing, Learner *learner, Error *error) {
    Example example =
        pacing->examples.items[random_below(&learner->random, pacing->examples.count)];
    const Replay *replay = example.replay;
    Journey journey = replay->journeys[example.person];
    journey.travel_time = 0;
    Stage stage = {replay->scene, replay->roadmap, replay->diagonal, replay, example.person};
    world_reset(&learner->world, stage, journey.start_tick, random_bits(&learner->random));
    learner->timed_out = false;
    return world_add(&learner->world, pacing->walker, &journey, error) &&
           world_gather(&learner->world, error);
}

// Walks until the next profile is due. The reward is the mean over the ticks, so that walking and
// standing by turns does not pass for a steady pace.
static bool hold_profile(const PacingSettings *settings, World *world, Feedback *feedback,
                         Error *error) {
    const Controller *controller = &settings->controller;
    const Agent *agent = &world->agents[ONLY_AGENT];
    int64_t ticks = 0;
    double cost = 0;
    bool arrived = false;
    while (ticks < controller->profile_ticks && !arrived) {
        if (!world_step(world, error) || !world_gather(world, error))
            return false;
        double speed = vec2_length(agent->velocity);
        double miss =
            speed - diagram_speed(&controller->diagram, density_at_agent(world, ONLY_AGENT));
        Vec2 onward =
            vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
        cost +=
            miss * miss + settings->detour_penalty * (speed - vec2_dot(agent->velocity, onward));
        ticks++;
        arrived = world->tick - agent->journey.start_tick >= TICKS_PER_SECOND &&
                  vec2_distance(agent->position, agent->journey.goal) <= ARRIVAL_RADIUS;
    }
    bool late =
        (double)(world->tick - agent->journey.start_tick) * TICK_SECONDS >= settings->time_limit;
    *feedback = (Feedback){(float)(-cost / (double)ticks), arrived ? EPISODE_SUCCEEDED
                                                           : late  ? EPISODE_TIMED_OUT
                                                                   : EPISODE_CONTINUES};
    return true;
}

static void observe(const Pacing *pacing, size_t learner, Observations observations) {
    controller_observe(&pacing->settings.controller, &pacing->learners[learner].world, ONLY_AGENT,
                       observations.features + learner * CONTROLLER_FEATURES);
}

static bool begin(Task *task, const Random *streams, double progress, Observations first,
                  Error *error) {
    (void)progress;
    Pacing *pacing = (Pacing *)task;
    for (size_t i = 0; i < task->learner_count; i++) {
        pacing->learners[i].random = streams[i];
        if (!start_episode(pacing, &pacing->learners[i], error))
            return false;
        observe(pacing, i, first);
    }
    return true;
}

static bool step(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error) {
    Pacing *pacing = (Pacing *)task;
    for (size_t i = 0; i < task->learner_count; i++, actions += CONTROLLER_ACTIONS) {
        Learner *learner = &pacing->learners[i];
        feedback[i] = (Feedback){0, EPISODE_IDLE};
        if (!learner->timed_out) {
            controller_act(&pacing->settings.controller, &learner->world.agents[ONLY_AGENT],
                           actions);
            if (!hold_profile(&pacing->settings, &learner->world, &feedback[i], error))
                return false;
        }
        learner->timed_out = feedback[i].state == EPISODE_TIMED_OUT;
        if (feedback[i].state != EPISODE_CONTINUES && !learner->timed_out &&
            !start_episode(pacing, learner, error))
            return false;
        observe(pacing, i, next);
    }
    return true;
}

static void destroy(Task *task) {
    Pacing *pacing = (Pacing *)task;
    for (size_t i = 0; pacing->learners && i < task->learner_count; i++)
        world_free(&pacing->learners[i].world);
    pacing->walker->destroy(pacing->walker);
    free(pacing->examples.items);
    free(pacing->learners);
    free(pacing);
}

bool pacing_task_create(const PacingSettings *settings, Model *walker, const Replay *replays,
                        size_t replay_count, size_t learner_count, Task **task, Error *error) {
    Pacing *pacing = NULL;
    *task = NULL;
    if (!ALLOCATE(pacing, 1, error)) {
        walker->destroy(walker);
        return false;
    }
    *pacing = (Pacing){
        .task = {.shape = {.features = CONTROLLER_FEATURES},
                 .action_count = CONTROLLER_ACTIONS,
                 .learner_count = learner_count,
                 .begin = begin,
                 .step = step,
                 .destroy = destroy},
        .settings = *settings,
        .walker = walker,
    };
    bool ok = examples_collect(replays, replay_count, settings->holdout, EXAMPLES_FOR_TRAINING,
                               &pacing->examples, error) &&
              ALLOCATE(pacing->learners, learner_count, error);
    for (size_t i = 0; ok && i < learner_count; i++)
        ok = world_create(&pacing->learners[i].world, 1, error);
    if (ok)
        *task = &pacing->task;
    else
        destroy(&pacing->task);
    return ok;
}
