// A staged installation of what is built already. `make distcheck` tests the packages in full.
#include "core/version.h"
#include "tests/support/support.h"

#include <stdlib.h>

#define MAKE "MAKEFLAGS= make -s -C \"$SOURCE\" PACKAGES=skip "
#define STAGED "DESTDIR=\"$PWD/the stage\" PREFIX=/opt/crowd"
#define USING_STAGED                                                                               \
    "export PKG_CONFIG_PATH=crowd/lib/pkgconfig LD_LIBRARY_PATH=crowd/lib; "                       \
    "flags() { pkg-config --define-variable=prefix=crowd --cflags --libs \"$@\" footfall; }; "     \
    "examples=crowd/share/doc/footfall/examples; "

// Leaves the prefix at ./crowd.
static void install(void) {
    shell_ok(MAKE "install " STAGED " && ln -s 'the stage/opt/crowd' crowd");
}

START_TEST(the_installed_program_does_the_main_job_and_uninstalls_without_a_trace) {
    shell_ok(MAKE "install PREFIX=\"$PWD/own\"");
    shell_ok(
        "cd own && test -s share/man/man1/footfall.1 -a -s lib/libfootfall.a -a "
        "-s share/bash-completion/completions/footfall -a -s share/doc/footfall/recipes/lee.ini");
    shell_ok("\"$SOURCE/tests/tools/main_job.sh\" \"$PWD/own\"");
    write_text("own/bin/another", "");
    shell_ok(MAKE "uninstall PREFIX=\"$PWD/own\"");
    ck_assert_str_eq(shell_ok("find own ! -type d -o -name '*footfall*'"), "own/bin/another\n");
    assert_contains(shell(MAKE "install PREFIX=own").err, "absolute");
}
END_TEST

START_TEST(both_libraries_export_just_the_header_and_need_little) {
    install();
    const char *declared = shell_ok("grep -v '^ *//' crowd/include/footfall/footfall.h | "
                                    "grep -o 'footfall_[a-z_]*(' | tr -d '(' | sort");
    assert_contains(declared, "footfall_world_step\n");
    ck_assert_str_eq(shell_ok("nm -D --defined-only crowd/lib/libfootfall.so | "
                              "awk '{ print $3 }' | sort"),
                     declared);
    ck_assert_str_eq(shell_ok("nm -g --defined-only crowd/lib/libfootfall.a | "
                              "awk 'NF == 3 { print $3 }' | sort"),
                     declared);
    ck_assert_str_eq(shell("ldd crowd/lib/libfootfall.so | "
                           "grep -Ev 'linux-vdso|ld-linux|lib(c|m|pthread)\\.so'")
                         .out,
                     "");
    ck_assert_str_eq(shell("nm crowd/lib/libfootfall.a | grep -E 'trainer_create|ranks_join'").out,
                     "");
    // Nothing that prints, exits or changes the process, and no variable outside the handles.
    ck_assert_str_eq(shell("nm -u crowd/lib/libfootfall.a | grep -Ew '(__)?v?printf(_chk)?|puts|"
                           "putchar|perror|stdout|stderr|_?exit|abort|__assert_fail|[a-z]*locale|"
                           "getenv|setenv|signal|sigaction|s?rand'")
                         .out,
                     "");
    ck_assert_str_eq(shell("objdump -t crowd/lib/libfootfall.a | "
                           "grep -E ' O (\\.t?bss|\\.t?data|\\*COM)' | grep -v '\\.rel\\.ro'")
                         .out,
                     "");
}
END_TEST

static void assert_everyone_crossed(const char *lines) {
    int people = 0;
    for (; *lines; lines = strchr(lines, '\n') + 1, people++)
        ck_assert_double_eq_tol(strtod(lines, NULL), 19, 1);
    ck_assert_int_eq(people, 10);
}

START_TEST(the_examples_run_against_the_installed_libraries) {
    install();
    ck_assert_str_eq(shell_ok(USING_STAGED "pkg-config --modversion footfall"),
                     FOOTFALL_VERSION "\n");
    const char *shared = shell_ok(USING_STAGED "cc -std=c99 -Wall -Wextra -pedantic -Werror "
                                               "$examples/crossing.c $(flags) && ./a.out");
    assert_everyone_crossed(shared);
    assert_everyone_crossed(shell_ok(USING_STAGED "python3 $examples/crossing.py"));
    Ran refused = shell(USING_STAGED "python3 $examples/crossing.py orka");
    ck_assert_int_eq(refused.status, 1);
    assert_contains(refused.err, "did you mean 'orca'");

    // A host may use the library's inner names for things of its own.
    write_text("clash.cpp", "#include <footfall/footfall.h>\n"
                            "extern \"C\" int world_step() { return *footfall_version(); }\n");
    shell_ok(USING_STAGED "c++ -Wall -Wextra -pedantic -Werror -Icrowd/include -c clash.cpp");
    ck_assert_str_eq(shell_ok(USING_STAGED "rm crowd/lib/*.so* && cc $examples/crossing.c clash.o "
                                           "$(flags --static) && ./a.out"),
                     shared);
}
END_TEST

Suite *install_suite(void) {
    return SUITE_OF(
        "install",
        UNSANITIZED_FROM(the_installed_program_does_the_main_job_and_uninstalls_without_a_trace),
        both_libraries_export_just_the_header_and_need_little,
        the_examples_run_against_the_installed_libraries);
}
