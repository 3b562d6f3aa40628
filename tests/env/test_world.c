#include "env/models/orca_model.h"
#include "env/world.h"
#include "tests/support/random_scene.h"
#include "tests/support/support.h"

#include <malloc.h>

typedef struct {
    Scene scene;
    Roadmap *roadmap;
    Model *orca;
    World world;
} Fixture;

static Error error;

static void set_up(Fixture *fixture, Scene scene) {
    fixture->scene = scene;
    assert_ok(roadmap_create(&fixture->scene, ROUTE_CLEARANCE, &fixture->roadmap, &error), error);
    assert_ok(orca_model_create(&fixture->orca, &error), error);
    assert_ok(world_create(&fixture->world, 1, &error), error);
    world_reset(&fixture->world, (Stage){&fixture->scene, fixture->roadmap, .hidden = NO_BODY}, 0,
                1);
}

static void tear_down(Fixture *fixture) {
    world_free(&fixture->world);
    fixture->orca->destroy(fixture->orca);
    roadmap_free(fixture->roadmap);
    scene_free(&fixture->scene);
}

static void add(Fixture *fixture, Model *model, Vec2 start, Vec2 goal) {
    assert_ok(world_add(&fixture->world, model, &(Journey){.start = start, .goal = goal}, &error),
              error);
}

static void run(Fixture *fixture, int ticks) {
    bool ok = true;
    while (ok && ticks-- > 0)
        ok = world_step(&fixture->world, &error);
    assert_ok(ok, error);
}

static void charge_about(Model *model, World *world, const uint32_t *agents, size_t count,
                         int worker) {
    (void)worker;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        agent->control.x = model->motion.max_speed * random_normal(&agent->random);
        agent->control.y =
            random_below(&agent->random, 30) ? 3 * random_normal(&agent->random) : NAN;
    }
}

START_TEST(no_model_enters_or_jumps_a_wall) {
    enum { AGENTS = 36, MODELS = 12 };
    Random random = random_stream(1, "test", 0);
    size_t touches = 0, trespasses = 0;
    for (int trial = 0; trial < 8; trial++) {
        Fixture fixture;
        Vec2 origin = random_scene_origin(trial), before[AGENTS];
        set_up(&fixture, random_scene(&random, origin, 30, true));
        Model models[MODELS];
        for (int i = 0; i < MODELS; i++)
            models[i] = (Model){{(Dynamics)(i % 6), i < 6 ? 2.25 : 40, 10, (Contact)(i / 2 % 3),
                                 0.04 * i, 1, 0.5, 5, 10, 1, false},
                                .decide = charge_about};
        for (int i = 0; i < AGENTS; i++)
            add(&fixture, &models[i % MODELS], random_scene_point(&random, origin), origin);
        const Agent *agents = fixture.world.agents;
        for (int tick = 0; tick < 150; tick++) {
            for (int i = 0; i < AGENTS; i++)
                before[i] = agents[i].position;
            run(&fixture, 1);
            for (int i = 0; i < AGENTS; i++) {
                touches += agents[i].touched_wall;
                trespasses += scene_is_solid(&fixture.scene, agents[i].position) ||
                              scene_blocks(&fixture.scene, before[i], agents[i].position);
            }
        }
        tear_down(&fixture);
    }
    ck_assert_uint_eq(trespasses, 0);
    ck_assert_uint_gt(touches, 1000);
}
END_TEST

START_TEST(people_meeting_head_on_pass_without_touching) {
    Fixture fixture;
    set_up(&fixture, (Scene){0});
    add(&fixture, fixture.orca, (Vec2){-5, 0}, (Vec2){5, 0});
    add(&fixture, fixture.orca, (Vec2){5, 0}, (Vec2){-5, 0});
    const Agent *agents = fixture.world.agents;
    for (int tick = 0; tick < 250; tick++) {
        run(&fixture, 1);
        ck_assert_double_gt(vec2_distance(agents[0].position, agents[1].position), 0.499);
    }
    ck_assert_double_lt(agents[0].route.length, ARRIVAL_RADIUS);
    tear_down(&fixture);
}
END_TEST

START_TEST(a_heap_of_people_parts_gently) {
    enum { AGENTS = 8 };
    Fixture fixture;
    set_up(&fixture, (Scene){0});
    Model standing = {.motion = fixture.orca->motion};
    for (int i = 0; i < AGENTS; i++)
        add(&fixture, &standing, (Vec2){5e6, 5e6}, (Vec2){0, 0});
    const Agent *agents = fixture.world.agents;
    for (int tick = 0; tick < 75; tick++) {
        run(&fixture, 1);
        for (int i = 0; i < AGENTS; i++)
            ck_assert_double_lt(vec2_length(agents[i].velocity), 1);
    }
    for (int i = 0; i < AGENTS; i++)
        for (int j = 0; j < i; j++)
            ck_assert_double_gt(vec2_distance(agents[i].position, agents[j].position), 0.49);
    tear_down(&fixture);
}
END_TEST

START_TEST(an_agent_takes_the_whole_avoidance_of_a_replayed_person) {
    Fixture fixture;
    set_up(&fixture, (Scene){0});
    Sample samples[] = {{0, {4, 0.05}}, {8, {-4, 0.05}}};
    Recording recording = {&(Track){.samples = samples, .count = 2}, 1, 1};
    Replay replay;
    assert_ok(replay_create(&recording, &(double){0.7}, &fixture.scene, &replay, &error), error);
    World *world = &fixture.world;
    world->stage.replay = &replay;
    add(&fixture, fixture.orca, (Vec2){-4, 0}, (Vec2){4, 0});
    for (int tick = 0; tick < 190; tick++) {
        run(&fixture, 1);
        assert_ok(world_gather(world, &error), error);
        ck_assert_double_gt(vec2_distance(world->bodies[0].position, world->bodies[1].position),
                            0.499);
    }
    ck_assert_double_eq(world_journey(world, 1)->w_comp, 0.7);
    world->stage.hidden = 0;
    run(&fixture, 1);
    assert_ok(world_gather(world, &error), error);
    ck_assert_uint_eq(world->body_count, 1);
    replay_free(&replay);
    tear_down(&fixture);
}
END_TEST

START_TEST(polar_controls_turn_and_accelerate_without_reversing) {
    Fixture fixture;
    set_up(&fixture, (Scene){0});
    Model model = {.motion = {DYNAMICS_POLAR_ACCELERATION, 2.25, .contact = CONTACT_NONE}};
    add(&fixture, &model, (Vec2){0, 0}, (Vec2){9, 0});
    Agent *agent = &fixture.world.agents[0];
    agent->control = (Vec2){1.5, M_PI / 2};
    run(&fixture, TICKS_PER_SECOND);
    ck_assert_double_le(vec2_distance(agent->velocity, (Vec2){0, 1.5}), 1e-9);
    agent->control = (Vec2){-3, 0};
    run(&fixture, TICKS_PER_SECOND);
    ck_assert_double_eq(vec2_length(agent->velocity), 0);
    ck_assert_double_eq_tol(agent->facing.y, 1, 1e-9);
    tear_down(&fixture);
}
END_TEST

// AddressSanitizer can report every allocation. Without it, only growth of the heap shows.
#ifdef __SANITIZE_ADDRESS__
int __sanitizer_install_malloc_and_free_hooks(void (*on_allocation)(const void *, size_t),
                                              void (*on_release)(const void *));
static size_t allocations;
static void count_allocation(const void *block, size_t size) {
    allocations += block && size;
}
static void ignore_release(const void *block) {
    (void)block;
}
static size_t heap_activity(void) {
    static int installed;
    installed =
        installed || __sanitizer_install_malloc_and_free_hooks(count_allocation, ignore_release);
    return allocations;
}
#else
static size_t heap_activity(void) {
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}
#endif

START_TEST(a_steady_step_allocates_nothing) {
    Random random = random_stream(1, "test", 0);
    Fixture fixture;
    Vec2 origin = {0, 0};
    set_up(&fixture, random_scene(&random, origin, 8, false));
    for (int i = 0; i < 200; i++) {
        Vec2 start = random_scene_point(&random, origin);
        add(&fixture, fixture.orca, start, vec2_scale(start, -9));
    }
    run(&fixture, 1);
    size_t before = heap_activity();
    bool ok = true;
    for (int tick = 0; tick < 60; tick++)
        ok &= world_step(&fixture.world, &error);
    ck_assert_uint_eq(heap_activity(), before);
    ck_assert(ok);
    tear_down(&fixture);
}
END_TEST

Suite *world_suite(void) {
    return SUITE_OF(
        "world", no_model_enters_or_jumps_a_wall, people_meeting_head_on_pass_without_touching,
        a_heap_of_people_parts_gently, an_agent_takes_the_whole_avoidance_of_a_replayed_person,
        polar_controls_turn_and_accelerate_without_reversing, a_steady_step_allocates_nothing);
}
