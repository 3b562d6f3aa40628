#include "learn/methods/steering/rewards.h"
#include "tests/learn/methods/steering/workshop.h"
#include "tests/support/support.h"

#define LINEAR "reward=hop potential_exponent=1 progress_reward=1 radius=0.25 "

static const double SECONDS = 0.2, WAY_LEFT = 4;

// An agent at the origin that faces along x and wants 1 m/s, and one other body.
typedef struct {
    Vec2 velocity, change;
    Body other;
    double space;
    int person_ticks, wall_ticks;
    bool arrived;
} Encounter;

static const Body FAR_OFF = {.position = {50, 50}};

static Feedback feedback_on(const char *keys, Encounter encounter) {
    Error error;
    Recipe recipe = tiny_recipe("%s", keys);
    SteeringParts parts = parts_of(recipe);
    Reward *reward = NULL;
    Scene scene;
    Roadmap *roadmap = NULL;
    World world;
    Model model = {.motion = parts.motion};
    assert_ok(hop_reward_create(&recipe, &reward, &error) &&
                  scene_create(NULL, NULL, &scene, &error) &&
                  roadmap_create(&scene, ROUTE_CLEARANCE, &roadmap, &error) &&
                  world_create(&world, 1, &error),
              error);
    world_reset(&world, (Stage){&scene, roadmap, .hidden = NO_BODY}, 0, 1);
    assert_ok(world_add(&world, &model, &(Journey){.goal = {WAY_LEFT, 0}}, &error), error);
    world.agents[0].velocity = encounter.velocity;
    world.agents[0].facing = (Vec2){1, 0};
    Puppet other = {encounter.other, parts.motion.radius};
    world_place_puppets(&world, &other, 1);
    assert_ok(world_gather(&world, &error), error);
    Stride stride = {.parts = &parts,
                     .world = &world,
                     .agent = world.agents,
                     .traits = {[TRAIT_SPEED] = 1, [TRAIT_PERSONAL_SPACE] = encounter.space},
                     .seconds = SECONDS,
                     .before = {.velocity = vec2_sub(encounter.velocity, encounter.change)},
                     .way_left = WAY_LEFT,
                     .progress = encounter.velocity.x * SECONDS,
                     .arrived = encounter.arrived,
                     .person_ticks = encounter.person_ticks,
                     .wall_ticks = encounter.wall_ticks};
    Feedback feedback = reward->judge(reward, &stride);
    world_free(&world);
    roadmap_free(roadmap);
    scene_free(&scene);
    free(reward);
    return feedback;
}

#define assert_reward(expected, keys, ...)                                                         \
    ck_assert_double_eq_tol(feedback_on(keys, (Encounter){__VA_ARGS__}).reward, expected, 1e-6)

START_TEST(the_defaults_are_the_papers_equation) {
    // 3 x 0.5 x 4^-1.5 for each metre; the gap of 1.5 m closes at 2 m/s.
    assert_reward(0.1875 * 0.2 * tanh(0.75), "radius=0.25", {1, 0}, .other = {{2, 0}, {-1, 0}});
    assert_reward(-0.01 * 10, "radius=0.25", .other = FAR_OFF, .person_ticks = 3, .wall_ticks = 2);
    Feedback arrival = feedback_on(LINEAR, (Encounter){.other = FAR_OFF, .arrived = true});
    ck_assert(arrival.reward == 2 && arrival.state == EPISODE_SUCCEEDED);
}

START_TEST(only_a_collision_course_costs_progress) {
    assert_reward(SECONDS, LINEAR, {1, 0}, .other = {{2, 0.51}, {-1, 0}});
    assert_reward(SECONDS, LINEAR, {1, 0}, .other = {{1, 0}, {1.2, 0}});
    assert_reward(0, LINEAR, {1, 0}, .other = {{0.4, 0}});
}

START_TEST(no_round_trip_gains_anything) {
    Random random = random_stream(1, "round trips", 0);
    for (int i = 0; i < 40; i++) {
        double speed = random_between(&random, 0, 2);
        Body other = {{random_between(&random, -2, 2), random_between(&random, -0.6, 0.6)},
                      {random_normal(&random), 0}};
        ck_assert_double_le(
            feedback_on(LINEAR, (Encounter){{speed, 0}, .other = other}).reward +
                feedback_on(LINEAR, (Encounter){{-speed, 0}, .other = other}).reward,
            1e-6);
    }
}

START_TEST(the_desired_speed_walked_straight_earns_most) {
    assert_reward(0.8 * SECONDS, LINEAR "haste_penalty=2", {0.8, 0}, .other = FAR_OFF);
    assert_reward(0.6 * SECONDS, LINEAR "haste_penalty=2", {1.2, 0}, .other = FAR_OFF);
    assert_reward(-0.25 * SECONDS, LINEAR "sidestep_penalty=1", {0, 0.5}, .other = FAR_OFF);
    assert_reward(-4 * SECONDS, LINEAR "effort_penalty=1", .change = {0.4, 0}, .other = FAR_OFF);
}

START_TEST(someone_ahead_intrudes_by_how_deep_they_stand) {
    const char *keys = LINEAR "intrusion_penalty=1";
    assert_reward(-0.75 * SECONDS, keys, .other = {{0.75, 0}}, .space = 1);
    assert_reward(0, keys, .other = {{0.75, 0}}, .space = 0.2);
    assert_reward(0, keys, .other = {{-0.75, 0}}, .space = 1);
    assert_reward(0, keys, .other = {{0.3, 0}}, .space = 0);
}

Suite *hop_reward_suite(void) {
    return SUITE_OF("hop_reward", the_defaults_are_the_papers_equation,
                    only_a_collision_course_costs_progress, no_round_trip_gains_anything,
                    the_desired_speed_walked_straight_earns_most,
                    someone_ahead_intrudes_by_how_deep_they_stand);
}
