#include "learn/methods/cedrl/briefing.h"
#include "learn/methods/cedrl/imitation.h"
#include "tests/support/street.h"
#include "tests/support/support.h"

static const ImitationSettings PAPER = {
    .motion = {.dynamics = DYNAMICS_POLAR_ACCELERATION,
               .max_speed = 2.25,
               .decision_ticks = 5,
               .contact = CONTACT_ORCA,
               .radius = 0.125,
               .horizon = 2,
               .wall_horizon = 2,
               .range = 5,
               .max_neighbours = 10},
    .rewards = {.goal = 0.5,
                .goal_radius = 1.5,
                .goal_earliest = 0.8,
                .wall = 0.5,
                .imitation = 0.005,
                .jolt = 0.001},
    .first_fade = 0.75,
};

enum { NEWEST_GUIDE = GLANCE_FEATURES + OWN_FEATURES, NEWEST_RAYS = NEWEST_GUIDE + GUIDE_FEATURES };

typedef struct {
    int decisions, guided, saw_someone;
    double reward;
    EpisodeState ending;
} Played;

// One episode of the first person, with the same actions throughout.
static Played play(const Street *street, ImitationSettings settings, double progress, float push) {
    Error error;
    Task *task = NULL;
    settings.holdout = (Holdout){.start = 0.01, .share = 1};
    assert_ok(imitation_task_create(&settings, &street->replay, 1, 1, &task, &error), error);
    float features[STACKED_GLANCES * GLANCE_FEATURES];
    uint32_t grids[STACKED_GLANCES * GLANCE_GRIDS * IMITATION_GRID_SIDE];
    Observations seen = {features, grids};
    Random stream = random_stream(1, "test", 0);
    assert_ok(task->begin(task, &stream, progress, seen, &error), error);
    Played played = {0};
    while (played.ending == EPISODE_CONTINUES) {
        played.guided += features[NEWEST_GUIDE + GUIDE_FEATURES - 1] > 0;
        for (size_t ray = 0; ray < IMITATION_RAYS; ray++)
            played.saw_someone += features[NEWEST_RAYS + ray * RAY_FEATURES + RAY_HIT_PERSON] > 0;
        Feedback feedback;
        assert_ok(task->step(task, (float[]){push, 0}, &feedback, seen, &error), error);
        played.decisions++;
        played.reward += feedback.reward;
        played.ending = feedback.state;
    }
    task->destroy(task);
    return played;
}

static const Walk WALKS[] = {{2, 10, {0, 0}, {10, 0}}, {3, 10, {10, 1.5}, {0, 1.5}}};

START_TEST(a_perfect_copy_earns_the_full_reward) {
    Street street;
    street_record(&street, WALKS, 1);
    street_open(&street, NULL, 0.5);
    Played played = play(&street, PAPER, 0, 0);
    // Within 1.5 m of the goal after 8.5 s, which is during the 213th tick.
    ck_assert_int_eq(played.ending, EPISODE_SUCCEEDED);
    ck_assert_int_eq(played.decisions, 43);
    ck_assert_double_eq_tol(played.reward, 213 * 0.005 * 0.5 + 0.5, 2e-3);
    ck_assert_msg(played.saw_someone == 0, "a learner must not see its own person");
    street_free(&street);
}
END_TEST

START_TEST(the_guide_is_observed_only_until_it_fades) {
    Street street;
    street_record(&street, WALKS, 2);
    street_open(&street, NULL, 0.5);
    Played early = play(&street, PAPER, 0, -0.05f), late = play(&street, PAPER, 0.9, -0.05f);
    ck_assert_int_eq(early.ending, EPISODE_FAILED);
    ck_assert_int_eq(early.decisions, 50);
    // Three quarters of the decisions, less the first, at which the learner is exactly on the
    // guide.
    ck_assert_int_eq(early.guided, 37);
    ck_assert_int_eq(late.guided, 0);
    ck_assert_int_gt(late.saw_someone, 0);
    ck_assert_double_eq(early.reward, late.reward);
    street_free(&street);
}
END_TEST

START_TEST(overtime_pays_a_late_learner_for_the_goal_alone) {
    Street street;
    street_record(&street, WALKS, 1);
    street_open(&street, NULL, 0.5);
    ImitationSettings settings = PAPER;
    settings.motion.dynamics = DYNAMICS_POLAR_VELOCITY;
    const float half_speed = 0.5F / 2.25F;
    Played cut = play(&street, settings, 0, half_speed);
    settings.rewards.overtime = 14;
    Played late = play(&street, settings, 0, half_speed), standing = play(&street, settings, 0, 0);
    ck_assert_int_eq(cut.ending, EPISODE_FAILED);
    // It comes within 1.5 m after 17 s, when half of the overtime is gone.
    ck_assert_int_eq(late.ending, EPISODE_SUCCEEDED);
    double quality = 0.25 * (1 - sqrt(0.5 / 2.25)) + 0.5 * (1 - sqrt(1.5 / 5)) + 0.25;
    ck_assert_double_eq_tol(late.reward - cut.reward, 0.5 * quality / 2, 2e-3);
    ck_assert_int_eq(standing.ending, EPISODE_FAILED);
    ck_assert_int_eq(standing.decisions, 5 * (10 + 14));
    street_free(&street);
}
END_TEST

enum { STARTERS = 200, ROW = STACKED_GLANCES * GLANCE_FEATURES };

typedef struct {
    float features[STARTERS][ROW], briefings[STARTERS][BRIEFING_FEATURES];
} Start;

// What many learners and their critic are given as they set out after the first walk.
static const Start *start(ImitationSettings settings, double progress) {
    static Start given;
    static uint32_t grids[STARTERS * STACKED_GLANCES * GLANCE_GRIDS * IMITATION_GRID_SIDE];
    Street street;
    street_record(&street, WALKS, 1);
    street_open(&street, NULL, 0.5);
    Random streams[STARTERS];
    for (size_t i = 0; i < STARTERS; i++)
        streams[i] = random_stream(1, "test", i);
    Error error;
    Task *task = NULL;
    settings.briefed_critic = true;
    assert_ok(imitation_task_create(&settings, &street.replay, 1, STARTERS, &task, &error), error);
    assert_ok(task->begin(task, streams, progress, (Observations){*given.features, grids}, &error),
              error);
    ck_assert_uint_eq(task->briefing_size, BRIEFING_FEATURES);
    task->brief(task, *given.briefings);
    task->destroy(task);
    street_free(&street);
    return &given;
}

START_TEST(some_start_astray_and_after_the_fade_only_the_critic_knows) {
    enum { BRIEFED_OFFSET = 7 };
    ImitationSettings settings = PAPER;
    settings.astray_share = 0.25;
    const Start *guided = start(settings, 0);
    int astray = 0, known = 0;
    for (size_t i = 0; i < STARTERS; i++)
        astray += guided->features[i][NEWEST_RAYS - 1] > 0;
    ck_assert_int_le(abs(astray - STARTERS / 4), 20);

    const Start *faded = start(settings, 0.9);
    for (size_t i = 0; i < STARTERS; i++) {
        for (size_t k = NEWEST_GUIDE; k < NEWEST_RAYS; k++)
            ck_assert_float_eq(faded->features[i][k], 0);
        known += faded->briefings[i][BRIEFED_OFFSET] != 0;
    }
    ck_assert_int_eq(known, astray);
}
END_TEST

START_TEST(the_goal_range_replaces_the_size_of_the_scene) {
    enum { GOAL_DISTANCE = 2 };
    ImitationSettings settings = PAPER;
    ck_assert_float_eq_tol(start(settings, 0)->features[0][GOAL_DISTANCE], 4, 1e-4);
    settings.goal_range = 20;
    ck_assert_float_eq_tol(start(settings, 0)->features[0][GOAL_DISTANCE], 2, 1e-4);
}
END_TEST

START_TEST(walking_into_a_wall_ends_the_episode) {
    Street street;
    street_record(&street, WALKS, 1);
    street_open(&street, "POLYGON((4 -1, 5 -1, 5 1, 4 1, 4 -1))", 0);
    ImitationSettings reckless = PAPER;
    reckless.motion.contact = CONTACT_NONE;
    Played played = play(&street, reckless, 0, 0);
    ck_assert_int_eq(played.ending, EPISODE_FAILED);
    ck_assert_int_eq(played.decisions, 20);
    ck_assert_double_eq_tol(played.reward, -0.5, 2e-3);
    street_free(&street);
}
END_TEST

START_TEST(quality_follows_the_formula) {
    Model model = {.motion = PAPER.motion};
    Agent agent = {.model = &model, .position = {1.25, 0}, .velocity = {0, 1}, .facing = {0, 1}};
    Guide guide = {.body = {.velocity = {1.25, 0}}, .facing = {1, 0}};
    double expected = 0.25 * (1 - 1.0 / 3) + 0.5 * (1 - 0.5) + 0.25 * (1 - sqrt(0.5));
    ck_assert_double_eq_tol(imitation_quality(&agent, &guide), expected, 1e-12);
}
END_TEST

START_TEST(the_fade_falls_in_twenty_stages) {
    ck_assert_double_eq(guide_fade(0.75, 0.099), 0.75);
    ck_assert_double_gt(guide_fade(0.75, 0.859), 0);
    ck_assert_double_eq(guide_fade(0.75, 0.86), 0);
    int steps = 0;
    for (int i = 0; i < 1000; i++) {
        double drop = guide_fade(0.75, i / 1000.0) - guide_fade(0.75, (i + 1) / 1000.0);
        ck_assert(drop == 0 || fabs(drop - 0.75 / 20) < 1e-12);
        steps += drop > 0;
    }
    ck_assert_int_eq(steps, 20);
}
END_TEST

START_TEST(a_replay_holds_everyone_present) {
    Street street;
    street_record(&street, (Walk[]){WALKS[1], WALKS[0]}, 2);
    street_open(&street, NULL, 0);
    const size_t present[][2] = {{49, 0}, {50, 1}, {75, 2}, {300, 2}, {301, 1}, {326, 0}};
    for (size_t i = 0; i < 6; i++)
        ck_assert_uint_eq(replay_frame(&street.replay, (int64_t)present[i][0]).count,
                          present[i][1]);
    ReplayFrame frame = replay_frame(&street.replay, 100);
    ck_assert_uint_eq(street.replay.tracks[frame.people[1]], 0);
    ck_assert_double_eq_tol(frame.bodies[1].position.x, 9, 1e-9);
    ck_assert_double_eq_tol(frame.bodies[1].velocity.x, -1, 1e-9);
    street_free(&street);
}
END_TEST

Suite *imitation_suite(void) {
    return SUITE_OF("imitation", a_perfect_copy_earns_the_full_reward,
                    the_guide_is_observed_only_until_it_fades,
                    overtime_pays_a_late_learner_for_the_goal_alone,
                    some_start_astray_and_after_the_fade_only_the_critic_knows,
                    the_goal_range_replaces_the_size_of_the_scene,
                    walking_into_a_wall_ends_the_episode, quality_follows_the_formula,
                    the_fade_falls_in_twenty_stages, a_replay_holds_everyone_present);
}
