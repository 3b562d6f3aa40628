#include "learn/methods/cedrl/imitation.h"

#include "core/memory.h"
#include "learn/methods/cedrl/briefing.h"

// Slower than this, in m/s, a person's velocity says nothing about where they face.
static const double STANDING_SPEED = 0.05;

static const double ASTRAY_DISTANCE = 3; // m, the most along each axis

// A world whose only agent is the learner.
typedef struct {
    World world;
    Random random;
    const Path *path;
    size_t age; // ticks, and so the guide's index in the path until that ends
    Guide guide;
} Episode;

typedef struct {
    Task task;
    ImitationSettings settings;
    Model learner_model;
    Eyesight eyesight;
    Examples examples;
    double fade;
    Episode *episodes; // [task.learner_count]
} Imitation;

static void follow_guide(Episode *episode) {
    Guide *guide = &episode->guide;
    size_t last = episode->path->count - 1;
    guide->body = path_body(episode->path, episode->age < last ? episode->age : last);
    if (vec2_length(guide->body.velocity) > STANDING_SPEED)
        guide->facing = vec2_direction(guide->body.velocity, guide->facing);
}

// Real people are never lost, so a learner that only follows them never learns the way back. This
// moves its start and slows it down. Returns the most by which it may be turned, in radians.
static double lead_astray(const Scene *scene, Random *random, Journey *journey) {
    Vec2 start = journey->start;
    start.x += random_between(random, -ASTRAY_DISTANCE, ASTRAY_DISTANCE);
    start.y += random_between(random, -ASTRAY_DISTANCE, ASTRAY_DISTANCE);
    if (!scene_blocks(scene, journey->start, start))
        journey->start = start;
    journey->first_velocity =
        vec2_scale(journey->first_velocity, greater(random_between(random, -1, 1), 0));
    return M_PI * random_uniform(random);
}

static bool start_episode(Imitation *imitation, Episode *episode, Error *error) {
    Example example =
        imitation->examples.items[random_below(&episode->random, imitation->examples.count)];
    const Replay *replay = example.replay;
    Journey journey = replay->journeys[example.person];
    Vec2 facing =
        vec2_direction(journey.first_velocity,
                       vec2_direction(vec2_sub(journey.goal, journey.start), (Vec2){1, 0}));
    episode->path = &replay->paths.items[example.person];
    episode->age = 0;
    episode->guide.facing = facing;
    follow_guide(episode);

    double noise = imitation->settings.heading_noise;
    double astray_share = imitation->settings.astray_share;
    if (astray_share > 0 && random_uniform(&episode->random) < astray_share)
        noise = lead_astray(replay->scene, &episode->random, &journey);
    Vec2 turn = vec2_from_angle(random_between(&episode->random, -noise, noise));
    journey.first_velocity = vec2_from_frame(journey.first_velocity, turn);
    Stage stage = {.scene = replay->scene,
                   .roadmap = replay->roadmap,
                   .diagonal = replay->diagonal,
                   .replay = replay,
                   .hidden = example.person};
    world_reset(&episode->world, stage, journey.start_tick, random_bits(&episode->random));
    if (!world_add(&episode->world, &imitation->learner_model, &journey, error))
        return false;
    episode->world.agents[0].facing = vec2_from_frame(facing, turn);
    return true;
}

static double guided_ticks(const Imitation *imitation, const Episode *episode) {
    return imitation->fade * (double)(episode->path->count - 1);
}

static bool observe(Imitation *imitation, size_t learner, Observations observations, Error *error) {
    Episode *episode = &imitation->episodes[learner];
    World *world = &episode->world;
    if (!world_gather(world, error))
        return false;
    Agent *agent = &world->agents[0];
    agent->route = roadmap_route(world->stage.roadmap, agent->position, agent->journey.goal);
    bool guided = (double)episode->age < guided_ticks(imitation, episode);
    imitation_observe(world, 0, &imitation->eyesight, guided ? &episode->guide : NULL, observations,
                      learner);
    return true;
}

static bool advance_one_tick(const Imitation *imitation, Episode *episode, Feedback *total,
                             Error *error) {
    World *world = &episode->world;
    const RewardWeights *weights = &imitation->settings.rewards;
    ImitationTick tick = {.agent = &world->agents[0],
                          .guide = &episode->guide,
                          .velocity_before = world->agents[0].velocity,
                          .age = ++episode->age,
                          .duration = episode->path->count - 1};
    if (!world_step(world, error))
        return false;
    follow_guide(episode);
    if (weights->contact > 0) {
        Neighbour nearest;
        if (!world_gather(world, error))
            return false;
        tick.in_contact = grid_nearest(world->grid, tick.agent->position,
                                       2 * imitation->settings.motion.radius, 0, &nearest, 1) > 0;
    }
    Feedback feedback = imitation_feedback(weights, &tick);
    *total = (Feedback){total->reward + feedback.reward, feedback.state};
    return true;
}

static bool begin(Task *task, const Random *streams, double progress, Observations first,
                  Error *error) {
    Imitation *imitation = (Imitation *)task;
    imitation->fade = guide_fade(imitation->settings.first_fade, progress);
    for (size_t learner = 0; learner < task->learner_count; learner++) {
        Episode *episode = &imitation->episodes[learner];
        episode->random = streams[learner];
        if (!start_episode(imitation, episode, error) || !observe(imitation, learner, first, error))
            return false;
    }
    return true;
}

static bool step(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error) {
    Imitation *imitation = (Imitation *)task;
    const Motion *motion = &imitation->settings.motion;
    for (size_t learner = 0; learner < task->learner_count; learner++) {
        Episode *episode = &imitation->episodes[learner];
        episode->world.agents[0].control =
            imitation_control(motion, actions + learner * IMITATION_ACTIONS);
        Feedback *total = &feedback[learner];
        *total = (Feedback){0, EPISODE_CONTINUES};
        for (int tick = 0; tick < motion->decision_ticks && total->state == EPISODE_CONTINUES;
             tick++)
            if (!advance_one_tick(imitation, episode, total, error))
                return false;
        if (total->state != EPISODE_CONTINUES && !start_episode(imitation, episode, error))
            return false;
        if (!observe(imitation, learner, next, error))
            return false;
    }
    return true;
}

static void brief(const Task *task, float *briefings) {
    const Imitation *imitation = (const Imitation *)task;
    for (size_t learner = 0; learner < task->learner_count; learner++) {
        const Episode *episode = &imitation->episodes[learner];
        Standing standing = {.agent = &episode->world.agents[0],
                             .guide = &episode->guide,
                             .path = episode->path,
                             .age = episode->age,
                             .guided_ticks = guided_ticks(imitation, episode)};
        brief_critic(&standing, &imitation->settings.rewards,
                     briefings + learner * BRIEFING_FEATURES);
    }
}

static void destroy(Task *task) {
    Imitation *imitation = (Imitation *)task;
    for (size_t learner = 0; learner < task->learner_count; learner++)
        world_free(&imitation->episodes[learner].world);
    free(imitation->episodes);
    free(imitation->examples.items);
    free(imitation);
}

bool imitation_task_create(const ImitationSettings *settings, const Replay *replays,
                           size_t replay_count, size_t learner_count, Task **task, Error *error) {
    Imitation *imitation = NULL;
    *task = NULL;
    if (!ALLOCATE(imitation, 1, error))
        return false;
    *imitation = (Imitation){
        .task = {.shape = imitation_shape(),
                 .action_count = IMITATION_ACTIONS,
                 .briefing_size = settings->briefed_critic ? BRIEFING_FEATURES : 0,
                 .begin = begin,
                 .brief = brief,
                 .step = step,
                 .destroy = destroy},
        .settings = *settings,
        .learner_model = {.motion = settings->motion, .memory_size = sizeof(GlanceMemory)},
        .eyesight = imitation_eyesight(settings->goal_range),
    };
    bool ok = examples_collect(replays, replay_count, settings->holdout, EXAMPLES_FOR_TRAINING,
                               &imitation->examples, error) &&
              ALLOCATE(imitation->episodes, learner_count, error);
    while (ok && imitation->task.learner_count < learner_count)
        ok = world_create(&imitation->episodes[imitation->task.learner_count++].world, 1, error);
    if (ok)
        *task = &imitation->task;
    else
        destroy(&imitation->task);
    return ok;
}
