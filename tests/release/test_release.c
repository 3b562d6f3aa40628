// What release 0.1.0 wrote and accepted still works. make-fixtures.sh made the folder of that name.
#include "db/schema.h"
#include "env/humanoid/physics.h"
#include "tests/support/support.h"

#include <stdlib.h>

#define SCRIPTS "\"$SOURCE\"/tests/release/"
#define FIXTURES SCRIPTS "0.1.0/"

static void unpack_database(void) {
    shell_ok("gunzip <" FIXTURES "footfall.db.gz >footfall.db");
}

static bool with_bodies(void) {
    return physics_available(&(Error){0});
}

// The fixtures' policies, without those that this build cannot run.
static void copy_policies(void) {
    shell_ok("cp " FIXTURES "policies/*.policy .");
    if (!with_bodies())
        shell_ok("rm small-locomotion.policy small-humanoid.policy small-flat.policy");
}

START_TEST(its_database_keeps_every_row_of_every_table_and_view) {
    unpack_database();
    ck_assert_double_eq(query_number("pragma user_version"), 5);
    shell_ok("cp footfall.db old.db && footfall list");
    ck_assert_double_eq(query_number("pragma user_version"), schema_latest_format());
    write_text("write-checks.sql",
               "select printf('select %Q, exists (select 1 from old.%s), "
               "(select count(*) from old.%s) = (select count(*) from main.%s) and not exists "
               "(select * from old.%s except select %s from main.%s);', "
               "name, name, name, name, name, "
               "(select group_concat(c.name) from pragma_table_info(m.name) as c), name) "
               "from sqlite_master as m where type in ('table', 'view')");
    shell_ok("sqlite3 old.db <write-checks.sql >checks.sql && "
             "sqlite3 -bail -cmd \"attach 'old.db' as old\" footfall.db <checks.sql >found");
    assert_contains(read_text("found"), "track_poses|1|1\n");
    ck_assert_str_eq(shell("grep -v '|1|1$' found").out, "");
    ck_assert_str_eq(shell_ok("sqlite3 footfall.db 'pragma integrity_check' "
                              "'pragma foreign_key_check'"),
                     "ok\n");
}
END_TEST

START_TEST(what_its_database_holds_can_be_used) {
    unpack_database();
    assert_contains(shell_ok("footfall export bodies --format bvh --person 1"), "MOTION");
    assert_contains(shell_ok("footfall export step --format bvh --person 1"), "Frames: ");
    ck_assert(json_array_size(
        parse_json(shell_ok("footfall evaluate few few-natural --resamples 0 --json"))));
    // Each checkpoint carries its training on.
    shell_ok("cp footfall.db old.db && sqlite3 old.db 'select name, decisions from policies' | "
             "grep -Ev '%s' | while IFS='|' read -r name decisions; do footfall learn --resume "
             "--name $name --steps $((decisions + 1)) --threads 1 || exit; done",
             with_bodies() ? "^$" : "locomotion|humanoid|pursuit|flat");
    ck_assert_int_eq(atoi(shell_ok("sqlite3 footfall.db \"attach 'old.db' as old\" 'select "
                                   "count(*) from policies a join old.policies b using (name) "
                                   "where a.decisions > b.decisions'")),
                     with_bodies() ? 11 : 7);
}
END_TEST

START_TEST(its_models_and_policy_files_walk_as_they_did) {
    unpack_database();
    copy_policies();
    shell_ok(SCRIPTS "short-walks.sh orca social-force power-law pam natural *.policy >now.csv && "
                     "cp " FIXTURES "walks.csv then.csv");
    write_text("compare.sql",
               "create table a (model, scene, person, t real, x real, y real);\n"
               "create table b (model, scene, person, t real, x real, y real);\n"
               ".import --csv then.csv a\n"
               ".import --csv now.csv b\n"
               "select count(distinct model) from b;\n"
               "select distinct model, scene from a left join b using (model, scene, person, t) "
               "where model in (select model from b) "
               "and not coalesce(abs(a.x - b.x) + abs(a.y - b.y) < 0.002, false);\n");
    ck_assert_str_eq(shell_ok("sqlite3 -bail <compare.sql"), with_bodies() ? "13\n" : "10\n");
}
END_TEST

START_TEST(its_recipes_train) {
    unpack_database();
    shell_ok("sqlite3 footfall.db 'pragma foreign_keys = on; delete from policies' && "
             "BODIES=%s " SCRIPTS "train-each.sh " FIXTURES "recipes",
             with_bodies() ? "yes" : "no");
    ck_assert_double_eq(query_number("select count(*) from policies where updates > 0"),
                        with_bodies() ? 11 : 7);
}
END_TEST

START_TEST(its_scenario_files_run) {
    const char *const names[] = {"square", "station"};
    for (size_t i = 0; i < 2; i++) {
        const json_t *run = parse_json(shell_ok("footfall simulate " FIXTURES
                                                "scenarios/%s.scenario --model orca --name run "
                                                "--seconds 20 --threads 1 --json",
                                                names[i]));
        ck_assert_double_ge(member(run, "agents"), 5);
    }
}
END_TEST

START_TEST(its_commands_flags_targets_columns_and_keys_remain) {
    unpack_database();
    shell_ok("BODIES=%s " SCRIPTS "survey.sh \"$SOURCE\" >names.txt", with_bodies() ? "yes" : "no");
    ck_assert_str_eq(shell("grep -Fvxf names.txt " FIXTURES "names.txt 2>&1 | grep -v '%s'",
                           with_bodies() ? "^$" : "^key trial")
                         .out,
                     "");
}
END_TEST

Suite *release_suite(void) {
    return SUITE_OF("release", its_database_keeps_every_row_of_every_table_and_view,
                    what_its_database_holds_can_be_used,
                    its_models_and_policy_files_walk_as_they_did, its_recipes_train,
                    its_scenario_files_run,
                    UNSANITIZED_FROM(its_commands_flags_targets_columns_and_keys_remain));
}
