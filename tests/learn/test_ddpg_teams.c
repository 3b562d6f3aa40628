// MADDPG and separate networks, on a game for pairs.
#include "core/memory.h"
#include "learn/ddpg/ddpg.h"
#include "tests/learn/toy_training.h"
#include "tests/support/support.h"

enum { PLAYERS = 12 };

// Each sees a cue. The first of a pair should play half of it, and the second the opposite. A
// player's reward also holds two things that it cannot see: how its partner plays, and the weather.
typedef struct {
    Task task;
    Random random[PLAYERS];
    float cues[PLAYERS], weather[PLAYERS];
} Game;

static void deal(Game *game, Observations seen) {
    for (size_t i = 0; i < game->task.learner_count; i++) {
        seen.features[i] = game->cues[i] = random_between(&game->random[i], -1, 1);
        game->weather[i] = random_between(&game->random[i], -0.5, 0.5);
    }
}

static bool begin(Task *task, const Random *streams, double progress, Observations first,
                  Error *error) {
    (void)progress, (void)error;
    memcpy(((Game *)task)->random, streams, task->learner_count * sizeof *streams);
    deal((Game *)task, first);
    return true;
}

static bool step(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error) {
    (void)error;
    Game *game = (Game *)task;
    for (size_t i = 0; i < task->learner_count; i++) {
        float miss = actions[i] - (i % 2 ? -0.5F : 0.5F) * game->cues[i];
        // Episodes end at different times for the two, which must not put their memories out of
        // step.
        bool ends = random_uniform(&game->random[i]) < 0.5;
        feedback[i] = (Feedback){game->weather[i] + actions[i ^ 1] - 2 * miss * miss,
                                 !ends                 ? EPISODE_CONTINUES
                                 : fabsf(miss) < 0.15F ? EPISODE_SUCCEEDED
                                                       : EPISODE_FAILED};
    }
    deal(game, next);
    return true;
}

static void brief(const Task *task, float *briefings) {
    memcpy(briefings, ((const Game *)task)->weather, task->learner_count * sizeof *briefings);
}

static void destroy(Task *task) {
    free(task);
}

static bool create_game(const TaskFactory *factory, size_t learner_count, Task **task,
                        Error *error) {
    (void)factory;
    Game *game = NULL;
    if (!ALLOCATE(game, 1, error))
        return false;
    game->task = (Task){.shape.features = 1,
                        .action_count = 1,
                        .learner_count = learner_count,
                        .briefing_size = 1,
                        .begin = begin,
                        .step = step,
                        .brief = brief,
                        .destroy = destroy};
    *task = &game->task;
    return true;
}

static const DdpgForm MADDPG = {DDPG_MULTI_AGENT, .team_size = 2, .separate = true};

static bool create(DdpgForm form, TrainerSetup setup, Trainer **trainer, Error *error) {
    static const char TEXT[] =
        "learners = 12\nbuffer_size = 240\nreplay_size = 1500\nbatch_size = 48\nupdates = 40\n"
        "learning_rate = 0.01\ncritic_rate = 0.02\ntarget_rate = 0.05\ndiscount = 0.2\n"
        "exploration = 1\nfinal_exploration = 0\nnoise = 0.5\nhidden = 24\n";
    static const TaskFactory GAMES = {.create = create_game, .group = 2};
    Recipe recipe;
    setup.recipe = &recipe;
    setup.ranks = SINGLE_RANK;
    setup.seed = 1;
    return recipe_parse(TEXT, "game", &recipe, error) &&
           ddpg_create(&setup, &GAMES, form, trainer, error);
}

static Trainer *game_trainer(DdpgForm form, TrainerSetup setup) {
    Trainer *trainer = NULL;
    Error error;
    assert_ok(create(form, setup, &trainer, &error), error);
    return trainer;
}

static CurvePoints last_curves(DdpgForm form) {
    Trainer *trainer = game_trainer(form, (TrainerSetup){.threads = 1});
    CurvePoints curves = train_until(trainer, TOY_ITERATIONS);
    trainer->destroy(trainer);
    return curves;
}

START_TEST(a_central_critic_explains_what_a_lone_one_cannot) {
    CurvePoints central = last_curves(MADDPG);
    CurvePoints lone = last_curves((DdpgForm){DDPG_PLAIN, .team_size = 2, .separate = true});
    ck_assert_double_gt(curve(central, "success"), 0.9);
    // The weather's variance alone is 1 / 12, and the partner's play has more.
    ck_assert_double_gt(curve(lone, "value_loss"), 0.16);
    ck_assert_double_lt(curve(central, "value_loss"), 0.02);
    ck_assert_double_ne(curve(central, "reward_1"), curve(central, "reward_2"));
}
END_TEST

START_TEST(one_shared_actor_cannot_play_both_parts) {
    ck_assert_double_lt(curve(last_curves((DdpgForm){DDPG_MULTI_AGENT, .team_size = 2}), "success"),
                        0.5);
}
END_TEST

static Saved briefly_trained(DdpgForm form, int threads) {
    Trainer *trainer = game_trainer(form, (TrainerSetup){.threads = threads});
    train_until(trainer, 1);
    return finish(trainer);
}

START_TEST(every_seat_is_restored_and_threads_change_only_the_rounding) {
    DdpgForm form = {_i ? DDPG_TWIN_DELAYED : DDPG_MULTI_AGENT, .team_size = 2, .separate = true};
    Saved one = briefly_trained(form, 1), three = briefly_trained(form, 3);
    Saved restored = finish(game_trainer(form, (TrainerSetup){.threads = 1,
                                                              .start = &one.policy,
                                                              .checkpoint = &one.checkpoint,
                                                              .resuming = true}));
    ck_assert_uint_eq(one.policy.part_count, 2);
    Digest saved = policy_checksum(&one.checkpoint), again = policy_checksum(&restored.checkpoint);
    ck_assert_str_eq(saved.hex, again.hex);
    const PolicyPart *second = policy_find(&one.policy, "actor_2");
    for (size_t i = 0; i < second->count; i++) {
        ck_assert_float_eq(policy_find(&restored.policy, "actor_2")->values[i], second->values[i]);
        ck_assert_float_eq_tol(policy_find(&three.policy, "actor_2")->values[i], second->values[i],
                               5e-3);
    }
    saved_free(&one);
    saved_free(&three);
    saved_free(&restored);
}
END_TEST

START_TEST(impossible_teams_are_refused) {
    const struct {
        DdpgForm form;
        const char *message;
    } cases[] = {
        {{.variant = DDPG_MULTI_AGENT}, "needs teams"},
        {{.team_size = 5}, "a multiple of 5"},
        {{.team_size = 12, .separate = true}, "at most 6"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Trainer *trainer = NULL;
        Error error;
        ck_assert(!create(cases[i].form, (TrainerSetup){.threads = 1}, &trainer, &error));
        assert_contains(error.message, cases[i].message);
    }
}
END_TEST

Suite *ddpg_teams_suite(void) {
    Suite *suite = SUITE_OF("ddpg_teams", a_central_critic_explains_what_a_lone_one_cannot,
                            one_shared_actor_cannot_play_both_parts, impossible_teams_are_refused);
    suite_add_loop(suite, "ddpg_teams", every_seat_is_restored_and_threads_change_only_the_rounding,
                   2);
    return suite;
}
