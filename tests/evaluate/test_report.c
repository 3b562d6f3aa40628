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
    ck_assert(strstr(page, "<canvas") < strstr(page, "id=\"distances\""));
    shell_ok("for name in fundamental_diagram distributions complexity paths ground stops; do "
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
    assert_contains(page, ">m (paced)</h3><p><b>6 of 6</b> within");
    assert_contains(page, "copy</h3><p><b>8 of 10</b> measures closest");
    assert_contains(page, "strangers</h3><p><b>0 of 10</b> measures closest");
    ck_assert_str_eq(shell_ok("grep -o 'td class=.closest' out/index.html | wc -l"), "8\n");
}
END_TEST

START_TEST(runs_of_one_model_are_named_by_what_they_were_told) {
    store_walks((Dataset){.name = "real"}, random_walks(1, 12));
    store_walks((Dataset){.name = "a", .model = "models/m.policy"}, random_walks(1, 12));
    store_walks((Dataset){.name = "b", .model = "models/m.policy", .settings = "w_comp=real"},
                random_walks(1, 12));
    store_walks((Dataset){.name = "c", .model = "models/m.policy", .settings = "seconds=9"},
                random_walks(2, 12));
    assert_contains(shell_ok("footfall evaluate real a b c --no-baseline --no-classifier"),
                    "m.policy, told  m.policy, blind  m.policy, new crowd");
}
END_TEST

START_TEST(maps_show_where_people_stand_and_a_spike_leaves_the_rest_readable) {
    Recording recording = {0};
    walk_start(&recording, 0, (Vec2){0.2, 0.2});
    walk_on(&recording, 5, (Vec2){5.2, 0.2});
    walk_on(&recording, 32, (Vec2){5.2, 0.2});
    walk_on(&recording, 3, (Vec2){5.2, 3.2});
    store_walks((Dataset){.name = "waiter"}, recording);
    store_walks((Dataset){.name = "real"}, random_walks(1, 30));
    shell_ok("footfall evaluate real waiter --no-baseline --report out "
             "--region 'POLYGON((0 0, 9 0, 9 9, 0 9, 0 0))' && test -s out/region.svg");
    assert_contains(read_text("out/distributions.csv"), "Speed (peak cut off: 79%)");
    const char *stops = shell_ok("grep ^waiter out/stops.csv | cut -d, -f1,4,6");
    ck_assert_str_eq(stops, "waiter: 77%,5.25,0.25\n");
    // Shares per square metre, in cells of a quarter of one.
    ck_assert_str_eq(
        shell_ok("awk -F, '$1 == \"real\" { sum += $9 / 4 } END { printf \"%%.1f\", sum }' "
                 "out/ground.csv"),
        "100.0");
}
END_TEST

START_TEST(a_stored_picture_reaches_the_page_byte_for_byte) {
    store_walks((Dataset){.name = "real"}, random_walks(1, 4));
    shell_ok(
        "footfall plot 'select 1, 2' --output ground.png && sqlite3 footfall.db "
        "\"insert into pictures values (1, '', '', readfile('ground.png'), 0, 0, 12, 12)\" && "
        "footfall replay real --output replay.html && "
        "sed -n 's/.*png;base64,\\([^\"]*\\).*/\\1/p' replay.html | base64 -d | cmp - ground.png");
}
END_TEST

START_TEST(a_lead_within_the_spread_over_seeds_is_not_marked) {
    // The lucky model's mean is half the rival's distance, but so is its spread.
    store_walks((Dataset){.name = "real"}, random_walks(1, 12));
    store_walks((Dataset){.name = "lucky", .model = "m", .seed = 1}, random_walks(1, 12));
    store_walks((Dataset){.name = "unlucky", .model = "m", .seed = 2}, random_walks(2, 12));
    store_walks((Dataset){.name = "rival"}, random_walks(2, 12));
    shell_ok("footfall evaluate real lucky unlucky rival --no-baseline --report out");
    assert_contains(read_text("out/index.html"), ">m</h3><p><b>0 of 10</b> measures closest");
}
END_TEST

START_TEST(the_playback_works_in_a_browser) {
    write_report();
    const json_t *seen = drive_page("out/index.html", "tests/evaluate/drive_playback.js");
    if (!seen)
        return;
    ck_assert_double_eq(member(seen, "stages"), 3);
    ck_assert(json_is_true(json_object_get(seen, "playsByItself")));
    ck_assert(json_is_true(json_object_get(seen, "allInView")));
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
                    runs_of_one_model_are_named_by_what_they_were_told,
                    a_stored_picture_reaches_the_page_byte_for_byte,
                    maps_show_where_people_stand_and_a_spike_leaves_the_rest_readable,
                    the_playback_works_in_a_browser);
}
