// The task in which learners share worlds, and what PPO makes of its states.
#include "core/memory.h"
#include "learn/methods/steering/arena.h"
#include "learn/ppo/loss.h"
#include "tests/learn/methods/steering/workshop.h"
#include "tests/support/support.h"

enum { LEARNERS = 16, WIDEST = 128 };

// A task, and the rows of its latest step.
typedef struct {
    Task *task;
    float features[LEARNERS * WIDEST];
    Feedback feedback[LEARNERS];
} Session;

static Error error;

static PracticeSettings settings_of(Recipe *recipe) {
    PracticeSettings settings;
    assert_ok(practice_settings_read(recipe, 1, &settings, &error), error);
    return settings;
}

static void begin(Session *session, size_t first_learner) {
    Random streams[LEARNERS];
    for (size_t i = 0; i < LEARNERS; i++)
        streams[i] = random_stream(1, "episodes", first_learner + i);
    assert_ok(session->task->begin(session->task, streams, 1,
                                   (Observations){.features = session->features}, &error),
              error);
}

static void open_session(Session *session, Recipe recipe, size_t first_learner, size_t learners) {
    PracticeSettings settings = settings_of(&recipe);
    Reward *reward = NULL;
    assert_ok(reward_from_recipe(&recipe, &reward, &error) &&
                  practice_task_create(&settings, reward, learners, &session->task, &error),
              error);
    ck_assert_uint_le(session->task->shape.features, WIDEST);
    begin(session, first_learner);
}

// Full speed, turning towards the target, whose direction leads the agent's own five numbers.
static void head_for_target(const float *row, size_t features, float *actions) {
    actions[0] = 1;
    actions[1] = (float)clamp(2 * atan2f(row[features - 4], row[features - 5]), -1, 1);
}

static void step(Session *session) {
    Task *task = session->task;
    float actions[LEARNERS][2];
    for (size_t i = 0; i < task->learner_count; i++)
        head_for_target(session->features + i * task->shape.features, task->shape.features,
                        actions[i]);
    assert_ok(task->step(task, actions[0], session->feedback,
                         (Observations){.features = session->features}, &error),
              error);
}

START_TEST(episodes_end_as_the_task_promises) {
    size_t busy[2] = {0};
    for (int respawn = 0; respawn < 2; respawn++) {
        Session session;
        open_session(&session,
                     tiny_recipe("scenes=random:16 layouts=4 group=16 time_limit=6 respawn=%s",
                                 respawn ? "yes" : "no"),
                     0, LEARNERS);
        size_t seen[EPISODE_IDLE + 1] = {0}, ages[LEARNERS] = {0};
        EpisodeState before[LEARNERS] = {0};
        for (int decision = 0; decision < 400; decision++) {
            step(&session);
            for (size_t i = 0; i < LEARNERS; i++) {
                Feedback feedback = session.feedback[i];
                size_t features = session.task->shape.features;
                const float *onward = session.features + (i + 1) * features - 5;
                seen[feedback.state]++;
                busy[respawn] += decision < 70 && feedback.state != EPISODE_IDLE;
                ages[i] += feedback.state != EPISODE_IDLE;
                ck_assert(before[i] != EPISODE_TIMED_OUT || feedback.state == EPISODE_IDLE);
                ck_assert(feedback.state != EPISODE_IDLE || (feedback.reward == 0 && !ages[i]));
                ck_assert((feedback.reward > 5) == (feedback.state == EPISODE_SUCCEEDED));
                if (feedback.state == EPISODE_TIMED_OUT)
                    ck_assert(ages[i] == 75 && hypotf(onward[0], onward[1]) > 1.99);
                ages[i] *= feedback.state == EPISODE_CONTINUES;
                before[i] = feedback.state;
            }
        }
        ck_assert(seen[EPISODE_SUCCEEDED] && seen[EPISODE_TIMED_OUT] && seen[EPISODE_IDLE]);
        session.task->destroy(session.task);
    }
    ck_assert_uint_gt(busy[1], busy[0]);
}
END_TEST

START_TEST(a_group_depends_on_neither_other_groups_nor_the_past) {
    Recipe recipe = tiny_recipe("scenes=circle:1-8,corridor:2-5 layouts=4 group=8 time_limit=5 "
                                "stack=2 stack_own=no");
    Session both, second;
    open_session(&both, recipe, 0, LEARNERS);
    open_session(&second, recipe, 8, 8);
    for (int decision = 0; decision < 30; decision++)
        step(&both);
    begin(&both, 0);
    size_t half = 8 * both.task->shape.features;
    for (int decision = 0; decision < 200; decision++) {
        step(&both);
        step(&second);
        ck_assert_mem_eq(both.features + half, second.features, half * sizeof(float));
        ck_assert_mem_eq(both.feedback + 8, second.feedback, 8 * sizeof(Feedback));
    }
    both.task->destroy(both.task);
    second.task->destroy(second.task);
}
END_TEST

START_TEST(a_curriculum_opens_fuller_layouts_as_it_goes) {
    Recipe recipe = tiny_recipe("scenes=circle:2-10 layouts=9 group=10 curriculum=0.5");
    PracticeSettings settings = settings_of(&recipe);
    LayoutPool pool;
    Random random = random_stream(1, "draws", 0);
    assert_ok(layout_pool_create(&settings.syllabus, &pool, &error), error);
    const size_t fullest[] = {2, 6, 10, 10};
    for (size_t quarter = 0; quarter < COUNT_OF(fullest); quarter++) {
        uint32_t counts = 0;
        for (int draw = 0; draw < 200; draw++) {
            const TrainingLayout *layout = NULL;
            assert_ok(layout_pool_draw(&pool, (double)quarter / 4, &random, &layout, &error),
                      error);
            counts |= 1U << layout->scenario.entrant_count;
        }
        ck_assert_uint_eq(counts, (2U << fullest[quarter]) - 4);
    }
    layout_pool_free(&pool);
}
END_TEST

typedef struct {
    Model model;
    const SteeringParts *parts;
} Scripted;

// Any difference between two observations shows in these actions.
static void decide_one(const SteeringParts *parts, World *world, uint32_t agent, float *actions) {
    float row[WIDEST], sum = 0;
    size_t features = steering_shape(parts).features;
    steering_observe(parts, world, agent, row);
    head_for_target(row, features, actions);
    for (size_t i = 0; i < features; i++)
        sum += row[i];
    actions[0] = 0.7F + 0.3F * sinf(sum);
}

static void decide_in_step(Model *model, World *world, const uint32_t *agents, size_t count,
                           int worker) {
    (void)worker;
    const SteeringParts *parts = ((Scripted *)model)->parts;
    for (size_t i = 0; i < count; i++) {
        float actions[2];
        decide_one(parts, world, agents[i], actions);
        steering_act(parts, world, &world->agents[agents[i]], actions);
    }
}

START_TEST(training_moves_a_crowd_exactly_as_a_simulation_does) {
    Recipe recipe = tiny_recipe("scenes=crossway:16 group=16 stack=2 stack_own=no");
    PracticeSettings settings = settings_of(&recipe);
    const SteeringParts *parts = &settings.parts;
    Model plain = {.motion = parts->motion, .memory_size = steering_memory_size(parts)};
    Scripted models[2] = {{plain, parts}, {plain, parts}};
    models[1].model.decide = decide_in_step;
    LayoutPool pool;
    Arena arenas[2] = {0};
    assert_ok(layout_pool_create(&settings.syllabus, &pool, &error), error);
    for (int k = 0; k < 2; k++) {
        Random random = random_stream(1, "crowd", 0);
        const TrainingLayout *layout = NULL;
        assert_ok(layout_pool_draw(&pool, 1, &random, &layout, &error) &&
                      arena_open(&arenas[k], layout, 1, &error),
                  error);
        for (size_t i = 0; i < LEARNERS; i++)
            assert_ok(arena_admit(&arenas[k], &settings, &models[k].model,
                                  layout->scenario.entrants[i].journey, i, &random, &error),
                      error);
    }
    World *trained = &arenas[0].world, *simulated = &arenas[1].world;
    for (int decision = 0; decision < 100; decision++) {
        float actions[LEARNERS][2];
        assert_ok(world_gather(trained, &error), error);
        for (uint32_t i = 0; i < LEARNERS; i++)
            decide_one(parts, trained, i, actions[i]);
        assert_ok(arena_advance(&arenas[0], parts, actions[0], &error), error);
        while (simulated->tick < trained->tick)
            assert_ok(world_step(simulated, &error), error);
    }
    for (size_t i = 0; i < LEARNERS; i++) {
        const Agent *agent = &trained->agents[i];
        ck_assert_double_gt(vec2_distance(agent->position, agent->journey.start), 3);
        ck_assert_double_eq(vec2_distance(agent->position, simulated->agents[i].position), 0);
    }
    arena_free(&arenas[0]);
    arena_free(&arenas[1]);
    layout_pool_free(&pool);
}
END_TEST

START_TEST(a_time_out_bootstraps_and_an_idle_step_teaches_nothing) {
    const Feedback feedback[] = {
        {1, EPISODE_CONTINUES}, {2, EPISODE_TIMED_OUT}, {0, EPISODE_IDLE}, {3, EPISODE_SUCCEEDED}};
    const float values[] = {10, 20, 40, 80, 160};
    float advantages[4];
    estimate_advantages(feedback, values, 4, 1, 0.5, 1, advantages);
    ck_assert_mem_eq(advantages, ((float[]){1 + 0.5F * 22 - 10, 2 + 20 - 20, 0, 3 - 80}),
                     sizeof advantages);
}
END_TEST

START_TEST(the_perception_reward_is_the_papers_sum) {
    Recipe recipe = tiny_recipe("speed_exponent=3");
    Reward *reward = NULL;
    assert_ok(reward_from_recipe(&recipe, &reward, &error), error);
    Agent agent = {.velocity = {0, 0.83}};
    // A second is twelve of the paper's steps.
    Stride stride = {.agent = &agent, .traits = {1.33}, .seconds = 1, .progress = 0.6};
    double walking = 0.6 - 12 * (0.75 * 0.125 + 0.005);
    ck_assert_double_eq_tol(reward->judge(reward, &stride).reward, walking, 1e-5);
    stride.person_ticks = TICKS_PER_SECOND;
    stride.arrived = true;
    ck_assert_double_eq_tol(reward->judge(reward, &stride).reward, walking + 10 - 12 * 0.05, 1e-5);
    free(reward);
}
END_TEST

Suite *steering_task_suite(void) {
    return SUITE_OF("steering_task", episodes_end_as_the_task_promises,
                    a_group_depends_on_neither_other_groups_nor_the_past,
                    a_curriculum_opens_fuller_layouts_as_it_goes,
                    training_moves_a_crowd_exactly_as_a_simulation_does,
                    a_time_out_bootstraps_and_an_idle_step_teaches_nothing,
                    the_perception_reward_is_the_papers_sum);
}
