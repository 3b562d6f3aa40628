#include "core/memory.h"
#include "tests/learn/methods/steering/workshop.h"
#include "tests/support/street.h"
#include "tests/support/support.h"

#define LEARN                                                                                      \
    "footfall learn --recipe lee --name p --threads 1 --set scenes=circle:1-4 --set learners=4 "   \
    "--set buffer_size=64 --set updates=2 "

// The reward for a stride 0.6 m from someone's centre, which leaves a gap of 0.1 m.
static double reward_of(const char *recipe_text, Vec2 control, Stride stride) {
    Street street = {0};
    street_record(&street, (Walk[]){{0, 1, {0.6, 0}, {0.6, 0}}}, 1);
    street_open(&street, NULL, 0);
    SteeringParts parts = {.motion.radius = 0.25};
    Model model = {.motion = parts.motion};
    Recipe recipe;
    Reward *reward = NULL;
    World world;
    Error error;
    assert_ok(recipe_parse(recipe_text, "test", &recipe, &error) &&
                  reward_from_recipe(&recipe, &reward, &error) && world_create(&world, 1, &error),
              error);
    world_reset(&world, (Stage){&street.scene, street.replay.roadmap, 10, &street.replay, NO_BODY},
                0, 1);
    assert_ok(world_add(&world, &model, &(Journey){.goal = {5, 0}}, &error) &&
                  world_gather(&world, &error),
              error);
    world.agents[0].control = control;
    stride.parts = &parts;
    stride.world = &world;
    stride.agent = world.agents;
    Feedback feedback = reward->judge(reward, &stride);
    ck_assert_int_eq(feedback.state, stride.arrived ? EPISODE_SUCCEEDED : EPISODE_CONTINUES);
    free(reward);
    world_free(&world);
    street_free(&street);
    return feedback.reward;
}

START_TEST(the_reward_is_the_papers_unless_the_recipe_adds_to_it) {
    const char *paper = "reward = lee\n";
    Stride clear = {.progress = 0.1, .arrived = true};
    Stride bumped = {.progress = 0.1, .person_ticks = 3, .wall_ticks = 1};
    ck_assert_double_eq_tol(reward_of(paper, (Vec2){0.1, 0.5}, clear), 0.4, 1e-6);
    ck_assert_double_eq_tol(reward_of(paper, (Vec2){2, -1}, bumped),
                            0.4 - 3 - 4 * 0.5 - (1 - M_PI / 4), 1e-6);
    const char *more = "reward = lee\narrival_reward = 10\ncloseness_penalty = 1\nwanted_room = "
                       "0.4\nsway_penalty = 2\ndawdling_penalty = 3\n";
    ck_assert_double_eq_tol(reward_of(more, (Vec2){0.1, 0.5}, clear),
                            0.4 + 10 - 0.75 - 2 * 0.25 - 3 * 0.8, 1e-5);
}
END_TEST

START_TEST(the_recipe_trains_resumes_and_swaps_its_trainer) {
    shell_ok(LEARN "--steps 1 && footfall learn --name p --resume --steps 200 --threads 1 && "
                   "footfall simulate circle --model p --name walk --seconds 1");
    ck_assert_double_ge(query_number("select count(*) from curves where measure = 'value'"), 3);
    shell_ok(LEARN "--steps 1 --replace --set trainer=ppo");
    ck_assert_double_eq(query_number("select count(*) from curves where measure = 'kl'"), 1);
    Ran ran = shell(LEARN "--steps 1 --replace --set replay_sise=9");
    ck_assert_int_ne(ran.status, 0);
    assert_contains(ran.err, "replay_sise");
}
END_TEST

// Of the policy's scenes, it never trained in the last two.
START_TEST(the_shipped_policy_arrives_and_avoids) {
    shell_ok("for scene in obstacle hallway crossway circle circle-obstacles double-crossway; do "
             "for seed in 1 2 3; do footfall simulate $scene --model lee --name $scene-$seed "
             "--seed $seed --seconds 150 --threads 1 && footfall paths $scene-$seed || exit; "
             "done; done");
    const char *scenes = "select count(*) from (select scene, avg(arrived) as arrived, "
                         "avg(collisions) as collisions from crowd_paths group by scene) where ";
    char query[256];
    snprintf(query, sizeof query, "%s arrived >= 0.9", scenes);
    ck_assert_double_eq(query_number(query), 6);
    snprintf(query, sizeof query, "%s collisions < 1.2 and scene != 'double-crossway'", scenes);
    ck_assert_double_eq(query_number(query), 5);
}
END_TEST

Suite *lee_suite(void) {
    return SUITE_OF("lee", the_reward_is_the_papers_unless_the_recipe_adds_to_it,
                    the_recipe_trains_resumes_and_swaps_its_trainer,
                    UNSANITIZED_FROM(the_shipped_policy_arrives_and_avoids));
}
