// Whole trainings of the steering method.
#include "core/memory.h"
#include "learn/ppo/ppo.h"
#include "tests/learn/methods/steering/workshop.h"
#include "tests/learn/toy_training.h"
#include "tests/support/support.h"

#include "docs/examples/method/keep_right.c" // NOLINT(bugprone-suspicious-include)

#define LEARN "footfall learn --recipe perception --name p --steps 1 "
#define SMALL "--set buffer_size=1024 --set batch_size=512 "

static const char *const SENSES[] = {"rays", "agents", "hybrid"};
static const char *const TRAINERS[] = {"ppo", "ddpg updates=2 replay_size=100"};

// Trains for one iteration and walks a crowd. Returns a number that sums up where everyone ends.
static double try_out(Recipe recipe) {
    Policy policy = train_steering(recipe, reward_from_recipe, 1, 1);
    Recording recording;
    ck_assert_uint_eq(walk_scene(&policy, "corridor", 6, 0.6, &recording).agent_steps, 6 * 15);
    double sum = 0;
    for (size_t i = 0; i < recording.count; i++) {
        const Track *track = &recording.tracks[i];
        double moved = vec2_distance(track->samples[0].at, track->samples[track->count - 1].at);
        ck_assert(moved > 0 && moved <= 2 * 0.6 + 1e-6);
        sum += moved;
    }
    recording_free(&recording);
    policy_free(&policy);
    return sum;
}

START_TEST(every_sense_frame_dynamics_and_contact_trains_and_runs) {
    const char *frames[] = {"absolute", "relative", "egocentric"};
    const char *dynamics[] = {"cartesian-velocity", "cartesian-acceleration", "polar-velocity",
                              "polar-acceleration", "force"};
    const char *contacts[] = {"orca", "push", "none"};
    enum { DESIGNS = 3 * 3 * 5 };
    for (size_t k = 0; k < COUNT_OF(contacts) * COUNT_OF(TRAINERS); k++) {
        double ends[DESIGNS];
        for (size_t i = 0; i < DESIGNS; i++) {
            ends[i] = try_out(tiny_recipe("senses=%s frame=%s dynamics=%s avoidance=%s trainer=%s",
                                          SENSES[i % 3], frames[i / 3 % 3], dynamics[i / 9],
                                          contacts[k % 3], TRAINERS[k / 3]));
            for (size_t other = 0; other < i; other++)
                ck_assert_double_ne(ends[i], ends[other]);
        }
    }
}
END_TEST

START_TEST(every_reward_trains_with_every_trainer_and_option) {
    const char *options[] = {
        "senses=rays ray_kinds=yes ray_convolution=yes kernels=4 strides=2 maps=2 stack=3",
        "senses=rays ray_people=no target=goal own_position=yes respawn=yes time_limit=0.3",
        "senses=rays ray_space=yes most_personal_space=1 least_personal_space=0",
        "stack=2 stack_own=no least_speed=1 most_speed=2 cap_speed=yes curriculum=1 layouts=3",
    };
    for (size_t reward = 0; reward_name(reward); reward++)
        for (size_t i = 0; i < COUNT_OF(options) * COUNT_OF(TRAINERS); i++)
            try_out(tiny_recipe("reward=%s %s trainer=%s", reward_name(reward), options[i / 2],
                                TRAINERS[i % 2]));
}
END_TEST

START_TEST(threads_share_whole_groups_and_learn_the_same) {
    Recipe recipe = tiny_recipe("scenes=circle:2-6 layouts=5 learners=20 buffer_size=400 "
                                "batch_size=200 time_limit=1");
    Saved one = {.policy = train_steering(recipe, reward_from_recipe, 1, 500)};
    Saved three = {.policy = train_steering(recipe, reward_from_recipe, 3, 500)};
    ck_assert_uint_eq(one.policy.tally.decisions, three.policy.tally.decisions);
    ck_assert_uint_lt(one.policy.tally.decisions, 400 * one.policy.tally.iterations);
    ck_assert_double_lt(actor_difference(one, three), 1e-4);
}
END_TEST

START_TEST(mistakes_in_a_recipe_are_explained) {
    const char *cases[][2] = {
        {"senses=smell", "choose one of: rays, agents, hybrid"},
        {"scenes=cirle", "--set scenes=cirle: no built-in scene is named 'cirle'"},
        {"scenes=circle:9-3", "write circle:12 or circle:4-12"},
        {"scenes=circle:", "write circle:12 or circle:4-12"},
        {"scenes=,", "scenes names no scene"},
        {"scenes=circle:500", "raise group"},
        {"learners=8", "raise learners"},
        {"least_speed=1", "'most_speed' is missing"},
        {"least_speed=1 --set most_speed=0.5", "give a number from 1 to"},
        {"min_speed=-3", "give a number from -2 to 2"},
        {"free_turn=1", "unknown key 'free_turn'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = shell(LEARN "--set %s", cases[i][0]);
        ck_assert_int_eq(ran.status, 1);
        assert_contains(ran.err, cases[i][1]);
    }
}
END_TEST

START_TEST(a_variant_runs_on_datasets_and_scenarios_at_any_thread_count) {
    shell_ok(LEARN SMALL "--set senses=rays --set stack=2 --set simulation_noise=1 "
                         "--output p.policy && footfall ingest sample");
    const char *scenes[] = {"sample --paced --seconds 20", "square --seconds 10",
                            "circular --agents 300 --seconds 1"};
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        shell_ok("for n in 1 2; do footfall simulate %s --model p.policy --name s --threads $n && "
                 "footfall export s --output $n.csv || exit; done; cmp 1.csv 2.csv",
                 scenes[i]);
        ck_assert_double_gt(
            query_number("SELECT avg(length) FROM trajectories WHERE dataset = 's'"), 0.1);
    }
}
END_TEST

START_TEST(the_documented_example_learns_to_keep_right) {
    Recipe recipe;
    Error error;
    assert_ok(recipe_load(source_path("docs/examples/method/keep-right.ini"), &recipe, &error),
              error);
    uint64_t steps = strtoull(recipe_find(&recipe, "steps")->value, NULL, 10);
    Policy policy = train_steering(recipe, keep_right_reward_create, 1, steps);
    Recording recording;
    ck_assert_uint_ge(walk_scene(&policy, "corridor", 16, 40, &recording).arrived, 15);
    size_t on_the_right = 0;
    for (size_t i = 0; i < recording.count; i++) {
        const Track *track = &recording.tracks[i];
        // The corridor runs along the x axis, so its right is to the south for those going east.
        on_the_right += track->samples[0].at.x * track->samples[track->count / 2].at.y > 0;
    }
    ck_assert_uint_ge(on_the_right, 15);
    recording_free(&recording);
    policy_free(&policy);
}
END_TEST

Suite *steering_suite(void) {
    return SUITE_OF("steering", every_sense_frame_dynamics_and_contact_trains_and_runs,
                    every_reward_trains_with_every_trainer_and_option,
                    threads_share_whole_groups_and_learn_the_same,
                    mistakes_in_a_recipe_are_explained,
                    a_variant_runs_on_datasets_and_scenarios_at_any_thread_count,
                    UNSANITIZED_FROM(the_documented_example_learns_to_keep_right));
}
