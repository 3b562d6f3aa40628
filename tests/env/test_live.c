#include "env/live/edits.h"
#include "env/models/orca_model.h"
#include "env/scenario/built_in.h"
#include "env/scenario/scenario_file.h"
#include "tests/support/support.h"

#include <stdlib.h>

#define ROOM                                                                                       \
    "[scene]\nwalkable = POLYGON((0 0, 20 0, 20 10, 0 10, 0 0))\n"                                 \
    "[goal east]\narea = LINESTRING(19 4, 19 6)\n"                                                 \
    "[source]\narea = POLYGON((1 3, 3 3, 3 7, 1 7, 1 3))\ngoals = east\ncount = 6\n"

static const Selection EVERYONE = {0};

static Error error;
static Scenario scenario;
static Model *model;
static Live *live;

static void begin_with(uint64_t tape_limit) {
    assert_ok(orca_model_create(&model, &error), error);
    assert_ok(live_create(&scenario, (SimulationSettings){model, 1, 1, .report = NULL}, tape_limit,
                          &live, &error),
              error);
}

static void begin(const char *text) {
    assert_ok(scenario_parse("test", text, strlen(text), &scenario, &error), error);
    begin_with(UINT64_MAX);
}

static void pass(double seconds) {
    for (int64_t ticks = scenario_tick(seconds); ticks > 0; ticks--)
        assert_ok(live_step(live, &error), error);
}

static size_t count_with_w_comp(double w_comp) {
    size_t count = 0;
    for (size_t i = 0; i < live->run.world.agent_count; i++)
        count += live->run.world.agents[i].journey.w_comp == w_comp;
    return count;
}

static Recording recorded(void) {
    Tape copy;
    Recording recording = {0};
    RecordingSink sink = recording_sink(&recording);
    size_t count = 0;
    assert_ok(live_copy_tape(live, &copy, &error) && tape_play(&copy, &sink.sink, &count, &error),
              error);
    ck_assert_uint_eq(count, recording.count);
    recording_sink_free(&sink);
    tape_close(&copy);
    return recording;
}

static const Track *track_of(const Recording *recording, const char *person) {
    const Track *found = NULL;
    for (size_t i = 0; i < recording->count; i++)
        if (strcmp(recording->tracks[i].person, person) == 0) {
            ck_assert_ptr_null(found);
            found = &recording->tracks[i];
        }
    ck_assert_msg(found, "no track of %s", person);
    return found;
}

START_TEST(left_alone_it_begins_as_the_simulation_does) {
    begin(ROOM);
    Recording expected;
    SimulationSummary summary;
    assert_ok(simulate_recording(&scenario, live->run.settings, &expected, &summary, &error),
              error);
    pass(3);
    Recording early = recorded(); // taking a copy must not disturb the tracks that go on
    ck_assert_uint_eq(track_of(&early, "1")->count, 76);
    ck_assert_int_eq(early.tracks[0].outcome, OUTCOME_NOT_ARRIVED);
    pass(20);
    Recording late = recorded();
    for (size_t i = 0; i < expected.count; i++) {
        const Track *track = track_of(&late, expected.tracks[i].person);
        ck_assert_int_eq(track->outcome, OUTCOME_ARRIVED);
        ck_assert_uint_eq(track->count, expected.tracks[i].count);
        ck_assert_mem_eq(track->samples, expected.tracks[i].samples, track->count * sizeof(Sample));
    }
    recording_free(&expected);
    recording_free(&early);
    recording_free(&late);
}
END_TEST

START_TEST(the_crowd_never_runs_dry) {
    assert_ok(built_in_create("circular", 6, 1, &scenario, &error), error);
    begin_with(UINT64_MAX);
    for (int tick = 0; tick < 90 * TICKS_PER_SECOND; tick++) {
        pass(TICK_SECONDS);
        ck_assert(live->run.world.agent_count > 0 && live->run.world.agent_count <= 8);
    }
    ck_assert_uint_ge(live->summary.arrived, 24);
}
END_TEST

START_TEST(a_round_that_brings_nobody_is_not_the_last) {
    begin(ROOM "rate = 0.1\nuntil = 1\n");
    pass(60);
    ck_assert(live->round > 2 * live->summary.agents && live->summary.arrived >= 3);
}
END_TEST

START_TEST(recorded_people_keep_their_ids_once_and_gaps_are_skipped) {
    Recording real = {0};
    for (int i = 0; i < 2; i++)
        assert_ok(
            recording_add_track(&real, i ? "3" : "ann", &error) &&
                track_append(&real.tracks[i], (Sample){100 + 1e6 * i, {5e5, 5e6}}, &error) &&
                track_append(&real.tracks[i], (Sample){103 + 1e6 * i, {5e5 + 4, 5e6}}, &error),
            error);
    assert_ok(
        scenario_from_recording(&(Dataset){0}, &real, (double[]){0, 0}, false, &scenario, &error),
        error);
    begin_with(UINT64_MAX);
    pass(10);
    Recording run = recorded();
    ck_assert_uint_eq(run.count, 4);
    ck_assert_double_eq(track_of(&run, "ann")->samples[0].t, 100);
    ck_assert_double_lt(track_of(&run, "3")->samples[0].t, 104);
    ck_assert_double_lt(track_of(&run, "6")->samples[0].t, track_of(&run, "7")->samples[0].t);
    recording_free(&real);
    recording_free(&run);
}
END_TEST

START_TEST(w_comp_set_by_hand_outlasts_the_scenes_changes) {
    begin(ROOM "[change]\nat = 1\nw_comp = 0.6\n");
    live_set_w_comp(live, (Selection){(uint32_t[]){2, 5, 99}, 3}, 0.9);
    ck_assert(count_with_w_comp(0.9) == 2 && count_with_w_comp(USUAL_W_COMP) == 4);
    pass(2);
    ck_assert(count_with_w_comp(0.9) == 2 && count_with_w_comp(0.6) == 4);
    live_set_w_comp(live, EVERYONE, 0.1);
    pass(20);
    ck_assert_uint_eq(live->summary.agents, 12);
    ck_assert_uint_eq(count_with_w_comp(0.1), 6);
}
END_TEST

START_TEST(people_go_round_added_obstacles_to_added_goals) {
    begin(ROOM);
    const Box block = {{8, 2}, {9, 10}};
    const Vec2 goal = {12, 9};
    assert_ok(live_add_obstacle(live, block.max, block.min, &error) &&
                  live_add_goal(live, goal, EVERYONE, &error) &&
                  live_add_people(live, (Vec2){0.3, 0.3}, NULL, 4, &error),
              error);
    pass(30);
    Recording run = recorded();
    for (const char *const *person = (const char *const[]){"1", "6", "7", "10", NULL}; *person;
         person++) {
        const Track *track = track_of(&run, *person);
        bool added = strtol(*person, NULL, 10) > 6; // those end around the goal, and not on it
        ck_assert_double_le(vec2_distance(track->samples[track->count - 1].at, goal),
                            added ? 4 : ARRIVAL_RADIUS);
        for (size_t i = 0; i < track->count; i++)
            ck_assert(!box_contains(block, track->samples[i].at) && track->samples[i].at.y > 0);
    }
    recording_free(&run);

    assert_ok(live_restart(&live, &error), error);
    ck_assert(live_seconds(live) == 0 && scene_is_solid(live->run.scene, (Vec2){8.5, 5}));
    assert_ok(live_erase(live, (Vec2){8.5, 5}, 0, &error) && live_erase(live, goal, 0.1, &error),
              error);
    ck_assert(!scene_is_solid(live->run.scene, (Vec2){8.5, 5}) && live->added.goal_count == 0);
}
END_TEST

static double closest_pair(void) {
    const World *world = &live->run.world;
    double least = INFINITY;
    for (size_t i = 0; i < world->agent_count; i++)
        for (size_t k = 0; k < i; k++)
            least =
                lesser(least, vec2_distance(world->agents[i].position, world->agents[k].position));
    return least;
}

START_TEST(added_people_take_free_spots_and_stay_apart_on_the_way) {
    begin("[scene]\nwalkable = POLYGON((0 0, 60 0, 60 20, 0 20, 0 0))\n"
          "[goal far]\narea = POINT(50 1)\n[source]\narea = POINT(59 1)\ngoals = far\ncount = 1\n");
    for (int click = 0; click < 2; click++)
        assert_ok(live_add_people(live, (Vec2){8, 10}, &(Vec2){30, 10}, 20, &error), error);
    ck_assert_uint_eq(live->run.world.agent_count, 41);
    ck_assert_double_ge(closest_pair(), 0.6);
    pass(14);
    ck_assert_uint_ge(live->run.world.agent_count, 40);
    ck_assert_double_ge(closest_pair(), 0.55); // a heap packs them to the 0.5 m of their bodies
    pass(5);
    ck_assert_uint_ge(live->summary.arrived, 41);
}
END_TEST

START_TEST(a_full_room_takes_what_fits_and_then_refuses) {
    begin(ROOM);
    assert_ok(live_add_people(live, (Vec2){10, 5}, NULL, 500, &error), error);
    ck_assert(live->run.world.agent_count > 250 && live->run.world.agent_count < 400);
    ck_assert_double_ge(closest_pair(), 0.45);
    // Each try shakes the pattern anew, and may find a gap that the last one missed.
    int latecomers = 0;
    while (live_add_people(live, (Vec2){10, 5}, NULL, 1, &error))
        ck_assert_int_lt(++latecomers, 40);
    assert_contains(error.message, "no room");
}
END_TEST

START_TEST(the_player_goes_round_walls_and_is_recorded) {
    begin(ROOM);
    Player *player = &live->player;
    const Box block = {{10, 2}, {11, 10}};
    assert_ok(live_add_obstacle(live, block.min, block.max, &error) &&
                  live_place_player(live, (Vec2){14, 11}, &error),
              error);
    ck_assert_double_lt(player->puppet.body.position.y, 10);
    player_walk_to(player, &live->run.world, (Vec2){7, 9}, 3);
    pass(12);
    ck_assert_double_lt(vec2_distance(player->puppet.body.position, (Vec2){7, 9}), 0.05);

    player_walk(player, &live->run.world, (Vec2){-1, 4});
    pass(3); // it slides along the wall, and stops after a second
    ck_assert_double_eq_tol(player->puppet.body.position.x, 6, 0.1);
    ck_assert_double_eq_tol(player->puppet.body.position.y, 9.75, 0.01);

    assert_ok(live_add_obstacle(live, (Vec2){5, 8}, (Vec2){6.5, 10}, &error), error);
    pass(1);
    ck_assert(!scene_is_solid(live->run.scene, player->puppet.body.position));
    player_leave(player, &live->run.world);
    pass(1);
    assert_ok(live_place_player(live, (Vec2){3, 9}, &error), error);
    pass(1);
    Recording run = recorded();
    const Track *track = track_of(&run, "you");
    ck_assert_uint_eq(track->count, 16 * TICKS_PER_SECOND + 1);
    for (size_t i = 0; i < track->count; i++)
        ck_assert(!box_contains(block, track->samples[i].at));
    ck_assert_uint_eq(track_of(&run, "you~2")->count, TICKS_PER_SECOND + 1);
    recording_free(&run);
}
END_TEST

START_TEST(people_make_way_for_the_player) {
    begin(ROOM);
    assert_ok(live_place_player(live, (Vec2){12, 5}, &error), error);
    player_walk_to(&live->player, &live->run.world, (Vec2){1, 5}, 1.4);
    double nearest = INFINITY;
    for (int tick = 0; tick < 8 * TICKS_PER_SECOND; tick++) {
        pass(TICK_SECONDS);
        for (size_t i = 0; i < live->run.world.agent_count; i++)
            nearest = lesser(nearest, vec2_distance(live->run.world.agents[i].position,
                                                    live->player.puppet.body.position));
    }
    ck_assert_msg(nearest > 0.47 && nearest < 0.7, "they passed at %g m", nearest);
}
END_TEST

START_TEST(a_refused_addition_changes_nothing) {
    begin(ROOM);
    ck_assert(!live_add_people(live, (Vec2){-1, 5}, NULL, 1, &error));
    assert_contains(error.message, "free ground");
    ck_assert(!live_add_goal(live, (Vec2){1e300, 0}, EVERYONE, &error));
    ck_assert(!live_add_people(live, (Vec2){5, 5}, NULL, LIVE_MOST_AGENTS, &error));
    ck_assert(!live_add_obstacle(live, (Vec2){5, 5}, (Vec2){5, 6}, &error));
    ck_assert(!live_add_obstacle(live, (Vec2){-1, -1}, (Vec2){21, 11}, &error));
    ck_assert(!live_erase(live, (Vec2){0, 0}, 1, &error));
    ck_assert(live->added.obstacle_count == 0 && live->summary.agents == 6);
    pass(16);
    ck_assert_uint_eq(live->summary.arrived, 6);
}
END_TEST

START_TEST(a_new_model_takes_everyone_over_in_mid_stride) {
    begin(ROOM);
    pass(2);
    static Model *slow;
    assert_ok(orca_model_create(&slow, &error), error);
    slow->motion.max_speed = 0.5;
    slow->memory_size = 64;
    assert_ok(live_set_model(live, slow, &error), error);
    pass(2);
    Recording run = recorded();
    ck_assert_uint_eq(run.count, 6);
    for (size_t i = 0; i < run.count; i++)
        for (size_t k = 1; k < run.tracks[i].count; k++) {
            const Sample *sample = &run.tracks[i].samples[k];
            double speed = vec2_distance(sample[-1].at, sample->at) * TICKS_PER_SECOND;
            ck_assert(speed > 0.3 && speed < (sample->t > 2.01 ? 0.501 : 2));
        }
    recording_free(&run);
}
END_TEST

START_TEST(a_full_tape_keeps_the_beginning_and_the_run_goes_on) {
    assert_ok(built_in_create("hallway", 4, 1, &scenario, &error), error);
    begin_with(20000);
    pass(30);
    ck_assert(live->tape.full && live->tape.size <= 20000 && live->summary.arrived == 4);
    Recording run = recorded();
    ck_assert_uint_eq(run.count, 4);
    for (size_t i = 0; i < run.count; i++)
        ck_assert(run.tracks[i].count >= TRAIL_SAMPLES && run.tracks[i].samples[0].t == 0);
    recording_free(&run);
}
END_TEST

Suite *live_suite(void) {
    return SUITE_OF("live", left_alone_it_begins_as_the_simulation_does, the_crowd_never_runs_dry,
                    a_round_that_brings_nobody_is_not_the_last,
                    recorded_people_keep_their_ids_once_and_gaps_are_skipped,
                    w_comp_set_by_hand_outlasts_the_scenes_changes,
                    people_go_round_added_obstacles_to_added_goals,
                    added_people_take_free_spots_and_stay_apart_on_the_way,
                    a_full_room_takes_what_fits_and_then_refuses,
                    the_player_goes_round_walls_and_is_recorded, people_make_way_for_the_player,
                    a_refused_addition_changes_nothing,
                    a_new_model_takes_everyone_over_in_mid_stride,
                    a_full_tape_keeps_the_beginning_and_the_run_goes_on);
}
