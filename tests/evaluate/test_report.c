#include "core/memory.h"
#include "tests/support/browser.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#define AWKWARD_NAME "<script>alert('{{style}}')</script>&\""

static void write_report(void) {
    store_walks((Dataset){.name = AWKWARD_NAME,
                          .synthetic = true,
                          .credit = "<b>credit",
                          .obstacles = "POLYGON((7 0, 8 0, 8 1, 7 0))"},
                random_walks(1, 12));
    store_walks((Dataset){.name = "<!--", .model = "<i>model", .paced = true}, random_walks(1, 8));
    write_text("name", AWKWARD_NAME);
    shell_ok("footfall evaluate \"$(cat name)\" '<!--' --report out");
}

START_TEST(the_page_stands_alone_and_shows_names_as_text) {
    write_report();
    const char *page = read_text("out/index.html");
    static const char *const ABSENT[] = {"<script>alert", "<!--",        "<b>credit", "<i>model",
                                         " src=",         "href=\"http", "@import"};
    for (size_t i = 0; i < COUNT_OF(ABSENT); i++)
        ck_assert_msg(!strstr(page, ABSENT[i]), "%s", ABSENT[i]);
    assert_contains(page, "&#60;script&#62;alert(&#39;{{style}}&#39;)");
    assert_contains(page, "<b>Synthetic.</b>");
    assert_contains(page, "<b>Paced.</b>");
    ck_assert(strstr(page, "id=\"distances\"") < strstr(page, "<svg"));
    ck_assert(strstr(page, "<svg") < strstr(page, "<canvas"));
    shell_ok("for name in fundamental_diagram distributions complexity paths; do "
             "for kind in svg png csv; do test -s out/$name.$kind || exit; done; done");
}
END_TEST

START_TEST(the_scorecard_ranks_only_runs_that_are_not_paced) {
    store_walks((Dataset){.name = "real"}, random_walks(1, 12));
    store_walks((Dataset){.name = "told", .model = "m", .paced = true}, random_walks(1, 12));
    store_walks((Dataset){.name = "copy"}, random_walks(1, 12));
    store_walks((Dataset){.name = "strangers"}, random_walks(2, 40));
    shell_ok("footfall evaluate real told copy strangers --no-baseline --report out");
    const char *page = read_text("out/index.html");
    assert_contains(page, "told (paced)</h3><p><b>6 of 6</b> within");
    assert_contains(page, "copy</h3><p><b>6 of 6</b> measures closest");
    assert_contains(page, "strangers</h3><p><b>0 of 6</b> measures closest");
}
END_TEST

START_TEST(a_lead_within_the_spread_over_seeds_is_not_marked) {
    // The lucky model's mean is half the rival's distance, but so is its spread.
    store_walks((Dataset){.name = "real"}, random_walks(1, 12));
    store_walks((Dataset){.name = "lucky", .model = "m", .seed = 1}, random_walks(1, 12));
    store_walks((Dataset){.name = "unlucky", .model = "m", .seed = 2}, random_walks(2, 12));
    store_walks((Dataset){.name = "rival"}, random_walks(2, 12));
    shell_ok("footfall evaluate real lucky unlucky rival --no-baseline --report out");
    assert_contains(read_text("out/index.html"),
                    "lucky +1 seed</h3><p><b>0 of 6</b> measures closest");
}
END_TEST

START_TEST(the_playback_works_in_a_browser) {
    write_report();
    const json_t *seen = drive_page("out/index.html", "tests/evaluate/drive_playback.js");
    if (!seen)
        return;
    ck_assert_double_eq(member(seen, "stages"), 3);
    ck_assert_double_eq(member(seen, "nameLength"), strlen(AWKWARD_NAME " (synthetic)"));
    ck_assert_double_eq(member(seen, "presentAtTenSeconds"),
                        query_number("select count(*) from tracks where dataset_id = 1 and "
                                     "10 between t_start and t_start + duration"));
    ck_assert_double_eq(member(seen, "changedByScrubbing"), 3);
    ck_assert_double_eq(member(seen, "changedByColouring"), 3);
    ck_assert_double_eq_tol(member(seen, "playedInOneSecond"), 1, 0.11);
    ck_assert_double_eq_tol(member(seen, "playedFourTimesAsFast"), 4, 0.11);
    ck_assert_double_eq(member(seen, "playedWhilePaused"), 0);
    ck_assert(json_is_true(json_object_get(seen, "stopsAtTheEnd")));
    ck_assert(json_is_true(json_object_get(seen, "startsOver")));
}
END_TEST

Suite *report_suite(void) {
    return SUITE_OF("report", the_page_stands_alone_and_shows_names_as_text,
                    the_scorecard_ranks_only_runs_that_are_not_paced,
                    a_lead_within_the_spread_over_seeds_is_not_marked,
                    the_playback_works_in_a_browser);
}
