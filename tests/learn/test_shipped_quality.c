// Guards the shipped policies' quality. The bounds leave room for the luck of the seeds, which
// differs from machine to machine with the rounding of the matrix library.
#include "tests/support/support.h"

static bool ingest_real(const char *name) {
    if (!shared_path("mirror"))
        return false;
    shell_ok("FOOTFALL_MIRROR=\"$SHARED/mirror\" footfall ingest %s", name);
    return true;
}

// Means over seeds 1 to `seeds`.
static const json_t *judge(const char *dataset, const char *options, int seeds) {
    return json_array_get(
        parse_json(shell_ok(
            "runs=; for seed in $(seq %d); do runs=\"$runs run$seed\"; "
            "footfall simulate %s %s --seed $seed --name run$seed >/dev/null || exit; done; "
            "footfall evaluate %s $runs --summary --resamples 0 --json",
            seeds, dataset, options, dataset)),
        0);
}

START_TEST(both_beat_orca_on_the_sample) {
    shell_ok("footfall ingest sample");
    const json_t *orca = judge("sample", "--model orca", 1);
    const char *options[] = {"--model natural", "--model cedrl"};
    for (size_t i = 0; i < 2; i++) {
        const json_t *run = judge("sample", options[i], 1);
        ck_assert_double_ge(member(run, "other_arrived"), 0.9);
        ck_assert_double_lt(member(run, "kld"), member(orca, "kld"));
    }
}
END_TEST

START_TEST(natural_is_close_to_the_campus_crowd) {
    if (!ingest_real("uc3"))
        return;
    const json_t *run = judge("uc3", "--model natural", 1);
    ck_assert_double_ge(member(run, "other_arrived"), 0.99);
    ck_assert_double_le(member(run, "other_collision_rate"),
                        member(run, "real_collision_rate") + 0.001);
    ck_assert_double_lt(member(run, "kld"), 0.06);
    ck_assert_double_lt(member(run, "fd"), 0.25);
    ck_assert_double_lt(member(run, "speed"), 0.17);
    ck_assert_double_lt(member(run, "dnn"), 0.2);
    ck_assert_double_lt(fabs(log(member(run, "speed_change_ratio"))), log(1.5));
    ck_assert_double_lt(fabs(log(member(run, "heading_change_ratio"))), log(1.5));
}
END_TEST

START_TEST(natural_obeys_w_comp_and_the_clock) {
    if (!ingest_real("ped1"))
        return;
    const json_t *paced = judge("ped1", "--model natural --paced", 1);
    ck_assert_double_lt(member(paced, "speed"), 0.04);
    ck_assert_double_lt(member(paced, "fd"), 0.08);
    shell_ok("footfall characterize run1");
    double explained =
        query_number("select (avg(a * b) - avg(a) * avg(b)) * (avg(a * b) - avg(a) * avg(b)) / "
                     "(avg(a * a) - avg(a) * avg(a)) / (avg(b * b) - avg(b) * avg(b)) "
                     "from (select asked_w_comp as a, w_comp as b from tracks join scores on id = "
                     "track_id where a is not null)");
    ck_assert_double_gt(sqrt(explained), 0.8);

    double low = member(judge("ped1", "--model natural --w-comp 0.1", 1), "other_w_comp");
    double middle = member(judge("ped1", "--model natural --w-comp 0.5", 1), "other_w_comp");
    double high = member(judge("ped1", "--model natural --w-comp 0.9", 1), "other_w_comp");
    ck_assert(low + 0.1 < middle && middle + 0.1 < high && low + 0.3 < high);
}
END_TEST

START_TEST(cedrl_is_close_to_the_street_crowd) {
    if (!ingest_real("ped1"))
        return;
    const json_t *run = judge("ped1", "--model cedrl", 2);
    ck_assert_double_ge(member(run, "other_arrived"), 0.99);
    // One run's kld is 0.125 give or take 0.045, since it compares histograms of only 148
    // people, so the bound is wide. A policy can also lower it by freezing, which fd and pd catch.
    ck_assert_double_lt(member(run, "kld"), 0.22);
    ck_assert_double_lt(member(run, "fd"), 0.12);
    ck_assert_double_lt(member(run, "pd"), 0.2);
}
END_TEST

START_TEST(cedrl_obeys_w_comp_and_gets_through_a_hallway) {
    const json_t *hallway =
        parse_json(shell_ok("footfall simulate hallway --model cedrl --name hall --json"));
    ck_assert_double_eq(member(hallway, "arrived"), member(hallway, "agents"));
    if (!ingest_real("ped1"))
        return;
    ck_assert_double_gt(member(judge("ped1", "--model cedrl --w-comp 0.9", 1), "other_w_comp"),
                        member(judge("ped1", "--model cedrl --w-comp 0.1", 1), "other_w_comp") +
                            0.2);
}
END_TEST

Suite *shipped_quality_suite(void) {
    return SUITE_OF("shipped_quality", both_beat_orca_on_the_sample,
                    natural_is_close_to_the_campus_crowd, natural_obeys_w_comp_and_the_clock,
                    cedrl_is_close_to_the_street_crowd,
                    cedrl_obeys_w_comp_and_gets_through_a_hallway);
}
