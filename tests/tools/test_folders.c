// The folders use one another only as docs/contributing.md says.
#include "core/memory.h"
#include "tests/support/support.h"

// Lines of the form FILE:#include "PATH, without those that `allowed` matches.
static const char *includes_but(const char *folders, const char *allowed) {
    shell_ok("(cd \"$SOURCE\" && grep -rE --include '*.[ch]' '^#include \"[a-z]+/' %s) >includes",
             folders);
    return shell("grep -vE '%s' includes", allowed).out;
}

START_TEST(each_folder_includes_only_those_below_it) {
    const char *const rules[][2] = {
        {"core", "\"core/"},
        {"db", "\"(core|db)/"},
        {"ingest", "\"(core|ingest)/"},
        {"characterize", "\"(core|characterize)/"},
        {"env", "\"(core|env)/"},
        {"learn", "\"(core|env|learn)/"},
        {"evaluate", "\"(core|characterize|evaluate)/"},
        {"api", "\"(core|env|learn|api|include|footfall)/"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        ck_assert_str_eq(includes_but(rules[i][0], rules[i][1]), "");
}
END_TEST

START_TEST(only_the_table_knows_the_methods) {
    includes_but("learn api", "^$");
    ck_assert_str_eq(
        shell_ok("grep '\"learn/methods/' includes | grep -v '^learn/methods/' | sort"),
        "learn/methods.c:#include \"learn/methods/table.h\"\n"
        "learn/policy_model.c:#include \"learn/methods/table.h\"\n");
}
END_TEST

Suite *folders_suite(void) {
    return SUITE_OF("folders", UNSANITIZED_FROM(each_folder_includes_only_those_below_it),
                    only_the_table_knows_the_methods);
}
