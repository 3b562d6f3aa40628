// What a CCP agent sees and is paid for, and the pieces of the controller above it.
#include "core/memory.h"
#include "learn/methods/ccp/controller.h"
#include "learn/methods/steering/rewards.h"
#include "tests/learn/methods/steering/workshop.h"
#include "tests/support/support.h"

// A box with its near face at x = 2, a long wall at y = 3, and a box behind the wall.
static const char OBSTACLES[] = "MULTIPOLYGON(((2 -0.5, 3 -0.5, 3 0.5, 2 0.5, 2 -0.5)),"
                                "((-20 3, 20 3, 20 3.2, -20 3.2, -20 3)),"
                                "((-15 3.5, -14 3.5, -14 4.5, -15 4.5, -15 3.5)))";
static const Vec2 EAST = {1, 0}, WEST = {-1, 0}, NORTH = {0, 1}, OPEN_GROUND = {0, -20};

static Error error;
static Scene scene;
static Roadmap *roadmap;
static World world;
static SteeringParts parts;
static Model model;
static Reward *reward;

static void set_up(void) {
    Recipe recipe;
    assert_ok(recipe_load("ccp", &recipe, &error) && reward_from_recipe(&recipe, &reward, &error) &&
                  scene_create(NULL, OBSTACLES, &scene, &error) &&
                  roadmap_create(&scene, ROUTE_CLEARANCE, &roadmap, &error) &&
                  world_create(&world, 1, &error),
              error);
    parts = parts_of(recipe);
    model = (Model){.motion = parts.motion};
    world_reset(&world, (Stage){&scene, roadmap, .hidden = NO_BODY}, 0, 1);
}

static void place(Vec2 at) {
    Journey journey = {.start = at, .goal = {at.x, at.y - 10}};
    assert_ok(world_add(&world, &model, &journey, &error) && world_gather(&world, &error), error);
}

// For a second of the first agent's time, with only one weight, and no other effort.
static double earned(Stride stride, Vec2 facing, Trait trait, double weight) {
    world.agents[0].facing = facing;
    stride.parts = &parts;
    stride.world = &world;
    stride.agent = &world.agents[0];
    stride.seconds = 1;
    stride.traits[trait] = weight;
    return reward->judge(reward, &stride).reward;
}

START_TEST(only_small_free_standing_obstacles_are_objects) {
    const struct {
        const char *walkable, *obstacles;
        size_t walls_of_objects;
    } cases[] = {
        {NULL, OBSTACLES, 8},
        {"POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))", NULL, 0},
        {"POLYGON((0 0, 9 0, 9 9, 0 9, 0 0))", "MULTIPOINT(4 4, 0 4)", 4},
        {NULL, "POLYGON((0 0, 1.6 0, 1.6 1, 0 1, 0 0))", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(scene_create(cases[i].walkable, cases[i].obstacles, &scene, &error), error);
        size_t count = 0;
        for (size_t wall = 0; wall < scene.wall_count; wall++)
            count += scene.walls[wall].of_object;
        ck_assert_uint_eq(count, cases[i].walls_of_objects);
        scene_free(&scene);
    }
}
END_TEST

START_TEST(rays_tell_people_walls_and_objects_apart) {
    set_up();
    place((Vec2){0, 0});
    place((Vec2){0, -1});
    world.agents[0].facing = EAST;
    RayFan fan = ray_fan(3, M_PI, 5);
    View view;
    float nearness[3][SEEN_KINDS];
    view_collect(&world, 0, fan.range, &view);
    rays_cast_by_kind(&fan, &view, nearness[0]);
    const float expected[3][SEEN_KINDS] = {
        {[SEEN_PERSON] = 0.85F}, {[SEEN_OBJECT] = 0.6F}, {[SEEN_WALL] = 0.4F}};
    for (size_t ray = 0; ray < 3; ray++)
        for (size_t kind = 0; kind < SEEN_KINDS; kind++)
            ck_assert_float_eq_tol(nearness[ray][kind], expected[ray][kind], 1e-5);
}
END_TEST

START_TEST(rays_by_kind_stop_where_plain_rays_do) {
    set_up();
    Random random = random_stream(1, "test", 0);
    for (int i = 0; i < 40; i++)
        place((Vec2){random_between(&random, -6, 6), random_between(&random, -5, 2.5)});
    const RayFan *fan = &parts.senses.fan;
    for (uint32_t agent = 0; agent < world.agent_count; agent++) {
        View view;
        float plain[MAX_RAYS][RAY_FEATURES], seen[MAX_RAYS][SEEN_KINDS];
        view_collect(&world, agent, fan->range, &view);
        rays_cast(fan, &view, plain[0]);
        rays_cast_by_kind(fan, &view, seen[0]);
        for (size_t i = 0; i < fan->count; i++) {
            ck_assert_float_eq_tol(seen[i][SEEN_PERSON] + seen[i][SEEN_WALL] + seen[i][SEEN_OBJECT],
                                   1 - plain[i][RAY_DISTANCE], 1e-5);
            ck_assert_int_eq(seen[i][SEEN_PERSON] > 0, plain[i][RAY_HIT_PERSON] > 0);
        }
    }
}
END_TEST

START_TEST(goal_and_collision_weights_scale_their_own_rewards) {
    set_up();
    place(OPEN_GROUND);
    Stride stride = {.progress = 0.5, .arrived = true, .new_contacts = 2, .wall_ticks = 25};
    ck_assert_double_eq_tol(earned(stride, EAST, TRAIT_GOAL_WEIGHT, 2), 2 * (4 + 0.5), 1e-5);
    ck_assert_double_eq_tol(earned(stride, EAST, TRAIT_COLLISION_WEIGHT, 3), -3 * (2 + 0.6), 1e-5);
    world.agents[0].wanted = (Vec2){2, 0};
    ck_assert_double_eq_tol(earned(stride, EAST, TRAIT_GOAL_WEIGHT, 0), -0.2 * 8, 1e-5);
}
END_TEST

START_TEST(company_pays_when_it_is_faced_and_not_a_crowd) {
    set_up();
    place(OPEN_GROUND);
    ck_assert_double_eq(earned((Stride){0}, EAST, TRAIT_GROUP_WEIGHT, 1), 0);
    for (int others = 1; others <= 5; others++) {
        place(vec2_add(OPEN_GROUND, (Vec2){others * 0.5, 0}));
        ck_assert_double_eq_tol(earned((Stride){0}, EAST, TRAIT_GROUP_WEIGHT, -2),
                                others <= 4 ? -2 * 0.9 : 0, 1e-5);
        ck_assert_double_eq(earned((Stride){0}, NORTH, TRAIT_GROUP_WEIGHT, -2), 0);
    }
}
END_TEST

START_TEST(an_object_pays_when_it_is_faced_near_and_in_sight) {
    set_up();
    place((Vec2){0, 0});
    const struct {
        Vec2 at, facing;
        double share;
    } cases[] = {{{1.5, 0}, EAST, 1}, {{-1, 0}, EAST, 0.5}, {{-4, 0}, EAST, 0},
                 {{1.5, 0}, WEST, 0}, {{1.7, 0}, NORTH, 0}, {{-14.5, 2.5}, NORTH, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        world.agents[0].position = cases[i].at;
        ck_assert_double_eq_tol(earned((Stride){0}, cases[i].facing, TRAIT_INTERACTION_WEIGHT, 4),
                                4 * 0.45 * cases[i].share, 1e-5);
    }
}
END_TEST

// People walk east for ten seconds, side by side and a metre apart.
static void replay_abreast(int people, double speed, Replay *replay) {
    static const Scene OPEN = {0};
    const double w_comp[8] = {0};
    Recording recording = {0};
    for (int i = 0; i < people; i++) {
        assert_ok(recording_add_track(&recording, (char[]){(char)('a' + i), 0}, &error), error);
        Track *track = &recording.tracks[i];
        assert_ok(ALLOCATE(track->samples, 2, &error), error);
        track->samples[0] = (Sample){0, {0, i}};
        track->samples[1] = (Sample){10, {10 * speed, i}};
        track->count = track->capacity = 2;
    }
    assert_ok(replay_create(&recording, w_comp, &OPEN, replay, &error), error);
    recording_free(&recording);
}

START_TEST(the_diagram_weighs_recordings_equally_and_interpolates) {
    Replay replays[2];
    Examples examples;
    Diagram diagram;
    replay_abreast(1, 1.5, &replays[0]);
    replay_abreast(2, 0.5, &replays[1]);
    assert_ok(
        examples_collect(replays, 2, (Holdout){0}, EXAMPLES_FOR_TRAINING, &examples, &error) &&
            diagram_measure(examples, &diagram, &error),
        error);
    double paired = exp(-1 / (3.6 * 3.6)) / (M_PI * 3.6 * 3.6);
    for (size_t i = 0; i < DIAGRAM_POINTS; i++)
        ck_assert_double_eq_tol(diagram.densities[i], i < DIAGRAM_POINTS / 2 ? 0 : paired, 1e-6);
    ck_assert_double_eq_tol(diagram_speed(&diagram, 0), 1.5, 1e-3);
    ck_assert_double_eq_tol(diagram_speed(&diagram, paired / 4), 1.25, 1e-3);
    ck_assert_double_eq_tol(diagram_speed(&diagram, 5), 0.5, 1e-3);
    free(examples.items);
    replay_free(&replays[0]);
    replay_free(&replays[1]);
}
END_TEST

START_TEST(a_profile_is_picked_once_in_each_period_whenever_the_agent_entered) {
    set_up();
    Controller controller = {.profile_ticks = 125, .collision_weight = 0.5};
    memcpy(controller.ranges, parts.traits, sizeof controller.ranges);
    for (int64_t start = -7; start < 7; start++) {
        world.tick = start;
        place(OPEN_GROUND);
        Agent *agent = &world.agents[world.agent_count - 1];
        if (start > 0)
            traits_state(&agent->journey.traits, TRAIT_COLLISION_WEIGHT, 3);
        int picks = 0;
        for (; world.tick < start + 3 * 125; world.tick++)
            if ((world.tick == start || world.tick % model.motion.decision_ticks == 0) &&
                controller_is_due(&controller, &world, agent)) {
                controller_act(&controller, agent, (float[]){-1, 0, 0.5F});
                picks++;
            }
        ck_assert_int_eq(picks, 3);
        const float *profile = agent->journey.traits.values;
        ck_assert_float_eq_tol(profile[TRAIT_GOAL_WEIGHT], 0.1, 1e-6);
        ck_assert_float_eq(profile[TRAIT_GROUP_WEIGHT], 0);
        ck_assert_float_eq(profile[TRAIT_INTERACTION_WEIGHT], 2.5);
        ck_assert_float_eq(profile[TRAIT_COLLISION_WEIGHT], start > 0 ? 3 : 0.5);
    }
}
END_TEST

Suite *ccp_parts_suite(void) {
    return SUITE_OF("ccp_parts", only_small_free_standing_obstacles_are_objects,
                    rays_tell_people_walls_and_objects_apart, rays_by_kind_stop_where_plain_rays_do,
                    goal_and_collision_weights_scale_their_own_rewards,
                    company_pays_when_it_is_faced_and_not_a_crowd,
                    an_object_pays_when_it_is_faced_near_and_in_sight,
                    the_diagram_weighs_recordings_equally_and_interpolates,
                    a_profile_is_picked_once_in_each_period_whenever_the_agent_entered);
}
