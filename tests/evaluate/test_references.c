// Agreement on the real recordings with values that were computed outside Footfall.
#include "core/memory.h"
#include "tests/support/support.h"

static bool ingest_real(const char *names) {
    if (!shared_path("mirror") || !shared_path("reference"))
        return false;
    shell_ok("FOOTFALL_MIRROR=\"$SHARED/mirror\" footfall ingest %s", names);
    return true;
}

static void assert_ped1_matches_in_every_score(void) {
    shell_ok("footfall characterize ped1 && "
             "sqlite3 footfall.db '.import --csv /dev/stdin reference' "
             "<\"$SHARED/reference/ped1-scores.csv\"");
#define PAIRED                                                                                     \
    " from trajectories t join reference r on t.person = r.person + 0 where dataset = 'ped1'"
    ck_assert_double_eq(query_number("select count(t.w_comp)" PAIRED), 148);
    ck_assert_double_lt(
        query_number("select max(max(abs(t.mds - r.mds), abs(t.pds - r.pds), abs(t.gds - r.gds), "
                     "abs(t.w_raw - r.w_raw), abs(t.w_comp - r.w_comp)))" PAIRED),
        1e-3);
}

static void assert_near_the_authors_scores(const char *name, double people) {
    shell_ok("footfall characterize %s --method published && "
             "cp -f \"$SHARED/reference/%s-published-scores.json\" authors.json",
             name, name);
    // The authors' keys are file names such as agent_7.csv.
    const json_t *rows = parse_json(
        shell_ok("sqlite3 -json footfall.db \"select count(w_comp) as people, "
                 "  avg(abs(w_comp - json_extract(value, '\\$.norm_score'))) as difference "
                 "from json_each(cast(readfile('authors.json') as text)) "
                 "join trajectories on person = cast(substr(key, 7) as integer) "
                 "where dataset = '%s'\"",
                 name));
    ck_assert_double_eq(member(json_array_get(rows, 0), "people"), people);
    ck_assert_double_lt(member(json_array_get(rows, 0), "difference"), 0.02);
}

static void assert_distances(const char *pair, const double *expected) {
    static const char *const KEYS[] = {"kld", "fd", "speed", "density", "dnn", "pd"};
    const json_t *row =
        json_array_get(parse_json(shell_ok("footfall evaluate %s --json --resamples 0", pair)), 0);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        ck_assert_double_eq_tol(member(row, KEYS[i]), expected[i], 0.02 * expected[i]);
    // The two recordings number their people alike, but they are not the same people.
    ck_assert(json_is_null(json_object_get(row, "ade")));
}

START_TEST(the_streets_give_the_expected_scores_and_distances) {
    if (!ingest_real("ped1 ped2"))
        return;
    assert_ped1_matches_in_every_score();
    assert_near_the_authors_scores("ped1", 148);
    assert_near_the_authors_scores("ped2", 203);
    assert_distances("ped1 ped2", (double[]){0.2839, 0.2153, 0.3023, 0.0287, 0.3555, 0.2249});
}
END_TEST

START_TEST(the_campuses_give_the_expected_scores_and_distances) {
    if (!ingest_real("uc1 uc3"))
        return;
    assert_near_the_authors_scores("uc1", 415);
    assert_near_the_authors_scores("uc3", 434);
    assert_distances("uc3 uc1", (double[]){0.0361, 0.1895, 0.1524, 0.0694, 0.1654, 0.0999});
}
END_TEST

Suite *references_suite(void) {
    return SUITE_OF("references", the_streets_give_the_expected_scores_and_distances,
                    the_campuses_give_the_expected_scores_and_distances);
}
