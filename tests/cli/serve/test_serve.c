#include "tests/cli/serve/client.h"
#include "tests/support/training.h"
#include "tests/support/walks.h"

#include <sqlite3.h>
#include <unistd.h>

static const char *text_of(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static const json_t *finished_save(void) {
    for (;; usleep(50000)) {
        const json_t *save = json_object_get(served_state(), "save");
        if (strcmp(text_of(save, "state"), "busy") != 0)
            return save;
    }
}

START_TEST(the_crowd_moves_by_itself_until_paused) {
    served_start("hallway --model orca --agents 3 --w-comp 0.25");
    while (member(served_state(), "seconds") < 0.1)
        usleep(50000);
    double paused_at = member(served_obey("{'do':'pause','paused':true}"), "seconds");
    usleep(150000);
    ck_assert_double_eq(member(served_state(), "seconds"), paused_at);

    served_obey("{'do':'restart'}");
    served_obey("{'do':'step','ticks':2}");
    served_obey("{'do':'people','at':[1.5,-2],'to':[1.5,5]}");
    Reply frame = served_request("GET /frame", "", "");
    ck_assert_uint_eq(frame.size, 20 + 4 * 14);
    ck_assert(memcmp(frame.body, (uint32_t[]){2, 4, 0, 1}, 16) == 0);
    const char *added = frame.body + 20 + 3 * 14;
    float at[2];
    memcpy(at, added + 4, sizeof at);
    ck_assert(added[0] == 4 && at[0] == 1.5F && at[1] == -2);
    ck_assert(added[12] == 25 && added[13] == 64);
    served_stop();
}
END_TEST

START_TEST(your_body_is_shown_and_saved_and_a_saved_one_does_not_clash) {
    for (int run = 0; run < 2; run++) {
        served_start(run ? "first --model orca --paused"
                         : "hallway --model orca --agents 3 --paused");
        assert_contains(served_order("{'do':'walk','to':[0,0]}").body, "where to enter");
        assert_contains(served_order("{'do':'walk','from':[0,0]}").body, "either");
        assert_contains(served_order("{'do':'walk','from':[0,0],'velocity':[9,0]}").body, "speed");
        ck_assert_int_eq(served_order("{'do':'walk','from':[0,0],'to':[1e300,0]}").status, 400);
        ck_assert(json_is_null(json_object_get(served_state(), "you")));

        served_obey("{'do':'walk','from':[0,0],'to':[0,3],'speed':2}");
        size_t present = (size_t)member(served_obey("{'do':'step','ticks':100}"), "present");
        ck_assert_uint_eq(served_request("GET /frame", "", "").size, 20 + (present + 1) * 14);
        served_obey("{'do':'leave'}");
        ck_assert_uint_eq(served_request("GET /frame", "", "").size, 20 + present * 14);
        served_obey(run ? "{'do':'save','name':'second'}" : "{'do':'save','name':'first'}");
        ck_assert_str_eq(text_of(finished_save(), "state"), "saved");
        served_stop();
    }
    ck_assert_double_eq_tol(
        query_number("select sum(length) from trajectories where person = 'you'"), 6, 0.2);
}
END_TEST

START_TEST(every_model_on_offer_takes_over_in_mid_stride) {
    served_start("hallway --model orca --agents 3 --paused");
    const json_t *models =
        json_object_get(parse_json(served_request("GET /scene", "", "").body), "models");
    ck_assert_uint_ge(json_array_size(models), 11);
    for (size_t i = 0; i < json_array_size(models); i++) {
        const char *name = json_string_value(json_array_get(models, i));
        char order[96];
        snprintf(order, sizeof order, "{'do':'model','name':'%s'}", name);
        served_obey(order);
        const json_t *state = served_obey("{'do':'step','ticks':15}");
        ck_assert_str_eq(text_of(state, "model"), name);
        ck_assert_double_eq(member(state, "present"), 3);
        ck_assert_msg(!strstr(text_of(state, "caption"), "A policy of"),
                      "give %s a line in cli/serve/captions.c", name);
    }
    served_obey("{'do':'save','name':'relay'}");
    ck_assert_double_eq(member(finished_save(), "people"), 3);
    ck_assert_double_gt(query_number("select min(max_x - min_x) from (select max(x) as max_x, "
                                     "min(x) as min_x from points group by person)"),
                        3);
    served_stop();
}
END_TEST

START_TEST(a_saved_run_is_a_dataset_like_any_other_and_replaces_nothing) {
    store_walks((Dataset){.name = "real"}, random_walks(1, 12));
    served_start("real --model orca --paused --seed 7");
    served_obey("{'do':'obstacle','at':[90,90],'to':[91,91]}");
    served_obey("{'do':'w_comp','value':0.75}");
    served_obey("{'do':'step','ticks':200}");
    served_obey("{'do':'model','name':'natural'}");
    const json_t *state = served_obey("{'do':'step','ticks':50}");
    served_obey("{'do':'save','name':'real'}");
    assert_contains(text_of(finished_save(), "error"), "already");
    served_obey("{'do':'save','name':'mine'}");
    ck_assert_double_eq(member(finished_save(), "people"), member(state, "entered"));
    served_obey("{'do':'save','name':'mine'}");
    ck_assert_str_eq(text_of(finished_save(), "state"), "failed");

    ck_assert_double_eq(query_number("select count(*) from trajectories where kind = 'real'"), 12);
    ck_assert_double_eq(query_number("select sum(arrived) from tracks"), member(state, "arrived"));
    ck_assert_double_eq(query_number("select max(asked_w_comp) from tracks"), 0.75);
    ck_assert_double_eq_tol(
        query_number("select max(t) - min(t) from points where dataset = 'mine'"), 10, 1e-9);
    ck_assert_double_eq(
        query_number("select count(*) from datasets d join scenes on dataset_id = d.id join runs r "
                     "on r.id = run_id "
                     "where model = 'orca+natural' and origin = 'real' and d.seed = 7 and "
                     "stage = 'serve' and obstacles like '%91.000 91.000%'"),
        1);
    const json_t *verdict = parse_json(shell_ok("footfall evaluate real mine --json"));
    ck_assert_double_gt(member(json_array_get(verdict, 0), "matched"), 0);
    assert_contains(shell("footfall simulate real --model orca --name mine").err,
                    "will not be replaced");
    served_stop();
}
END_TEST

START_TEST(another_writer_stops_neither_the_crowd_nor_a_save_at_ctrl_c) {
    store_walks((Dataset){.name = "real"}, random_walks(1, 3));
    served_start("real --model orca --paused");
    sqlite3 *other = NULL;
    ck_assert(sqlite3_open("footfall.db", &other) == SQLITE_OK &&
              sqlite3_exec(other, "BEGIN EXCLUSIVE", NULL, NULL, NULL) == SQLITE_OK);
    served_obey("{'do':'step','ticks':25}");
    served_obey("{'do':'save','name':'first second'}");
    const json_t *state = served_obey("{'do':'step','ticks':25}");
    ck_assert_str_eq(text_of(json_object_get(state, "save"), "state"), "busy");
    assert_contains(served_order("{'do':'save','name':'next'}").body, "still being saved");
    served_obey("{'do':'restart'}");
    sqlite3_close(other);
    served_stop();
    ck_assert_double_eq_tol(
        query_number("select max(t) - min(t) from points where dataset = 'first second'"), 1, 1e-9);
}
END_TEST

START_TEST(stored_policies_are_offered_and_a_broken_one_is_left_out) {
    shell_ok("footfall ingest sample && footfall " LEARN_SMALL
             " --name broken --steps 1 --threads 1 && "
             "sqlite3 footfall.db \"create temp table copy as select * from policies; "
             "update copy set id = 9, name = 'mine'; update policies set file = x'00'; "
             "insert into policies select * from copy\"");
    served_start("circular --model orca --agents 4 --paused");
    assert_contains(read_text("serve.log"), "will not offer 'broken'");
    served_obey("{'do':'step','ticks':3}");
    served_obey("{'do':'model','name':'mine'}");
    ck_assert_str_eq(text_of(served_obey("{'do':'step','ticks':10}"), "model"), "mine");
    served_stop();
}
END_TEST

START_TEST(at_a_desktops_terminal_it_opens_the_browser) {
    if (shell("script -qec true /dev/null").status != 0) {
        test_skip("it needs a pseudo-terminal");
        return;
    }
    // The stand-in for the browser notes the address and ends the server, its parent.
    write_text("xdg-open", "#!/bin/sh\necho \"$1\" >opened; kill -TERM $PPID\n");
    const char *printed =
        shell_ok("chmod +x xdg-open && DISPLAY=stand-in PATH=\"$PWD:$PATH\" script -qec "
                 "'footfall serve hallway --model orca --port 0 --json' /dev/null");
    const char *opened = read_text("opened");
    assert_contains(opened, "http://127.0.0.1:");
    ck_assert(memmem(printed, strlen(printed), opened, strlen(opened) - 1));
    assert_contains(printed, "\"port\"");
}
END_TEST

Suite *serve_suite(void) {
    return SUITE_OF("serve", the_crowd_moves_by_itself_until_paused,
                    your_body_is_shown_and_saved_and_a_saved_one_does_not_clash,
                    every_model_on_offer_takes_over_in_mid_stride,
                    a_saved_run_is_a_dataset_like_any_other_and_replaces_nothing,
                    another_writer_stops_neither_the_crowd_nor_a_save_at_ctrl_c,
                    stored_policies_are_offered_and_a_broken_one_is_left_out,
                    at_a_desktops_terminal_it_opens_the_browser);
}
