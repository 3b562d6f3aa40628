#include "tests/support/support.h"

START_TEST(a_user_edits_and_saves_a_run_in_a_browser) {
    if (shell("command -v chromium && command -v python3").status != 0) {
        test_skip("it needs chromium and python3");
        return;
    }
    shell_ok("python3 -B \"$SOURCE/tests/cli/serve/use_page.py\"");
    ck_assert_double_eq(
        query_number("select count(*) from trajectories where dataset = '<i>my run'"), 12);
}
END_TEST

// The other suites take the sanitized server through the same orders.
Suite *page_suite(void) {
#ifdef __SANITIZE_ADDRESS__
    (void)a_user_edits_and_saves_a_run_in_a_browser;
    return suite_create("page");
#else
    return SUITE_OF("page", a_user_edits_and_saves_a_run_in_a_browser);
#endif
}
