// Finding one's way: --help, the man page, completion and suggestions.
#include "core/resource.h"
#include "env/models/classical.h"
#include "learn/shipped.h"
#include "tests/support/support.h"
#include "tests/support/training.h"

#define COMMANDS "footfall --help | sed '1,/^Commands:/d' | awk '{ print $1 }'"

// What Tab offers for the last of `words`, one a line.
static const char *completions(const char *words) {
    write_text("tab.bash", ". \"$SOURCE/tools/packaging/completion.sh\"\n"
                           "COMP_WORDS=(footfall \"$@\") COMP_CWORD=$#\n"
                           "_footfall footfall \"${!#}\"\n"
                           "printf '%s\\n' \"${COMPREPLY[@]}\"\n");
    return shell_ok("bash tab.bash %s", words);
}

START_TEST(every_command_has_an_example_and_its_options_in_the_man_page) {
    shell_ok("\"$SOURCE/tools/packaging/manual.sh\" footfall >footfall.1");
    Ran typeset = shell("groff -man -ww -Tascii -P-cbou -rLL=200n footfall.1 >manual");
    ck_assert_int_eq(typeset.status, 0);
    ck_assert_str_eq(typeset.err, "");
    ck_assert_str_eq(
        shell_ok(
            "set -f; for command in $(" COMMANDS "); do footfall $command --help >help; "
            "grep -A1 '^Example' help | grep -q \"^  footfall $command\" || echo $command; "
            "sed -n \"/^   footfall $command /,/^   footfall [a-z]/p; /^OPTIONS/,/^COMMANDS/p\" "
            "manual >part; grep -q \"  footfall $command\" part || echo $command; "
            "for option in $(grep -o '^      --[^ ]*' help); do "
            "grep -qF -- $option part || echo $command $option; done; done"),
        "");
    assert_contains(read_text("manual"), "footfall ingest ped1 uc3");
}
END_TEST

START_TEST(tab_completes_commands_options_and_names) {
    ck_assert_str_eq(completions("''"), shell_ok(COMMANDS));
    ck_assert_str_eq(completions("--db list simu"), "simulate\n");
    ck_assert_str_eq(completions("simulate ped1 --no-"), "--no-avoidance\n");
    ck_assert_str_eq(completions("evaluate ''"), "\n");
    shell_ok("test ! -e footfall.db");

    shell_ok("footfall --db other.db ingest sample --name 'hall, $east'");
    ck_assert_str_eq(completions("--db = other.db evaluate ha"), "hall\\,\\ \\$east\n");
    write_text("models", completions("simulate ped1 --model ''"));
    for (const ClassicalModel *model = CLASSICAL_MODELS; model->name; model++)
        shell_ok("grep -x %s models", model->name);
    for (const Resource *policy = NULL; (policy = shipped_next(SHIPPED_POLICY, policy));)
        shell_ok("grep -x $(basename %s .policy) models", policy->path);
}
END_TEST

START_TEST(a_mistyped_name_brings_the_nearest) {
    static const char *const CASES[][2] = {
        {"simulte sample", "'simulate'"},
        {"ingest sampel", "'sample'"},
        {"characterize sampel", "'sample'"},
        {"env sampel", "'sample'"},
        {"export sampel", "'sample'"},
        {"evaluate sample sampel", "'sample'"},
        {"measure sampel --line 'LINESTRING(0 0, 1 1)'", "'sample'"},
        {"remove sampel", "'sample'"},
        {"remove walkr", "'walker'"},
        {"learn --recipe natural --name x --data sampel", "'sample'"},
        {"learn --recipe naturel --name x --data sample", "'natural'"},
        {"simulate sampel --name x", "'sample'"},
        {"simulate sample --name x --model orka", "'orca'"},
        {"simulate sample --name x --model naturel", "'natural'"},
        {"simulate sample --name x --model walkr", "'walker'"},
    };
    shell_ok("footfall ingest sample && footfall " LEARN_SMALL " --name walker --steps 256");
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Ran ran = shell("footfall %s", CASES[i][0]);
        const char *hint = strstr(ran.err, "did you mean ");
        ck_assert_msg(ran.status != 0 && hint && strstr(hint, CASES[i][1]), "%s: %s", CASES[i][0],
                      ran.err);
    }
}
END_TEST

Suite *help_suite(void) {
    return SUITE_OF("help", a_mistyped_name_brings_the_nearest,
                    UNSANITIZED_FROM(every_command_has_an_example_and_its_options_in_the_man_page),
                    tab_completes_commands_options_and_names);
}
