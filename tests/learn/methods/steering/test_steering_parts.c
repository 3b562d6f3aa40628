// Senses, dynamics and contact, each by itself.
#include "core/memory.h"
#include "tests/learn/methods/steering/workshop.h"
#include "tests/support/support.h"

enum { MOST_FEATURES = 512 };

// Agents on open ground or beside one obstacle, whose controls the test sets.
typedef struct {
    SteeringParts parts;
    Model model;
    Scene scene;
    Roadmap *roadmap;
    World world;
} Yard;

static Error error;

static void open_yard(Yard *yard, Recipe recipe, const char *obstacles) {
    *yard = (Yard){.parts = parts_of(recipe)};
    yard->model =
        (Model){.motion = yard->parts.motion, .memory_size = steering_memory_size(&yard->parts)};
    assert_ok(scene_create(NULL, obstacles, &yard->scene, &error) &&
                  roadmap_create(&yard->scene, ROUTE_CLEARANCE, &yard->roadmap, &error) &&
                  world_create(&yard->world, 1, &error),
              error);
    world_reset(&yard->world, (Stage){&yard->scene, yard->roadmap, .hidden = NO_BODY}, 0, 1);
}

static void close_yard(Yard *yard) {
    world_free(&yard->world);
    roadmap_free(yard->roadmap);
    scene_free(&yard->scene);
}

static void add(Yard *yard, Vec2 start, Vec2 goal, Vec2 velocity) {
    Journey journey = {.start = start, .goal = goal, .first_velocity = velocity};
    assert_ok(world_add(&yard->world, &yard->model, &journey, &error), error);
}

// Of the first agent. Returns how many numbers there are.
static size_t observe(Yard *yard, float *features) {
    for (size_t i = 0; i < MOST_FEATURES; i++)
        features[i] = NAN;
    assert_ok(world_gather(&yard->world, &error), error);
    world_refresh_route(&yard->world, &yard->world.agents[0]);
    steering_observe(&yard->parts, &yard->world, 0, features);
    size_t count = steering_shape(&yard->parts).features;
    ck_assert(isfinite(features[count - 1]) && isnan(features[count]));
    return count;
}

// The first agent holds the actions, and returns its velocity after them.
static Vec2 hold(Yard *yard, float first, float second, float third, int ticks) {
    Agent *agent = &yard->world.agents[0];
    steering_act(&yard->parts, &yard->world, agent, (const float[]){first, second, third});
    while (ticks-- > 0)
        assert_ok(world_step(&yard->world, &error), error);
    return agent->velocity;
}

// How far an observation changes when the same random crowd is turned and then moved.
static double change_under(Recipe recipe, uint64_t trial, double angle, Vec2 shift) {
    float features[2][MOST_FEATURES];
    size_t count = 0;
    for (int moved = 0; moved < 2; moved++) {
        Random random = random_stream(5, "crowd", trial);
        Vec2 axis = vec2_from_angle(moved * angle), vectors[3];
        Yard yard;
        open_yard(&yard, recipe, NULL);
        for (int agent = 0; agent < 14; agent++) {
            for (int k = 0; k < 3; k++)
                vectors[k] =
                    vec2_from_frame((Vec2){random_normal(&random), random_normal(&random)}, axis);
            add(&yard, vec2_add_scaled(vectors[0], shift, moved),
                vec2_add_scaled(vectors[1], shift, moved), vectors[2]);
        }
        count = observe(&yard, features[moved]);
        close_yard(&yard);
    }
    double most = 0;
    for (size_t i = 0; i < count; i++)
        most = greater(most, fabsf(features[0][i] - features[1][i]));
    return most;
}

START_TEST(each_frame_ignores_what_it_should_and_no_more) {
    const char *senses[] = {"rays", "agents", "hybrid"};
    const Vec2 far = {400000, 5000000}, nowhere = {0, 0};
    for (uint64_t trial = 0; trial < 30; trial++) {
        const char *sense = senses[trial % 3];
        Recipe relative = tiny_recipe("senses=%s frame=relative", sense);
        ck_assert_double_lt(change_under(tiny_recipe("senses=%s", sense), trial, 2, far), 1e-3);
        ck_assert_double_lt(change_under(relative, trial, 0, far), 1e-3);
        ck_assert_double_gt(change_under(relative, trial, 2, nowhere), 0.5);
        ck_assert_double_gt(
            change_under(tiny_recipe("senses=%s frame=absolute", sense), trial, 0, (Vec2){5, 0}),
            0.99);
    }
}
END_TEST

START_TEST(rays_and_the_set_report_what_is_there) {
    const char *recipes[] = {"senses=rays ray_kinds=yes", "senses=hybrid neighbours=2"};
    // A wall 2 m to the right, someone 1.25 m ahead who walks to the left, and nothing on the left.
    const float expected[][13] = {{1, 0, 1, 1.5F, 1, 0, 0, 0, 0, 2, 0, 1, 0.5F},
                                  {1, 0.625F, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0}};
    for (size_t k = 0; k < COUNT_OF(recipes); k++) {
        Yard yard;
        float features[MOST_FEATURES];
        open_yard(&yard, tiny_recipe("rays=3 ray_range=4 %s", recipes[k]),
                  "POLYGON((2 -5, 3 -5, 3 5, 2 5, 2 -5))");
        add(&yard, (Vec2){0, 0}, (Vec2){0, 9}, (Vec2){0, 0.5});
        add(&yard, (Vec2){0, 1.25}, (Vec2){-9, 0}, (Vec2){-1, 0});
        observe(&yard, features);
        for (size_t i = 0; i < COUNT_OF(expected[k]); i++)
            ck_assert_float_eq_tol(features[i], expected[k][i], 1e-5);
        close_yard(&yard);
    }
}
END_TEST

START_TEST(personal_space_draws_people_nearer_but_never_into_the_agent) {
    const struct {
        double space, distance, seen; // m; the last is how far the ray goes
    } cases[] = {{0, 3, 2.75}, {1, 3, 1.75}, {1, 5.75, 4.5}, {1, 0.9, 0.35}, {1, 0.4, 0.15}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Yard yard;
        float features[MOST_FEATURES];
        open_yard(&yard,
                  tiny_recipe("senses=rays rays=1 ray_range=5 ray_space=yes personal_space=%g",
                              cases[i].space),
                  NULL);
        add(&yard, (Vec2){0, 0}, (Vec2){9, 0}, (Vec2){1, 0});
        add(&yard, (Vec2){cases[i].distance, 0}, (Vec2){9, 0}, (Vec2){0, 0});
        observe(&yard, features);
        ck_assert_double_eq_tol(5 * (1 - features[0] / 2), cases[i].seen, 1e-4);
        close_yard(&yard);
    }
}
END_TEST

START_TEST(a_stack_holds_the_last_decisions_newest_first) {
    Yard yard;
    float features[MOST_FEATURES];
    open_yard(&yard, tiny_recipe("senses=rays rays=1 ray_range=4 stack=3 stack_own=no target=goal"),
              "POLYGON((4 -5, 5 -5, 5 5, 4 5, 4 -5))");
    add(&yard, (Vec2){1, 0}, (Vec2){3, 0}, (Vec2){0, 0});
    const float expected[][3] = {{0.5F, 0.5F, 0.5F}, {1, 0.5F, 0.5F}, {1.5F, 1, 0.5F}};
    for (size_t step = 0; step < COUNT_OF(expected); step++) {
        ck_assert_uint_eq(observe(&yard, features), 3 + 5);
        for (size_t age = 0; age < 3; age++)
            ck_assert_float_eq_tol(features[age], expected[step][age], 1e-5);
        hold(&yard, 0, 0, 0, step < 2 ? TICKS_PER_SECOND : 0); // 1 m/s
    }
    close_yard(&yard);
}
END_TEST

START_TEST(full_thrust_settles_at_the_top_speed_in_every_dynamics) {
    const char *names[] = {"cartesian-velocity", "polar-velocity", "cartesian-acceleration",
                           "polar-acceleration", "force"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Yard yard;
        open_yard(&yard, tiny_recipe("dynamics=%s max_acceleration=5", names[i]), NULL);
        add(&yard, (Vec2){0, 0}, (Vec2){99, 0}, (Vec2){0, 0});
        ck_assert_double_eq_tol(hold(&yard, 1, 0, 0, 1).x, i < 2 ? 2 : 5 * TICK_SECONDS, 1e-9);
        // v + (a - 2.5 v) dt
        ck_assert_double_eq_tol(hold(&yard, 1, 0, 0, 1).x, i < 2 ? 2 : 0.38, 1e-9);
        ck_assert_double_eq_tol(hold(&yard, 1, 0, 0, 150).x, 2, 1e-4);
        close_yard(&yard);
    }
}
END_TEST

START_TEST(force_pushes_sideways_and_turns_apart_from_it) {
    Yard yard;
    open_yard(&yard, tiny_recipe("dynamics=force max_turn=90 cap_speed=yes speed=0.7"), NULL);
    add(&yard, (Vec2){0, 0}, (Vec2){0, 99}, (Vec2){0, 0});
    ck_assert_double_eq_tol(hold(&yard, 0, 1, 0, 50).x, -0.7, 1e-9);
    ck_assert_double_eq_tol(yard.world.agents[0].facing.y, 1, 1e-9);
    hold(&yard, 0, 0, -1, TICKS_PER_SECOND);
    ck_assert_double_eq_tol(yard.world.agents[0].facing.x, 1, 1e-9);
    close_yard(&yard);
}
END_TEST

START_TEST(a_walker_shoves_or_passes_through_as_the_contact_says) {
    for (int pushes = 0; pushes < 2; pushes++) {
        Yard yard;
        open_yard(&yard, tiny_recipe("avoidance=%s", pushes ? "push" : "none"), NULL);
        add(&yard, (Vec2){0, 0}, (Vec2){99, 0}, (Vec2){0, 0});
        add(&yard, (Vec2){1.01, 0}, (Vec2){99, 0}, (Vec2){0, 0});
        Vec2 velocity = hold(&yard, 0, 0, 0, 3 * TICKS_PER_SECOND);
        double lead = yard.world.agents[1].position.x - yard.world.agents[0].position.x;
        ck_assert_double_eq_tol(lead, pushes ? 0.38 : -1.99, 0.01);
        ck_assert_double_eq_tol(velocity.x, pushes ? 0.5 : 1, 0.02);
        close_yard(&yard);
    }
}
END_TEST

START_TEST(any_heap_of_pushing_bodies_comes_apart) {
    for (uint64_t trial = 0; trial < 20; trial++) {
        Random random = random_stream(7, "heap", trial);
        Yard yard;
        open_yard(&yard, tiny_recipe("avoidance=push"), NULL);
        double width = 0.25 * (double)(trial % 4); // the narrowest puts all on one spot
        for (uint64_t i = 0; i < 2 + trial; i++)
            add(&yard, (Vec2){width * random_uniform(&random), width * random_uniform(&random)},
                (Vec2){9, 9}, (Vec2){0, 0});
        hold(&yard, -1, 0, 0, 4 * TICKS_PER_SECOND);
        const Agent *agents = yard.world.agents;
        for (size_t i = 0; i < yard.world.agent_count; i++) {
            ck_assert_double_lt(vec2_length(agents[i].position), 3);
            for (size_t k = 0; k < i; k++)
                ck_assert_double_gt(vec2_distance(agents[i].position, agents[k].position), 0.37);
        }
        close_yard(&yard);
    }
}
END_TEST

START_TEST(a_speed_is_usual_stated_or_paced_and_within_what_was_trained) {
    Yard yard;
    open_yard(&yard, tiny_recipe("least_speed=0.5 most_speed=1.5 speed=1.2"), NULL);
    add(&yard, (Vec2){0, 0}, (Vec2){8.45, 0}, (Vec2){0, 0});
    Agent *agent = &yard.world.agents[0];
    const double cases[][3] = {{0, 0, 1.2}, {0.7, 0, 0.7}, {2, 0, 1.5}, {0, 10, 0.8}, {0, 99, 0.5}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        agent->journey.preferred_speed = cases[i][0];
        agent->journey.travel_time = cases[i][1];
        ck_assert_double_eq_tol(steering_trait(&yard.parts, &yard.world, agent, TRAIT_SPEED),
                                cases[i][2], 1e-9);
    }
    close_yard(&yard);
}
END_TEST

Suite *steering_parts_suite(void) {
    return SUITE_OF("steering_parts", each_frame_ignores_what_it_should_and_no_more,
                    rays_and_the_set_report_what_is_there,
                    personal_space_draws_people_nearer_but_never_into_the_agent,
                    a_stack_holds_the_last_decisions_newest_first,
                    full_thrust_settles_at_the_top_speed_in_every_dynamics,
                    force_pushes_sideways_and_turns_apart_from_it,
                    a_walker_shoves_or_passes_through_as_the_contact_says,
                    any_heap_of_pushing_bodies_comes_apart,
                    a_speed_is_usual_stated_or_paced_and_within_what_was_trained);
}
