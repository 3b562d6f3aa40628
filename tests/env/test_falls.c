#include "env/models/orca_model.h"
#include "env/scenario/built_in.h"
#include "env/simulation/simulation.h"
#include "env/world.h"
#include "tests/support/made_up_bodies.h"
#include "tests/support/support.h"

enum { WALKERS = 4, FALLING_TICK = 30, BUMPS = 3 };

static uint32_t faller;

// Bodies go where they wish, but for one that falls, and lands on its goal.
static bool glide(Physique *physique, World *world, Error *error) {
    (void)physique, (void)error;
    static Pose poses[WALKERS];
    for (size_t i = 0; i < world->agent_count; i++) {
        Agent *agent = &world->agents[i];
        if (i == 0 && world->tick == 0)
            faller = agent->id;
        agent->fallen = agent->id == faller && world->tick + 1 >= FALLING_TICK;
        agent->bumps = agent->fallen ? BUMPS : 1;
        agent->position = agent->fallen
                              ? agent->journey.goal
                              : vec2_add_scaled(agent->position, agent->velocity, TICK_SECONDS);
        poses[i] = striding_pose(agent->position, 0);
        agent->pose = &poses[i];
    }
    return true;
}

typedef struct {
    RecordingSink tracks;
    size_t poses[WALKERS];
    Vec2 last[WALKERS];
    Mishaps mishaps[WALKERS];
} Witness;

static bool see_pose(TrackSink *sink, size_t slot, double t, const Pose *pose, Error *error) {
    (void)error;
    Witness *witness = (Witness *)sink;
    ck_assert_double_eq_tol(t, (double)++witness->poses[slot] * TICK_SECONDS, 1e-9);
    witness->last[slot] = vec3_ground(pose->position);
    return true;
}

static bool see_mishaps(TrackSink *sink, size_t slot, Mishaps mishaps, Error *error) {
    (void)error;
    ((Witness *)sink)->mishaps[slot] = mishaps;
    return true;
}

// Returns the ticks for which the faller was present.
static size_t run(double seconds, SimulationSummary *summary) {
    Error error;
    Scenario scenario = {0};
    Recording recording = {0};
    Witness witness = {.tracks = recording_sink(&recording)};
    witness.tracks.sink.add_pose = see_pose;
    witness.tracks.sink.close_body = see_mishaps;
    Model *model = NULL;
    assert_ok(built_in_create("circle", WALKERS, 1, &scenario, &error) &&
                  orca_model_create(&model, &error),
              error);
    Physique physique = {.move = glide};
    model->physique = &physique;
    scenario.seconds = seconds;
    assert_ok(simulate(&scenario, (SimulationSettings){.model = model, .seed = 1, .threads = 1},
                       &witness.tracks.sink, summary, &error),
              error);
    for (size_t i = 0; i < WALKERS; i++) {
        const Track *track = &recording.tracks[i];
        ck_assert_uint_eq(witness.poses[i], track->count - 1);
        ck_assert_double_eq(vec2_distance(witness.last[i], track->samples[track->count - 1].at), 0);
        ck_assert(witness.mishaps[i].fell == (i == 0));
        ck_assert_uint_eq(witness.mishaps[i].contacts, i == 0 ? BUMPS : 1);
    }
    ck_assert_int_eq(recording.tracks[0].outcome, OUTCOME_NOT_ARRIVED);
    ck_assert(summary->bodies == WALKERS && summary->falls == 1 &&
              summary->contacts == BUMPS + WALKERS - 1);
    recording_sink_free(&witness.tracks);
    recording_free(&recording);
    model->destroy(model);
    scenario_free(&scenario);
    return witness.poses[0];
}

START_TEST(the_fallen_lie_for_two_seconds_and_never_arrive) {
    SimulationSummary summary;
    ck_assert_uint_eq(run(100, &summary), FALLING_TICK + 2 * TICKS_PER_SECOND);
    ck_assert(summary.arrived == WALKERS - 1 && summary.cut_off == 0);
}
END_TEST

START_TEST(whoever_lies_at_the_end_fell_and_was_not_cut_off) {
    SimulationSummary summary;
    ck_assert_uint_eq(run(2, &summary), 2 * TICKS_PER_SECOND);
    ck_assert(summary.arrived == 0 && summary.cut_off == WALKERS - 1);
}
END_TEST

START_TEST(discs_report_no_falls) {
    const json_t *report = parse_json(
        shell_ok("footfall simulate circle --agents 2 --model orca --name discs --json"));
    ck_assert(!json_object_get(report, "falls") && !json_object_get(report, "contacts"));
    ck_assert_double_eq(query_number("select count(*) from bodies"), 0);
}
END_TEST

Suite *falls_suite(void) {
    return SUITE_OF("falls", the_fallen_lie_for_two_seconds_and_never_arrive,
                    whoever_lies_at_the_end_fell_and_was_not_cut_off, discs_report_no_falls);
}
