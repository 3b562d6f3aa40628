// What the public API promises about ids, options, policies and mistakes.
#include "core/file.h"
#include "core/random.h"
#include "core/resource.h"
#include "tests/api/host.h"
#include "tests/support/training.h"

#include <locale.h>
#include <stdlib.h>

#define assert_refused(call, status, part)                                                         \
    do {                                                                                           \
        ck_assert_int_eq((call), (status));                                                        \
        assert_contains(host_error.message, (part));                                               \
    } while (0)

START_TEST(ids_follow_their_agents_and_never_return) {
    enum { ROUNDS = 200 };
    footfall_world *world = host_world("orca", NULL, NULL);
    Random random = random_stream(1, "test", 0);
    footfall_id ids[ROUNDS], listed[ROUNDS];
    bool gone[ROUNDS] = {0};
    for (int i = 0; i < ROUNDS; i++) {
        ids[i] = host_add(world, (footfall_vec2){i, 0}, (footfall_vec2){i, 9});
        size_t other = random_below(&random, (uint64_t)i + 1);
        ck_assert_int_eq(footfall_agent_remove(world, ids[other], NULL),
                         gone[other] ? FOOTFALL_NOT_FOUND : FOOTFALL_OK);
        gone[other] = true;
    }
    size_t count = footfall_read_ids(world, listed, ROUNDS), present = 0, row = 0;
    for (int i = 0; i < ROUNDS; i++) {
        ck_assert_int_eq(footfall_agent_row(world, ids[i], &row, NULL),
                         gone[i] ? FOOTFALL_NOT_FOUND : FOOTFALL_OK);
        ck_assert(gone[i] || (listed[row] == ids[i] && host_position(world, ids[i]).x == i));
        present += !gone[i];
    }
    ck_assert_uint_eq(count, present);
    ck_assert_uint_eq(footfall_read_ids(world, listed, 3), 3);

    footfall_body_options body;
    footfall_body_defaults(&body, sizeof body);
    footfall_id body_id = 0;
    assert_done(footfall_body_add(world, &body, &body_id, &host_error));
    assert_refused(footfall_agent_remove(world, body_id, &host_error), FOOTFALL_NOT_FOUND, "agent");
    assert_refused(footfall_body_remove(world, ids[0], &host_error), FOOTFALL_NOT_FOUND, "body");
    ck_assert_int_eq(footfall_agent_remove(world, 0, NULL), FOOTFALL_NOT_FOUND);
    footfall_world_free(world);
}
END_TEST

START_TEST(programs_built_with_an_older_or_newer_header_work) {
    footfall_world *world = host_world("orca", NULL, NULL);
    // On the heap, where the sanitizer sees any access beyond it.
    size_t older_size = offsetof(footfall_agent_options, w_comp);
    void *older = malloc(older_size);
    footfall_id id = 0;
    footfall_agent_defaults(older, older_size);
    assert_done(footfall_agent_add(world, older, &id, &host_error));
    ck_assert_double_eq_tol(host_speed(world, id), 1.33, 1e-9);
    free(older);

    struct {
        footfall_agent_options known;
        double novelty;
    } newer = {.novelty = 1};
    footfall_agent_defaults(&newer.known, sizeof newer);
    assert_done(footfall_agent_add(world, &newer.known, NULL, &host_error));
    newer.novelty = 1;
    assert_refused(footfall_agent_add(world, &newer.known, NULL, &host_error),
                   FOOTFALL_BAD_ARGUMENT, "newer library");
    assert_refused(footfall_agent_add(world, &(footfall_agent_options){0}, NULL, &host_error),
                   FOOTFALL_BAD_ARGUMENT, "defaults");
    footfall_world_free(world);
}
END_TEST

// Hosts in other languages copy these layouts, so a member may never move.
START_TEST(the_structs_keep_their_layout) {
    size_t word = sizeof(size_t);
    ck_assert_uint_eq(sizeof(footfall_error), 1024);
    ck_assert_uint_eq(offsetof(footfall_world_options, threads), 3 * word + 8);
    ck_assert_uint_eq(offsetof(footfall_agent_options, group), word + 64);
    ck_assert_uint_eq(offsetof(footfall_body_options, radius), word + 32);
}
END_TEST

START_TEST(mistakes_are_explained_and_change_nothing) {
    const footfall_status bad = FOOTFALL_BAD_ARGUMENT;
    footfall_error *error = &host_error;
    footfall_world *world = host_world("orca", NULL, NULL), *none = world;
    footfall_vec2 origin = {0, 0}, nowhere = {NAN, 0};
    footfall_id id = host_add(world, origin, (footfall_vec2){5, 0});
    assert_refused(footfall_agent_set_goal(world, id, nowhere, error), bad, "goal");
    assert_refused(footfall_agent_set_w_comp(world, id, 1.5, error), bad, "w_comp is 1.5");
    assert_refused(footfall_agent_set_speed(world, id, -1, error), bad, "speed");
    assert_refused(footfall_agent_set_group(world, id, UINT64_MAX, error), bad, "group");
    assert_refused(footfall_agent_set_trait(world, id, "sped", 1, error), bad, "mean 'speed'");
    assert_refused(footfall_agent_set_trait(world, id, NULL, 1, error), bad, "name is NULL");
    assert_refused(footfall_agent_set_trait(world, id, "personal_space", NAN, error), bad, "space");
    assert_refused(footfall_agent_set_speed(NULL, id, 1, error), bad, "world is NULL");
    assert_refused(footfall_agent_add(world, NULL, NULL, error), bad, "options is NULL");
    assert_refused(footfall_body_move(world, id, origin, nowhere, error), bad, "speed");
    assert_refused(footfall_world_step(world, -1, error), bad, "seconds");
    assert_refused(footfall_world_step(world, INFINITY, error), bad, "seconds");
    assert_refused(footfall_world_create(NULL, NULL, &none, error), bad, "model is NULL");
    ck_assert_ptr_null(none);
    ck_assert_uint_eq(footfall_read_positions(world, NULL, 5), 0);
    host_step(world, 10);
    ck_assert_double_eq_tol(host_position(world, id).x, 5, 0.5);
    footfall_world_free(world);

    footfall_model *model = NULL;
    assert_refused(footfall_model_load("naturel", &model, error), FOOTFALL_NOT_FOUND,
                   "did you mean 'natural'");
    write_text("notes.policy", "not a policy\n");
    assert_refused(footfall_model_load("notes.policy", &model, error), FOOTFALL_BAD_MODEL,
                   "notes.policy: ");
    const Resource *shipped = resource_find("learn/methods/natural/natural.policy");
    ck_assert_int_eq(footfall_model_load_bytes(shipped->bytes, shipped->size / 2, &model, error),
                     FOOTFALL_BAD_MODEL);
    ck_assert_ptr_null(model);
}
END_TEST

static footfall_vec2 end_of_a_walk(footfall_model *model) {
    footfall_world *world = NULL;
    assert_done(footfall_world_create(model, NULL, &world, &host_error));
    footfall_id id = host_add(world, (footfall_vec2){0, 0}, (footfall_vec2){9, 0});
    host_step(world, 2);
    footfall_vec2 end = host_position(world, id);
    footfall_world_free(world);
    footfall_model_free(model);
    return end;
}

START_TEST(a_trained_policy_runs_from_its_file_or_its_bytes) {
    shell_ok("footfall ingest sample && footfall " LEARN_SMALL
             " --name mine --steps 256 --output mine.policy");
    Error error;
    Bytes file;
    assert_ok(file_read("mine.policy", SIZE_MAX / 2, &file, &error), error);
    // With no terminator, as in a game's archive.
    char *bytes = memcpy(malloc(file.size), file.data, file.size);
    footfall_model *from_file = NULL, *from_bytes = NULL;
    assert_done(footfall_model_load("mine.policy", &from_file, &host_error));
    assert_done(footfall_model_load_bytes(bytes, file.size, &from_bytes, &host_error));
    free(bytes);
    bytes_free(&file);
    footfall_vec2 end = end_of_a_walk(from_file);
    ck_assert_double_ne(end.x, 0);
    ck_assert_double_eq(host_distance(end, end_of_a_walk(from_bytes)), 0);
}
END_TEST

START_TEST(a_host_may_write_its_numbers_with_commas) {
    write_text("commas.source", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\n"
                                "grouping -1\nEND LC_NUMERIC\n");
    shell("localedef --force --inputfile ./commas.source ./commas");
    setenv("LOCPATH", ".", 1);
    if (!setlocale(LC_NUMERIC, "commas")) {
        test_skip("localedef cannot make a locale here");
        return;
    }
    footfall_world *world = host_world("natural", NULL, "POINT(0.5 0.5)");
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    footfall_id id = host_add(world, (footfall_vec2){0.5, 0.5}, (footfall_vec2){9, 0});
    ck_assert_double_gt(host_distance(host_position(world, id), (footfall_vec2){0.5, 0.5}), 0.05);
    footfall_world_free(world);
}
END_TEST

Suite *embed_contract_suite(void) {
    return SUITE_OF("embed_contract", ids_follow_their_agents_and_never_return,
                    programs_built_with_an_older_or_newer_header_work,
                    the_structs_keep_their_layout, mistakes_are_explained_and_change_nothing,
                    a_trained_policy_runs_from_its_file_or_its_bytes,
                    a_host_may_write_its_numbers_with_commas);
}
