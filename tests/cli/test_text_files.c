// Scenarios and recipes, as any editor saves them.
#include "core/memory.h"
#include "tests/support/support.h"

static const char *const SAVINGS[] = {"iconv -f UTF-8 -t UTF-16",
                                      "iconv -f UTF-8 -t UTF-16BE",
                                      "sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-32",
                                      "iconv -f UTF-8 -t WINDOWS-1252",
                                      "tr '\\n' '\\r'",
                                      "sed '1s/^/\\xef\\xbb\\xbf/'"};

START_TEST(a_scenario_gives_the_same_crowd) {
    write_text("plain", "[goal caf\u00e9]\narea = POINT(2 0)\n[source s]\narea = POINT(0 0)\n"
                        "goals = caf\u00e9\ncount = 1\n");
    const char run[] =
        "rm -f footfall.db; footfall simulate s.scenario --model orca --name s --threads 1 "
        ">/dev/null && footfall sql 'SELECT checksum, length FROM datasets, tracks'";
    const char *expected = shell_ok("cp plain s.scenario && %s", run);
    for (size_t i = 0; i < COUNT_OF(SAVINGS); i++)
        ck_assert_str_eq(shell_ok("(%s) <plain >s.scenario && %s", SAVINGS[i], run), expected);
}
END_TEST

START_TEST(a_recipe_names_the_same_data) {
    write_text("plain", "; \u00fcber\nmethod = natural\ndata = caf\u00e9\n");
    for (size_t i = 0; i < COUNT_OF(SAVINGS); i++)
        assert_contains(shell_ok("(%s) <plain >r.ini && footfall learn --recipe r.ini --name x "
                                 "--show-inputs",
                                 SAVINGS[i]),
                        "caf\u00e9\n");
    assert_contains(shell("printf 'method = natural\\n\\0\\0' >r.ini; "
                          "footfall learn --recipe r.ini --name x --show-inputs")
                        .err,
                    "r.ini: it holds NUL bytes");
}
END_TEST

Suite *text_files_suite(void) {
    return SUITE_OF("text_files", a_scenario_gives_the_same_crowd, a_recipe_names_the_same_data);
}
