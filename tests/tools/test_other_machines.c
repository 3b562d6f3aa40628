// Libraries of other versions and kinds than those that the program is usually built with.
#include "tests/support/support.h"

// Prints the commands of a build in a folder of its own, and runs none of them.
static Ran plan_build(const char *arguments) {
    return shell("env -u MAKEFLAGS -u MAKELEVEL -u MUJOCO -u MPI make -n -C \"$SOURCE\" "
                 "PACKAGES=skip OUT=\"$PWD/out\" %s >plan; status=$?; "
                 "grep -E 'Building without|VARIANT=deb' plan; exit $status",
                 arguments);
}

#define WITH_HEADER "-f tools/build.mk program CPPFLAGS=\"-I$PWD\""

START_TEST(only_a_mujoco_that_is_known_to_work_is_used) {
    shell_ok("mkdir mujoco && echo '#define mjVERSION_HEADER 316' >mujoco/mujoco.h");
    Ran ran = plan_build(WITH_HEADER);
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.out, "only with MuJoCo 2.2.2, and the header here is of version 316");
    ran = shell("grep -c -e -lmujoco -e FOOTFALL_MUJOCO plan");
    ck_assert_str_eq(ran.out, "0\n");

    ran = plan_build(WITH_HEADER " MUJOCO=yes");
    ck_assert_int_ne(ran.status, 0);
    assert_contains(ran.err, "or give MUJOCO=no");

    write_text("mujoco/mujoco.h", "#define mjVERSION_HEADER 222\n");
    ck_assert(!strstr(plan_build(WITH_HEADER).out, "Building without"));
    shell_ok("grep -q -e -lmujoco plan");
}
END_TEST

START_TEST(the_deb_has_only_the_optional_parts_that_are_asked_for) {
    assert_contains(plan_build("deb").out, "MUJOCO=no MPI=no");
    assert_contains(plan_build("deb MUJOCO=yes").out, "MUJOCO=yes MPI=no");
}
END_TEST

// The tests are built with GEOS 3.11, which refuses later calls by itself. These are its own.
START_TEST(geos_3_10_has_every_call_that_is_used) {
    shell_ok("nm -Du \"$(command -v footfall)\" >calls && grep -q GEOSUnion_r calls");
    ck_assert_str_eq(
        shell("grep -E 'GEOS.*(ConcaveHull|createRectangle|getExtent|transformXY|Hilbert|"
              "LineMergeDirected|HullSimplify|RemoveRepeatedPoints|FixStructure)' calls")
            .out,
        "");
}
END_TEST

// That build of OpenBLAS takes its number of threads from OpenMP, and its kernels for AVX2 round by
// how it splits the work.
START_TEST(threads_change_nothing_with_openblas_built_for_openmp) {
    if (shell("ls /usr/lib/*/openblas-openmp/libopenblas.so.0").status != 0) {
        test_skip("it needs the package libopenblas0-openmp");
        return;
    }
    shell_ok("export LD_LIBRARY_PATH=$(echo /usr/lib/*/openblas-openmp) && "
             "ldd \"$(command -v footfall)\" | grep -q openblas-openmp && "
             "if grep -qw avx2 /proc/cpuinfo; then export OPENBLAS_CORETYPE=Haswell; fi && "
             "for threads in 1 3; do footfall simulate circle --agents 13 --seconds 3 "
             "--model cedrl --name run --threads $threads && "
             "footfall sql --csv 'select * from points' >$threads.csv || exit; done; "
             "cmp 1.csv 3.csv");
}
END_TEST

Suite *other_machines_suite(void) {
    return SUITE_OF("other_machines", UNSANITIZED_FROM(only_a_mujoco_that_is_known_to_work_is_used),
                    the_deb_has_only_the_optional_parts_that_are_asked_for,
                    geos_3_10_has_every_call_that_is_used,
                    threads_change_nothing_with_openblas_built_for_openmp);
}
