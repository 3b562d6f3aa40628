#include "core/random.h"
#include "learn/methods/natural/company.h"
#include "learn/methods/natural/planning.h"
#include "learn/methods/natural/striding.h"
#include "learn/methods/natural/witness.h"
#include "tests/support/street.h"
#include "tests/support/support.h"

// A pair, and someone who meets them.
static const Walk WALKS[] = {
    {0, 10, {0, 0}, {12, 1}}, {0.4, 9.6, {0.4, 0.7}, {12, 1.8}}, {1, 8, {11, -0.5}, {1, 0.2}}};
enum { PEOPLE = 3, NOW = 110 };

typedef struct {
    float stride[STRIDE_FEATURES];
    PlanQuestion question;
} Inputs;

// `plans` replaces the recalled plans if `impose` is set, and receives them otherwise.
static Inputs inputs_of_first(Street *street, Lens lens, Plan *plans, bool impose) {
    Error error;
    Witness witness;
    street_open(street, NULL, 0.5);
    assert_ok(witness_create(&street->replay, &witness, &error), error);
    memcpy(impose ? witness.plans : plans, impose ? plans : witness.plans, PEOPLE * sizeof *plans);
    Inputs inputs;
    Situation situation;
    witness_situation(&witness, 0, NOW, &situation);
    ck_assert_uint_eq(situation.passer_count, 2);
    stride_features(&situation, lens, inputs.stride);
    witness_planning_situation(&witness, 0, &situation);
    inputs.question = plan_question(&situation, lens);
    witness_free(&witness);
    street_free(street);
    return inputs;
}

static void assert_close(const float *a, const float *b, size_t count, float tolerance) {
    for (size_t i = 0; i < count; i++)
        ck_assert_msg(fabsf(a[i] - b[i]) <= tolerance, "input %zu: %g, then %g", i, a[i], b[i]);
}

// Moves everything after NOW, except the goals.
static void record_another_future(Street *street) {
    street_record(street, WALKS, PEOPLE);
    for (Track *track = street->recording.tracks; track < street->recording.tracks + PEOPLE;
         track++) {
        for (size_t k = 0; k + 1 < track->count; k++)
            if (track->samples[k].t > (NOW + 0.5) * TICK_SECONDS)
                track->samples[k].at.y += 2 + sin((double)k);
        track->samples[track->count - 1].t += 20;
    }
}

START_TEST(editing_the_future_changes_no_input) {
    Street street;
    Plan plans[PEOPLE], other_plans[PEOPLE];
    street_record(&street, WALKS, PEOPLE);
    Inputs before = inputs_of_first(&street, PLAIN_LENS, plans, false);

    // The planner never sees the duration and detour that it is to predict.
    record_another_future(&street);
    Inputs after = inputs_of_first(&street, PLAIN_LENS, other_plans, false);
    ck_assert_double_gt(other_plans[0].detour, plans[0].detour + 1);
    assert_close(before.question.features, after.question.features, PLAN_FEATURES, 0);

    // A stride depends on the plan, which a simulation draws, and on nothing else that lies ahead.
    record_another_future(&street);
    after = inputs_of_first(&street, PLAIN_LENS, plans, true);
    assert_close(before.stride, after.stride, STRIDE_FEATURES, 0);
}
END_TEST

START_TEST(inputs_ignore_place_bearing_and_clock) {
    Street street;
    Plan plans[PEOPLE];
    street_record(&street, WALKS, PEOPLE);
    Inputs here = inputs_of_first(&street, PLAIN_LENS, plans, false);
    ck_assert(are_companions(&plans[0], &plans[1]) && !are_partners(&plans[0], &plans[2]));

    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 10; trial++) {
        Vec2 turn = vec2_from_angle(random_between(&random, 0, 2 * M_PI)), shift = {4e5, 5e6};
        double mirror = trial % 2 ? -1 : 1;
        Walk moved[PEOPLE];
        for (size_t i = 0; i < PEOPLE; i++) {
            Walk walk = WALKS[i];
            moved[i] = (Walk){
                walk.start_time + 100 * trial, walk.seconds,
                vec2_add(shift, vec2_from_frame((Vec2){walk.from.x, mirror * walk.from.y}, turn)),
                vec2_add(shift, vec2_from_frame((Vec2){walk.to.x, mirror * walk.to.y}, turn))};
        }
        street_record(&street, moved, PEOPLE);
        Inputs there = inputs_of_first(&street, (Lens){.mirror = mirror, .tempo = 1}, plans, false);
        assert_close(here.stride, there.stride, STRIDE_FEATURES, 5e-3f);
        assert_close(here.question.features, there.question.features, PLAN_FEATURES, 5e-3f);
    }
}
END_TEST

Suite *natural_inputs_suite(void) {
    return SUITE_OF("natural_inputs", editing_the_future_changes_no_input,
                    inputs_ignore_place_bearing_and_clock);
}
