#include "tests/support/support.h"

// A wall right across a room, and a pillar. `through` walks through the wall, and `pillar` starts
// in the pillar after the others have left.
static void ingest_room(void) {
    write_text("room.wkt", "POLYGON((0 0, 10 0, 10 6, 0 6, 0 0))");
    write_text("room.csv", "t,id,x,y\n0,through,4,1\n1,through,5.5,1\n2,through,7,1\n"
                           "1,free,1,1\n2,free,1,2\n3,pillar,2.5,4.5\n4,pillar,1,5\n");
    shell_ok("footfall ingest room.csv --name room --unit m && sqlite3 footfall.db \"replace into "
             "scenes select id, "
             "cast(readfile('room.wkt') as text), 'MULTIPOLYGON(((5 -1, 6 -1, 6 7, 5 7, 5 -1)), "
             "((2 4, 3 4, 3 5, 2 5, 2 4)))' from datasets\"");
}

START_TEST(a_dataset_is_described_with_its_troubles) {
    ingest_room();
    Ran ran = shell("footfall env room --json");
    ck_assert_int_eq(ran.status, 0);
    const json_t *found = parse_json(ran.out);
    const json_t *expected = parse_json(
        "{\"width\": 10, \"height\": 6, \"obstacles\": 1, \"people\": 3, \"duration\": 4, "
        "\"most_at_once\": 2, \"starts_in_obstacles\": 1, \"goals_in_obstacles\": 0, "
        "\"tracks_in_obstacles\": 2, \"unreachable_goals\": 1}");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)expected, key, value)
        ck_assert_msg(member(found, key) == json_number_value(value), "%s in %s", key, ran.out);
    assert_contains(ran.err, "person through at (7.00, 1.00): no way");
    assert_contains(ran.err, "person pillar at (2.50, 4.50): start inside");
}
END_TEST

START_TEST(the_extension_picks_the_pictures_format) {
    shell_ok("footfall ingest sample && footfall env sample --picture a.png");
    assert_contains(shell_ok("footfall env sample --routes --picture a.svg"), "synthetic");
    ck_assert(strncmp(read_text("a.png"), "\x89PNG", 4) == 0);
    ck_assert(strncmp(read_text("a.svg"), "<svg", 4) == 0);
    Ran ran = shell("footfall env sample --picture a.jpg");
    ck_assert_int_eq(ran.status, 2);
    assert_contains(ran.err, ".png or .svg");
}
END_TEST

START_TEST(a_built_in_scene_needs_no_database) {
    const json_t *found = parse_json(shell_ok("footfall env hallway --json --picture a.svg"));
    ck_assert_str_eq(json_string_value(json_object_get(found, "kind")), "built-in");
    ck_assert_double_gt(member(found, "people"), 0);
    ck_assert_double_eq(member(found, "unreachable_goals"), 0);
    ck_assert_str_eq(shell_ok("ls"), "a.svg\n");
}
END_TEST

Suite *env_command_suite(void) {
    return SUITE_OF("env_command", a_dataset_is_described_with_its_troubles,
                    the_extension_picks_the_pictures_format, a_built_in_scene_needs_no_database);
}
