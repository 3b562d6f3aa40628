#include "core/memory.h"
#include "env/models/classical.h"
#include "env/world.h"
#include "tests/support/support.h"

typedef struct {
    Scene scene;
    Roadmap *roadmap;
    Model *model;
    World world;
} Fixture;

static Error error;

static void set_up(Fixture *fixture, const ClassicalModel *model) {
    *fixture = (Fixture){0};
    assert_ok(roadmap_create(&fixture->scene, ROUTE_CLEARANCE, &fixture->roadmap, &error), error);
    assert_ok(model->create(&fixture->model, &error), error);
    assert_ok(world_create(&fixture->world, 1, &error), error);
    world_reset(&fixture->world, (Stage){&fixture->scene, fixture->roadmap, .hidden = NO_BODY}, 0,
                1);
}

static void tear_down(Fixture *fixture) {
    world_free(&fixture->world);
    fixture->model->destroy(fixture->model);
    roadmap_free(fixture->roadmap);
}

// Bound for (20, 0).
static const Agent *add(Fixture *fixture, Vec2 start, const Leg *legs, size_t count) {
    World *world = &fixture->world;
    uint32_t index = (uint32_t)world->agent_count;
    assert_ok(world_add(world, fixture->model, &(Journey){.start = start, .goal = {20, 0}}, &error),
              error);
    assert_ok(world_state_itinerary(world, index, legs, count, &error), error);
    return &world->agents[index];
}

static void run(Fixture *fixture, int ticks) {
    bool ok = true;
    while (ok && ticks-- > 0)
        ok = world_step(&fixture->world, &error);
    assert_ok(ok, error);
}

START_TEST(every_model_passes_a_point_and_waits_at_a_stop) {
    for (const ClassicalModel *model = CLASSICAL_MODELS; model->name; model++) {
        Fixture fixture;
        set_up(&fixture, model);
        const Leg legs[] = {{{5, 3}, PASSING_REACH, .wait = 0}, {{10, 3}, STOP_REACH, .wait = 4}};
        const Agent *agent = add(&fixture, (Vec2){0, 0}, legs, COUNT_OF(legs));
        int ticks_stood = 0;
        double passing_speed = 0, strayed = 0;
        for (int tick = 0; tick < 30 * TICKS_PER_SECOND; tick++) {
            run(&fixture, 1);
            if (agent->itinerary.next == 0)
                passing_speed = vec2_length(agent->velocity);
            if (!itinerary_is_standing(&agent->itinerary))
                continue;
            ticks_stood++;
            strayed = greater(strayed, vec2_distance(agent->position, legs[1].at));
        }
        ck_assert_double_gt(passing_speed, 1.2);
        ck_assert_int_eq(ticks_stood, 100);
        ck_assert_double_le(strayed, STOP_REACH);
        ck_assert_double_lt(vec2_distance(agent->position, (Vec2){20, 0}), ARRIVAL_RADIUS);
        tear_down(&fixture);
    }
}
END_TEST

START_TEST(someone_kept_from_a_stop_stands_beside_it_until_released) {
    Fixture fixture;
    set_up(&fixture, classical_model_find("orca"));
    Puppet statue = {{{5, 0}, {0, 0}}, 0.5};
    world_place_puppets(&fixture.world, &statue, 1);
    const Agent *agent =
        add(&fixture, (Vec2){0, 0}, &(Leg){{5, 0}, STOP_REACH, .wait = UNTIL_RELEASED}, 1);
    run(&fixture, 60 * TICKS_PER_SECOND);
    ck_assert(itinerary_is_standing(&agent->itinerary));
    ck_assert_double_lt(vec2_length(agent->velocity), 0.01);
    world_end_leg(&fixture.world, 0);
    ck_assert(itinerary_is_done(&agent->itinerary));
    ck_assert_double_eq(agent->journey.goal.x, 20);
    tear_down(&fixture);
}
END_TEST

START_TEST(a_new_goal_comes_after_the_legs) {
    Fixture fixture;
    set_up(&fixture, classical_model_find("orca"));
    const Agent *agent = add(&fixture, (Vec2){0, 0}, &(Leg){{5, 0}, STOP_REACH, .wait = 1}, 1);
    Journey journey = agent->journey;
    journey.w_comp = 0.9;
    world_redirect(&fixture.world, 0, &journey);
    ck_assert_double_eq(agent->itinerary.goal.x, 20);
    journey.goal.x = -7;
    world_redirect(&fixture.world, 0, &journey);
    ck_assert_double_eq(agent->journey.goal.x, 5);
    run(&fixture, 10 * TICKS_PER_SECOND);
    ck_assert_double_eq(agent->journey.goal.x, -7);
    tear_down(&fixture);
}
END_TEST

START_TEST(a_drawn_itinerary_never_replaces_stated_legs) {
    Fixture fixture;
    set_up(&fixture, classical_model_find("orca"));
    fixture.model->stands_by_itself = true;
    const Agent *agent = add(&fixture, (Vec2){0, 0}, &(Leg){{5, 0}, STOP_REACH, .wait = 1}, 1);
    const Leg drawn[MOST_DRAWN_LEGS + 1] = {{{9, 0}, PASSING_REACH, .wait = 0}};
    world_draw_itinerary(&fixture.world, 0, drawn, COUNT_OF(drawn));
    ck_assert_double_eq(agent->journey.goal.x, 5);
    world_end_leg(&fixture.world, 0);
    world_draw_itinerary(&fixture.world, 0, drawn, COUNT_OF(drawn));
    ck_assert_double_eq(agent->journey.goal.x, 9);
    ck_assert_int_eq(agent->itinerary.count, MOST_DRAWN_LEGS);
    ck_assert(!agent->itinerary.stated);
    tear_down(&fixture);
}
END_TEST

Suite *itinerary_suite(void) {
    return SUITE_OF("itinerary", every_model_passes_a_point_and_waits_at_a_stop,
                    someone_kept_from_a_stop_stands_beside_it_until_released,
                    a_new_goal_comes_after_the_legs, a_drawn_itinerary_never_replaces_stated_legs);
}
