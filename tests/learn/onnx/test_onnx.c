#include "core/memory.h"
#include "learn/methods/cedrl/observation.h"
#include "learn/methods/natural/planning.h"
#include "learn/methods/natural/striding.h"
#include "learn/methods/steering/steering.h"
#include "learn/network/shape_recipe.h"
#include "learn/ppo/ppo.h"
#include "tests/support/street.h"
#include "tests/support/support.h"

#include <unistd.h>

#define RUNTIME "build/onnx-runtime/node_modules"

// A policy of random weights, large enough that every layer shows in the outputs.
static void write_policy_of(const char *recipe_name, const char *path,
                            const char *const *assignments) {
    Error error;
    Recipe recipe;
    Network network;
    Policy policy = {0};
    Bytes file = {0};
    float *parameters = NULL;
    assert_ok(recipe_load(recipe_name, &recipe, &error), error);
    for (; *assignments; assignments++)
        assert_ok(recipe_set(&recipe, *assignments, &error), error);
    ObservationShape shape = imitation_shape();
    size_t actions = IMITATION_ACTIONS;
    if (strcmp(recipe_name, "cedrl") != 0) {
        SteeringParts parts;
        assert_ok(steering_parts_read(&recipe, &parts, &error), error);
        shape = steering_shape(&parts);
        actions = steering_action_count(&parts);
    }
    assert_ok(network_from_recipe(&recipe, shape, actions, &network, &error) &&
                  ALLOCATE(parameters, network.parameter_count, &error),
              error);
    Random random = random_stream(1, path, 0);
    network_initialise(&network, 0.3, random, parameters);
    for (const Layer *layer = network.layers; layer < network.layers + network.layer_count; layer++)
        for (size_t i = 0; i < layer->outputs; i++)
            parameters[layer->biases + i] = (float)random_between(&random, -0.5, 0.5);
    assert_ok(recipe_format(&recipe, &policy.recipe, &error) &&
                  policy_add_network(&policy, PPO_ACTOR, &network, parameters, &error) &&
                  policy_add_array(&policy, PPO_LOG_SIGMA, (float[]){0.4F, -0.7F, 0.1F}, actions,
                                   &error) &&
                  policy_encode(&policy, &file, &error) &&
                  file_write(path, file.data, file.size, &error),
              error);
    free(parameters);
    bytes_free(&file);
    policy_free(&policy);
}

static void write_policy(const char *path, const char *const *assignments) {
    write_policy_of("cedrl", path, assignments);
}

// Changes to `lee` that between them have every trunk, dynamics and group of columns.
static const char *const STEERING_LAYOUTS[][9] = {
    {"dynamics=polar-velocity"},
    {"dynamics=force", "ray_kinds=yes", "embedding=0", "trainer=ppo", "simulation_noise=1",
     "least_speed=0.5", "most_speed=1.5"},
    {"dynamics=cartesian-velocity", "senses=hybrid", "frame=absolute", "trainer=ppo",
     "simulation_noise=2", "stack_own=yes"},
    {"dynamics=cartesian-acceleration", "senses=agents", "frame=relative", "embedding=0",
     "item_hidden=5"},
    {"dynamics=polar-acceleration", "ray_convolution=no", "own_position=yes", "stack=1"},
};

START_TEST(a_real_runtime_gives_the_samples_outputs) {
    if (access(source_path(RUNTIME), F_OK) != 0) {
        test_skip("it needs ONNX Runtime (run tests/learn/onnx/install-runtime.sh)");
        return;
    }
    static const char *const LAYOUTS[][7] = {
        {"activation=swish"},
        {"activation=tanh", "kernels=5", "strides=3", "maps=3", "hidden=9", "max_speed=1.5"},
        {"activation=relu", "kernels=3,4,2", "strides=1,3,2", "maps=5,4,7", "embedding=6"},
        {"activation=leaky-relu", "kernels=20,1", "hidden=7,5"},
        {"activation=linear", "hidden=4", "embedding=3"},
    };
    for (size_t i = 0; i < COUNT_OF(LAYOUTS); i++) {
        write_policy(LAYOUTS[i][0], LAYOUTS[i]);
        shell_ok("footfall export %s --output %zu.onnx", LAYOUTS[i][0], i);
    }
    for (size_t i = 0; i < COUNT_OF(STEERING_LAYOUTS); i++) {
        write_policy_of("lee", "s.policy", STEERING_LAYOUTS[i]);
        shell_ok("footfall export s.policy --output steering-%zu.onnx", i);
    }
    const json_t *findings = parse_json(shell_ok(
        "for policy in \"$SOURCE\"/learn/methods/*/*.policy; do name=$(basename \"$policy\" "
        ".policy); "
        "  footfall export $name --format onnx --output $name.onnx 2>said || "
        "  grep -q 'has no ONNX form' said || exit; done; "
        "footfall export natural --network striding --output alone.onnx && "
        "NODE_PATH=\"$SOURCE/" RUNTIME
        "\" node \"$SOURCE/tests/learn/onnx/run_samples.js\" *.onnx"));
    ck_assert_uint_ge(json_array_size(findings),
                      COUNT_OF(LAYOUTS) + COUNT_OF(STEERING_LAYOUTS) + 2);
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        ck_assert_double_ge(member(finding, "compared"), 32);
        ck_assert_msg(member(finding, "worst") < 1e-4, "%s is off by %g",
                      json_string_value(json_object_get(finding, "model")),
                      member(finding, "worst"));
    }
}
END_TEST

static const json_t *first_inputs_columns(const json_t *network) {
    return json_object_get(json_array_get(json_object_get(network, "inputs"), 0), "columns");
}

static void assert_texts(const json_t *object, const char *const *keys) {
    for (; *keys; keys++)
        ck_assert_msg(json_string_length(json_object_get(object, *keys)) > 0, "no %s", *keys);
}

static void assert_described(const json_t *network, const json_t *sample, size_t features) {
    static const char *const SIDES[] = {"inputs", "outputs"};
    for (size_t side = 0; side < COUNT_OF(SIDES); side++) {
        const json_t *ports = json_object_get(network, SIDES[side]),
                     *values = json_object_get(sample, SIDES[side]);
        ck_assert_uint_eq(json_array_size(ports), json_object_size(values));
        for (size_t i = 0; i < json_array_size(ports); i++)
            assert_texts(json_array_get(ports, i),
                         (const char *[]){"name", "unit", "meaning", NULL});
    }
    const json_t *columns = first_inputs_columns(network);
    ck_assert_uint_eq(json_array_size(columns), features);
    for (size_t i = 0; i < features; i++) {
        const json_t *column = json_array_get(columns, i);
        assert_texts(column, (const char *[]){"name", "unit", "formula", NULL});
        ck_assert_double_gt(member(column, "scale"), 0);
        for (size_t earlier = 0; earlier < i; earlier++)
            ck_assert(!json_equal(json_object_get(column, "name"),
                                  json_object_get(json_array_get(columns, earlier), "name")));
    }
}

START_TEST(every_input_and_output_is_described) {
    write_policy("p.policy", (const char *[]){NULL});
    const struct {
        const char *arguments;
        size_t features;
    } networks[] = {{"p.policy", imitation_shape().features},
                    {"natural --network planning", PLAN_FEATURES},
                    {"natural --network striding", STRIDE_FEATURES}};
    for (size_t i = 0; i < COUNT_OF(networks); i++) {
        const json_t *description = parse_json(shell_ok(
            "footfall export %s --output m.onnx && cat m.onnx.json", networks[i].arguments));
        const json_t *listed = json_object_get(description, "networks");
        ck_assert_uint_eq(json_array_size(listed), 1);
        assert_described(json_array_get(listed, 0),
                         json_array_get(json_object_get(description, "samples"), 0),
                         networks[i].features);
    }
}
END_TEST

// Fails unless the network sees its own feature when the named column is given `input`.
static void assert_column(const json_t *columns, const float *features, const char *name,
                          double input) {
    for (size_t i = 0; i < json_array_size(columns); i++) {
        const json_t *column = json_array_get(columns, i);
        if (strcmp(json_string_value(json_object_get(column, "name")), name) != 0)
            continue;
        double normalised = (input - member(column, "centre")) * member(column, "scale");
        ck_assert_msg(fabs(normalised - features[i]) < 1e-5, "%s: described as %g, but it is %g",
                      name, normalised, features[i]);
        return;
    }
    ck_abort_msg("no column named %s", name);
}

static const json_t *columns_of(const char *arguments) {
    const json_t *description =
        parse_json(shell_ok("footfall export %s --output m.onnx && cat m.onnx.json", arguments));
    return first_inputs_columns(json_array_get(json_object_get(description, "networks"), 0));
}

START_TEST(a_walk_worked_out_by_the_formulas_gives_naturals_features) {
    // Four seconds into a walk along x, beside a companion and towards someone who stands.
    Plan plan = {
        .journey = {.start_tick = 5, .goal = {10, 0}, .first_velocity = {1.2, 0}, .w_comp = 0.5},
        .distance = 10,
        .duration = 10,
        .detour = 1,
        .drawn = true};
    Plan friend = plan;
    friend.journey.start_tick = 0;
    friend.journey.start = (Vec2){-0.24, 0.9};
    friend.journey.goal.y = 0.9;
    Situation situation = {
        .plan = &plan,
        .tick = 105,
        .body = {{4, 0}, {0.8, 0.6}},
        .walked = 4.5,
        .route = {{10, 0}, 6, true},
        .to_wall = {0, -1},
        .passer_count = 2,
        .passers = {{{{4, 0.9}, {1, 0.6}}, &friend}, {{{6.5, 0}, {0, 0}}, NULL}}};
    float stride[STRIDE_FEATURES];
    stride_features(&situation, PLAIN_LENS, stride);
    const json_t *columns = columns_of("natural --network striding");
    assert_column(columns, stride, "velocity_y", 0.6);
    assert_column(columns, stride, "speed", 1);
    assert_column(columns, stride, "goal_nearness", 1.0 / 7);
    assert_column(columns, stride, "needed_speed", 6.5 / 6);
    assert_column(columns, stride, "log_spare", log(0.51));
    assert_column(columns, stride, "time_share", 6 / 10.5);
    assert_column(columns, stride, "companions_drift_x", 0.2);
    assert_column(columns, stride, "nearest_distance", 0.9);
    assert_column(columns, stride, "gathering_offset_x", 0.5625 * 2.5 / 1.5625);
    assert_column(columns, stride, "wall_y", -0.5625);

    PlanQuestion question = plan_question(&situation, PLAIN_LENS);
    columns = columns_of("natural --network planning");
    assert_column(columns, question.features, "log_distance", log(11));
    assert_column(columns, question.features, "liveliness", 3.52 * 0.5 - 2 * 0.75);
    assert_column(columns, question.features, "gds", 0.75);
    assert_column(columns, question.features, "anchor_y", log(1.02));
    assert_column(columns, question.features, "place_alignment", 1.7 / 2);
    assert_column(columns, question.features, "place_w_comp", 0.85 / 2);

    // The description's way from a draw to a plan, on a walk with a stretch of 2.
    plan.distance = 36;
    plan_decode(&plan, (Vec2){log(2.5), log(3.02)});
    ck_assert_double_eq_tol(plan.detour, 3, 1e-9);
    ck_assert_double_eq_tol(plan.duration, (1.5 + 1.0 / 2) * 36.5 / (0.3 + 0.7 * 1.2), 1e-9);
}
END_TEST

START_TEST(a_glance_worked_out_by_the_formulas_gives_cedrls_features) {
    // Facing along x, with the goal to the left and someone 2 m ahead.
    Street street = {0};
    street_record(&street, (Walk[]){{0, 1, {2, 0}, {2, 0}}}, 1);
    street_open(&street, NULL, 0);
    Model model = {.motion = {.max_speed = 2}, .memory_size = sizeof(GlanceMemory)};
    Journey journey = {.goal = {0, 4}, .first_velocity = {1, 0}, .w_comp = 0.3};
    World world;
    Observations seen;
    Error error;
    assert_ok(world_create(&world, 1, &error) &&
                  observations_create(imitation_shape(), 1, &seen, &error),
              error);
    world_reset(&world, (Stage){&street.scene, street.replay.roadmap, 10, &street.replay, NO_BODY},
                0, 1);
    assert_ok(world_add(&world, &model, &journey, &error) && world_gather(&world, &error), error);
    world.agents[0].facing = world.agents[0].velocity = journey.first_velocity;
    world.agents[0].route = (Route){.waypoint = journey.goal, .length = 4};
    Eyesight eyesight = imitation_eyesight(0);
    imitation_observe(&world, 0, &eyesight, NULL, seen, 0);

    write_policy("p.policy", (const char *[]){"hidden=4", NULL});
    const json_t *columns = columns_of("p.policy");
    assert_column(columns, seen.features, "previous.velocity_x", 0.5);
    assert_column(columns, seen.features, "current.goal_distance", 0.4);
    assert_column(columns, seen.features, "current.goal_bearing", M_PI / 2);
    assert_column(columns, seen.features, "current.w_comp", 0.3);
    assert_column(columns, seen.features, "current.ray7.person", 1);
    assert_column(columns, seen.features, "current.ray7.missed", 0);
    assert_column(columns, seen.features, "current.ray7.distance", 1.75);
    assert_column(columns, seen.features, "current.ray14.distance", 5);
    // Channel 2, row 10: only the centre of column 16, at (1.95, 0.15), lies in the person.
    ck_assert_uint_eq(seen.grids[2 * IMITATION_GRID_SIDE + 10], 1U << 16);
    observations_free(&seen);
    world_free(&world);
    street_free(&street);
}
END_TEST

START_TEST(a_glance_worked_out_by_the_formulas_gives_steerings_features) {
    // Facing along y, with the goal to the left, someone 2 m ahead, and a middle ray.
    static const char *const CHANGES[][10] = {
        {"rays=3", "ray_range=5", "ray_convolution=no", "ray_kinds=yes", "goal_range=5",
         "least_speed=0.5", "most_speed=1.5"},
        {"senses=agents", "own_position=yes"},
    };
    Street street = {0};
    street_record(&street, (Walk[]){{0, 1, {1, 2}, {1, 2}}}, 1);
    street_open(&street, NULL, 0);
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++) {
        Recipe recipe;
        SteeringParts parts;
        World world;
        Error error;
        assert_ok(recipe_load("lee", &recipe, &error), error);
        for (const char *const *change = CHANGES[i]; *change; change++)
            assert_ok(recipe_set(&recipe, *change, &error), error);
        assert_ok(steering_parts_read(&recipe, &parts, &error) && world_create(&world, 1, &error),
                  error);
        Model model = {.motion = parts.motion, .memory_size = steering_memory_size(&parts)};
        Journey journey = {.start = {1, 0}, .goal = {-3, 0}, .preferred_speed = 1.25};
        world_reset(&world,
                    (Stage){&street.scene, street.replay.roadmap, 10, &street.replay, NO_BODY}, 0,
                    1);
        assert_ok(world_add(&world, &model, &journey, &error) && world_gather(&world, &error),
                  error);
        world.agents[0].facing = world.agents[0].velocity = (Vec2){0, 1};
        float seen[MAX_LAYER_WIDTH];
        steering_observe(&parts, &world, 0, seen);
        world_free(&world);

        write_policy_of("lee", "p.policy", CHANGES[i]);
        const json_t *columns = columns_of("p.policy");
        assert_column(columns, seen, "age0.onward_y", 1);
        assert_column(columns, seen, "age0.velocity_x", 1);
        if (parts.senses.kind == SENSES_RAYS) {
            assert_column(columns, seen, "ray0.age0.nearness", 0);
            assert_column(columns, seen, "ray1.age2.nearness", 1 - 1.75 / 5);
            assert_column(columns, seen, "ray1.age0.person", 1);
            assert_column(columns, seen, "age0.way_left", 0.8);
            assert_column(columns, seen, "age0.speed.share", 0.75);
        } else {
            assert_column(columns, seen, "person0.offset_x", 2);
            assert_column(columns, seen, "person1.present", 0);
            assert_column(columns, seen, "age0.position_x", 1);
            assert_column(columns, seen, "age0.facing_y", 1);
        }
    }
    street_free(&street);
}
END_TEST

START_TEST(a_steering_policy_of_any_layout_is_described) {
    for (size_t i = 0; i < COUNT_OF(STEERING_LAYOUTS); i++) {
        write_policy_of("lee", "s.policy", STEERING_LAYOUTS[i]);
        const json_t *description =
            parse_json(shell_ok("footfall export s.policy --output m.onnx && cat m.onnx.json"));
        const json_t *sample = json_array_get(json_object_get(description, "samples"), 0);
        assert_described(
            json_array_get(json_object_get(description, "networks"), 0), sample,
            json_array_size(json_object_get(json_object_get(sample, "inputs"), "actor_features")));
    }
}
END_TEST

START_TEST(mistakes_write_nothing) {
    write_policy("p.policy", (const char *[]){"hidden=256, 256, 256", NULL}); // over the ulimit
    static const struct {
        const char *command, *message;
        int status;
    } MISTAKES[] = {
        {"footfall export natural --format onnx", "give --output FILE.onnx", 2},
        {"footfall export natural --network striding", "belongs to --format onnx", 2},
        {"footfall export nobody --output m.onnx", "not a stored policy", 1},
        {"footfall export natural --network actor --output m.onnx", "choose planning or striding",
         1},
        {"footfall export p.policy --format onnx --output p.policy", "the policy itself", 1},
        {"ulimit -f 8; footfall export natural --output m.onnx", "m.onnx.json: cannot write", 1},
        {"ulimit -f 400; footfall export p.policy --output m.onnx", "m.onnx: cannot write", 1},
    };
    for (size_t i = 0; i < COUNT_OF(MISTAKES); i++) {
        Ran ran = shell("%s", MISTAKES[i].command);
        ck_assert_int_eq(ran.status, MISTAKES[i].status);
        assert_contains(ran.err, MISTAKES[i].message);
        ck_assert_str_eq(shell_ok("ls"), "p.policy\n");
    }
}
END_TEST

Suite *onnx_suite(void) {
    return SUITE_OF("onnx", every_input_and_output_is_described,
                    a_walk_worked_out_by_the_formulas_gives_naturals_features,
                    a_glance_worked_out_by_the_formulas_gives_cedrls_features,
                    a_glance_worked_out_by_the_formulas_gives_steerings_features,
                    a_steering_policy_of_any_layout_is_described, mistakes_write_nothing,
                    UNSANITIZED_FROM(a_real_runtime_gives_the_samples_outputs));
}
