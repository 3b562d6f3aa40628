#include "env/scenario/entrances.h"
#include "env/scenario/scenario_file.h"
#include "tests/support/support.h"

#define SIMULATE "footfall simulate --model orca --threads 1 "

static TraitRules rules_of(const char *const *texts) {
    Error error;
    TraitRules rules = {0};
    for (TraitRule rule; *texts; texts++)
        assert_ok(trait_rule_parse(*texts, &rule, &error) && trait_rules_add(&rules, rule, &error),
                  error);
    return rules;
}

START_TEST(a_rule_reads_back_from_its_own_spelling) {
    Random random = random_stream(1, "rules", 0);
    for (int i = 0; i < 200; i++) {
        Trait trait = (Trait)random_below(&random, TRAIT_COUNT);
        const TraitKind *kind = &TRAIT_KINDS[trait];
        TraitRule rule = {trait, random_between(&random, kind->least, kind->most), .share = 1};
        rule.most = i % 2 ? rule.least : random_between(&random, rule.least, kind->most);
        rule.share = i % 3 ? 1 : random_uniform(&random);
        char text[128];
        trait_rule_format(rule, text, sizeof text);
        TraitRule read = rules_of((const char *[]){text, NULL}).items[0];
        ck_assert_int_eq(read.trait, trait);
        ck_assert_double_eq_tol(read.least, rule.least, 1e-9);
        ck_assert_double_eq_tol(read.most, rule.most, 1e-9);
        ck_assert_double_eq_tol(read.share, rule.share, 1e-9);
    }
}

START_TEST(equal_shares_cover_the_same_people_and_later_rules_prevail) {
    TraitRules rules = rules_of(
        (const char *[]){"speed=2", "speed=0.5..1@0.25", "group_weight=-3..-1@0.25", NULL});
    int covered = 0;
    for (uint64_t i = 0; i < 2000; i++) {
        Journey journey = {0};
        trait_rules_apply(&rules, random_stream(1, "person", i), &journey);
        bool slow = journey.preferred_speed != 2;
        covered += slow;
        ck_assert(traits_have(&journey.traits, TRAIT_GROUP_WEIGHT) == slow);
        ck_assert(!slow || (fabs(journey.preferred_speed - 0.75) <= 0.25 &&
                            fabsf(journey.traits.values[TRAIT_GROUP_WEIGHT] + 2) <= 1));
    }
    ck_assert_double_eq_tol(covered, 500, 60);
}

START_TEST(a_population_gives_each_party_its_traits) {
    const char text[] = "[goal g]\narea = POINT(9 0)\n[population shy]\npersonal_space = 0.4 to 1\n"
                        "[source]\narea = POINT(0 0)\ngoals = g\npopulation = shy\ncount = 4\n"
                        "group_size = 2\n";
    Error error;
    Scenario scenario;
    Entrances *entrances = NULL;
    assert_ok(scenario_parse("shy", text, strlen(text), &scenario, &error) &&
                  entrances_create(&scenario, 1, &entrances, &error),
              error);
    float spaces[4];
    for (size_t i = 0; i < 4; i++) {
        spaces[i] = entrances_take(entrances).journey.traits.values[TRAIT_PERSONAL_SPACE];
        ck_assert(spaces[i] >= 0.4F && spaces[i] <= 1);
    }
    ck_assert(spaces[0] == spaces[1] && spaces[1] != spaces[2] && spaces[2] == spaces[3]);
    entrances_free(entrances);
    scenario_free(&scenario);
}

START_TEST(simulate_sets_and_records_traits) {
    const char *out = shell_ok(SIMULATE "infinite --agents 12 --name mixed --trait speed=1.60 "
                                        "--trait speed=0.5..0.6@0.5 --json");
    assert_contains(out, "agents=12 speed=1.6 speed=0.5..0.6@0.5");
    ck_assert_double_lt(query_number("select min(mean_speed) from trajectories"), 0.62);
    ck_assert_double_gt(query_number("select max(mean_speed) from trajectories"), 1.5);
    assert_contains(shell(SIMULATE "circle --seconds 1 --name x --trait personal_space=1").err,
                    "orca takes no notice of personal_space");
}

START_TEST(bad_traits_are_wrong_usage) {
    const char *cases[][2] = {{"speed", "NAME=VALUE"},        {"sped=1", "did you mean 'speed'"},
                              {"speed=9", "0.05 to 2.25"},    {"speed=2..1", "LOW..HIGH"},
                              {"speed=nan", "0.05 to 2.25"},  {"speed=1@2", "share"},
                              {"speed=1 --paced", "the pace"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Ran ran = shell(SIMULATE "circle --name x --trait %s", cases[i][0]);
        ck_assert_int_eq(ran.status, 2);
        assert_contains(ran.err, cases[i][1]);
    }
}

Suite *traits_suite(void) {
    return SUITE_OF("traits", a_rule_reads_back_from_its_own_spelling,
                    equal_shares_cover_the_same_people_and_later_rules_prevail,
                    a_population_gives_each_party_its_traits, simulate_sets_and_records_traits,
                    bad_traits_are_wrong_usage);
}
