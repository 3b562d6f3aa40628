// The README, the walk-through and the make targets, run as a new user would.
#include "tests/support/support.h"

// Runs every ```sh block of a page, in order, and stops at the first failure.
static const char *follow(const char *page) {
    return shell_ok(
        "awk '/^```/ { inside = $0 == \"```sh\"; next } inside' \"$SOURCE/%s\" >page.sh && "
        "test -s page.sh && sh -e page.sh",
        page);
}

// Runs make in the source tree, with its results here and the program as it is built already.
static Ran make(const char *arguments) {
    return shell("env -u MAKEFLAGS -u MAKELEVEL make -s -C \"$SOURCE\" -o all FOOTFALL_MIRROR= "
                 "DB=\"$PWD/footfall.db\" "
                 "REPORT=\"$PWD/report\" %s",
                 arguments);
}

START_TEST(links_lead_to_files) {
    ck_assert_str_eq(
        shell_ok(
            "cd \"$SOURCE\" && for page in README.md docs/*.md; do "
            "grep -o '](\\([^)#:]*\\)[#)]' $page | sed 's/^..//; s/.$//' | while read -r target; "
            "do "
            "test -e \"$(dirname $page)/$target\" || echo $page $target; done; done; "
            "for page in docs/*.md; do grep -q \"($page)\" README.md || echo unlisted $page; done"),
        "");
}
END_TEST

START_TEST(links_lead_to_headings) {
    write_text("anchors.awk",
               "FNR == 1 { page = FILENAME; sub(/.*\\//, \"\", page) }\n"
               "/^#+ / { a = tolower($0); sub(/^#+ /, \"\", a); gsub(/[^a-z0-9_ -]/, \"\", a)\n"
               "         gsub(/ /, \"-\", a); known[page \"#\" a] }\n"
               "{ for (s = $0; match(s, /\\]\\([^):]*#[^)]*/); s = substr(s, RSTART + RLENGTH)) {\n"
               "      link = substr(s, RSTART + 2, RLENGTH - 2); sub(/^docs\\//, \"\", link)\n"
               "      used[link ~ /^#/ ? page link : link] = page } }\n"
               "END { for (link in used) if (!(link in known)) print used[link], link }\n");
    ck_assert_str_eq(shell_ok("awk -f anchors.awk \"$SOURCE\"/README.md \"$SOURCE\"/docs/*.md"),
                     "");
}
END_TEST

START_TEST(the_first_run_works) {
    follow("docs/start.md");
    assert_contains(read_text("report/index.html"), "copy");
}
END_TEST

START_TEST(the_readme_works) {
    shell_ok(
        "footfall --db other.db ingest sample && footfall --db other.db export sample >hall.csv");
    assert_contains(follow("README.md"), "told_apart");
    assert_contains(read_text("hall.scenario"), "[source");
    assert_contains(read_text("report/index.html"), "busy");
    ck_assert_double_gt(query_number("select max(t) from points where dataset = 'busy'"), 599);
}
END_TEST

START_TEST(the_walk_through_works) {
    follow("docs/data.md");
    assert_contains(read_text("report/index.html"), "hall");
    ck_assert_double_eq(
        query_number("select count(w_comp) from trajectories where dataset = 'hall'"), 147);
}
END_TEST

START_TEST(without_the_recordings_the_demo_says_so_and_uses_the_sample) {
    Ran ran = make("demo STEPS=1");
    ck_assert_msg(ran.status == 0, "%.2000s", ran.err);
    assert_contains(ran.out, "It is synthetic");
    assert_contains(ran.out, "kld");
    assert_contains(ran.out, "report/demo/index.html");
    assert_contains(read_text("report/demo/index.html"), "sample-demo");

    ran = make("characterize DATA=ped1");
    ck_assert_int_ne(ran.status, 0);
    assert_contains(ran.err, "FOOTFALL_MIRROR");
    ck_assert_double_eq(query_number("select count(*) from datasets where not synthetic"), 0);
}
END_TEST

START_TEST(a_stage_does_those_before_it_and_can_be_repeated) {
    for (int round = 0; round < 2; round++) {
        Ran ran = make("evaluate DATA=sample MODEL=orca");
        ck_assert_msg(ran.status == 0, "%.2000s", ran.err);
    }
    ck_assert_double_eq(
        query_number("select count(w_comp) from trajectories where dataset = 'sample'"), 147);
    ck_assert_double_eq(query_number("select count(*) from runs where stage = 'ingest'"), 1);
    assert_contains(read_text("report/sample/index.html"), "sample-orca");
}
END_TEST

Suite *manual_suite(void) {
    return SUITE_OF("manual", links_lead_to_files, links_lead_to_headings,
                    UNSANITIZED_FROM(the_readme_works), the_first_run_works, the_walk_through_works,
                    without_the_recordings_the_demo_says_so_and_uses_the_sample,
                    a_stage_does_those_before_it_and_can_be_repeated);
}
