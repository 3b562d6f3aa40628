#include "core/memory.h"
#include "tests/cli/serve/client.h"

#include <stdio.h>
#include <unistd.h>

#define JSON "Content-Type: application/json\r\n"
#define STEP "{\"do\":\"step\"}"
#define HALLWAY "hallway --model orca --agents 2 --paused"

static void assert_untouched_and_stop(void) {
    const json_t *state = served_state();
    ck_assert(member(state, "seconds") == 0 && member(state, "entered") == 2 &&
              member(state, "walls") == 1);
    ck_assert(json_is_null(json_object_get(state, "w_comp")));
    ck_assert_str_eq(json_string_value(json_object_get(state, "model")), "orca");
    served_stop();
    ck_assert_int_ne(access("footfall.db", F_OK), 0);
}

START_TEST(it_listens_on_loopback_only_and_says_when_its_port_is_taken) {
    int port = served_start(HALLWAY);
    ck_assert_str_eq(
        shell_ok("awk '$4 == \"0A\" && $2 ~ /:%04X$/ { print substr($2, 1, 8) }' /proc/net/tcp*",
                 port),
        "0100007F\n");
    Ran second = shell("footfall serve " HALLWAY " --port %d", port);
    ck_assert_int_eq(second.status, 1);
    assert_contains(second.err, "give another --port");
    ck_assert_int_eq(shell("footfall serve hallway --port 65536").status, 2);
    assert_untouched_and_stop();
}
END_TEST

START_TEST(foreign_hosts_and_origins_are_refused) {
    int port = served_start(HALLWAY);
    static const char GET[] = "GET /state HTTP/1.1\r\nConnection: close\r\nHost: %s:%d\r\n\r\n";
    static const char *const FOREIGN[] = {"site.test", "localhost.site.test", "127.0.0.1.site.test",
                                          "a@localhost", ""};
    char header[128];
    for (size_t i = 0; i < COUNT_OF(FOREIGN); i++) {
        ck_assert_int_eq(served_send(GET, FOREIGN[i], port).status, 403);
        snprintf(header, sizeof header, JSON "Origin: http://%s:%d\r\n", FOREIGN[i], port);
        ck_assert_int_eq(served_request("POST /order", header, STEP).status, 403);
        ck_assert_int_eq(served_request("GET /frame", header, "").status, 403);
    }
    ck_assert_int_eq(served_send(GET, "localhost", port).status, 200);
    ck_assert_int_eq(served_send(GET, "localhost", port + 1).status, 403);
    ck_assert_int_eq(served_send("GET / HTTP/1.0\r\n\r\n").status, 403);
    ck_assert_int_ge(served_request("GET /", "Host: site.test\r\n", "").status, 400);
    ck_assert_int_eq(served_request("POST /order", JSON "Origin: null\r\n", STEP).status, 403);
    for (int other = 0; other < 2; other++) {
        snprintf(header, sizeof header, "Origin: http://127.0.0.1:%d\r\n", port + other);
        ck_assert_int_eq(served_request("GET /state", header, "").status, other ? 403 : 200);
    }
    // What a form on another site could send.
    ck_assert_int_eq(served_request("POST /order", "Content-Type: text/plain\r\n", STEP).status,
                     415);
    ck_assert_int_eq(served_request("GET /order", JSON, STEP).status, 405);
    ck_assert(!strstr(served_request("OPTIONS /order", "", "").head, "Access-Control"));
    assert_untouched_and_stop();
}
END_TEST

START_TEST(requests_are_bounded) {
    int port = served_start(HALLWAY);
    static const char POST[] = "POST /order HTTP/1.1\r\nHost: localhost:%d\r\n" JSON "%s\r\n\r\n";
    ck_assert_int_eq(served_send(POST, port, "Content-Length: 262145").status, 413);
    ck_assert_int_eq(served_send(POST, port, "Transfer-Encoding: chunked").status, 411);
    ck_assert_int_ge(served_send(POST, port, "Content-Length: 99999999999999999999999").status,
                     400);
    int status =
        served_send("GET / HTTP/1.1\r\nHost: localhost:%d\r\nCookie: %0100000d\r\n\r\n", port, 0)
            .status;
    ck_assert(status == 431 || status == 0);
    static char nested[256 * 1024 + 1];
    memset(nested, '[', sizeof nested - 1);
    assert_contains(served_request("POST /order", JSON, nested).body, "not JSON");
    assert_untouched_and_stop();
}
END_TEST

START_TEST(bad_orders_are_refused_with_a_reason) {
    static const struct {
        const char *order, *reason;
    } BAD[] = {
        {"", "not JSON"},
        {"[]", "an order is an object"},
        {"{'do':'dance'}", "an order is an object"},
        {"{'do':'step','do':'step'}", "duplicate"},
        {"{'do':'step','tics':2}", "tics"},
        {"{'do':'step','ticks':251}", "from 1 to 250"},
        {"{'do':'pause','paused':0}", "true or false"},
        {"{'do':'w_comp','value':1.01}", "from 0 to 1"},
        {"{'do':'w_comp','value':1e999}", "overflow"},
        {"{'do':'w_comp','value':1,'people':[2,1]}", "rise"},
        {"{'do':'w_comp','value':1,'people':['1']}", "whole numbers"},
        {"{'do':'w_comp','value':1,'people':1}", "a list"},
        {"{'do':'people','at':[0]}", "malformed"},
        {"{'do':'people','at':[0,0,0]}", "malformed"},
        {"{'do':'people','at':[0,0],'count':-1}", "from 1 to 500"},
        {"{'do':'people','at':[0,0],'to':[0,20]}", "free ground"},
        {"{'do':'goal','at':[1e308,0]}", "from the scene"},
        {"{'do':'obstacle','at':[-99,-99],'to':[99,99]}", "ground"},
        {"{'do':'erase','at':[0,0]}", "no added"},
        {"{'do':'save','name':''}", "name"},
        {"{'do':'save','name':'a\\nb'}", "control characters"},
        {"{'do':'save','name':'a\\u0000b'}", "not JSON"},
        {"{'do':'save','name':'early'}", "nobody has moved"},
        // A sound policy file, and one that is absent, get the same answer.
        {"{'do':'model','name':'mine.policy'}", "not on offer"},
        {"{'do':'model','name':'absent.policy'}", "not on offer"},
    };
    shell_ok("cp \"$SOURCE/learn/methods/natural/natural.policy\" mine.policy");
    served_start(HALLWAY);
    for (size_t i = 0; i < COUNT_OF(BAD); i++) {
        Reply reply = served_order(BAD[i].order);
        ck_assert_msg(reply.status == 400, "%s", BAD[i].order);
        assert_contains(reply.body, BAD[i].reason);
    }
    assert_untouched_and_stop();
}
END_TEST

START_TEST(only_the_pages_own_files_are_served) {
    write_text("notes.html", "mine");
    served_start(HALLWAY);
    static const char *const ABSENT[] = {"GET /notes.html",
                                         "GET /cli/serve/page/../../../notes.html",
                                         "GET /cli/serve/page/%2e%2e/%2e%2e/%2e%2e/notes.html",
                                         "GET /evaluate/report/page.html", "GET /cli/serve/page/"};
    for (size_t i = 0; i < COUNT_OF(ABSENT); i++)
        ck_assert_int_eq(served_request(ABSENT[i], "", "").status, 404);
    Reply page = served_request("GET /", "", "");
    assert_contains(page.head, "default-src 'none'");
    assert_contains(page.body, "<canvas");
    assert_untouched_and_stop();
}
END_TEST

Suite *guards_suite(void) {
    return SUITE_OF("guards", it_listens_on_loopback_only_and_says_when_its_port_is_taken,
                    foreign_hosts_and_origins_are_refused, requests_are_bounded,
                    bad_orders_are_refused_with_a_reason, only_the_pages_own_files_are_served);
}
