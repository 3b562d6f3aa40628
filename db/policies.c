#include "db/policies.h"

#include "db/statement.h"

#include <stdlib.h>

void stored_policy_free(StoredPolicy *policy) {
    free(policy->recipe);
    free(policy->data);
    bytes_free(&policy->file);
    bytes_free(&policy->checkpoint);
    *policy = (StoredPolicy){0};
}

static Digest column_digest(const Statement *statement, int column) {
    Digest digest = {0};
    const char *text = column_text(statement, column);
    snprintf(digest.hex, sizeof digest.hex, "%s", text ? text : "");
    return digest;
}

bool store_find_policy(Store *store, const char *name, StoredPolicy *policy, Error *error) {
    *policy = (StoredPolicy){0};
    Statement select = statement_begin(
        store,
        "SELECT id, recipe, data, seed, decisions, updates, seconds, finished, checksum, inputs, "
        "parent, file, checkpoint FROM policies WHERE name = ?",
        error);
    bind_text(&select, name);
    if (statement_next(&select)) {
        policy->id = column_integer(&select, 0);
        column_copy(&select, 1, &policy->recipe);
        column_copy(&select, 2, &policy->data);
        policy->seed = (uint64_t)column_integer(&select, 3);
        policy->decisions = (uint64_t)column_integer(&select, 4);
        policy->updates = (uint64_t)column_integer(&select, 5);
        policy->seconds = column_number(&select, 6);
        policy->finished = column_integer(&select, 7);
        policy->checksum = column_digest(&select, 8);
        policy->inputs = column_digest(&select, 9);
        policy->parent = column_digest(&select, 10);
        column_bytes(&select, 11, &policy->file);
        column_bytes(&select, 12, &policy->checkpoint);
    }
    if (statement_end(&select))
        return true;
    stored_policy_free(policy);
    return false;
}

bool store_put_policy(Store *store, const char *name, const Digest *expected, StoredPolicy *policy,
                      Error *error) {
    Statement put = statement_begin(
        store,
        "INSERT INTO policies (name, recipe, data, seed, decisions, updates, seconds, finished, "
        "  checksum, inputs, parent, run_id, file, checkpoint) "
        "VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, nullif(?11, ''), ?12, ?13, ?14) "
        "ON CONFLICT (name) DO UPDATE SET recipe = ?2, data = ?3, seed = ?4, decisions = ?5, "
        "  updates = ?6, seconds = ?7, finished = ?8, checksum = ?9, inputs = ?10, "
        "  parent = nullif(?11, ''), run_id = ?12, file = ?13, checkpoint = ?14 "
        "WHERE checksum = ?15 RETURNING id",
        error);
    bind_text(&put, name);
    bind_text(&put, policy->recipe);
    bind_text(&put, policy->data);
    bind_integer(&put, (int64_t)policy->seed);
    bind_integer(&put, (int64_t)policy->decisions);
    bind_integer(&put, (int64_t)policy->updates);
    bind_number(&put, policy->seconds);
    bind_integer(&put, policy->finished);
    bind_text(&put, policy->checksum.hex);
    bind_text(&put, policy->inputs.hex);
    bind_text(&put, policy->parent.hex);
    bind_integer(&put, store->run_id);
    bind_blob(&put, policy->file.data, policy->file.size);
    bind_blob(&put, policy->checkpoint.data, policy->checkpoint.size);
    bind_text(&put, expected->hex);
    policy->id = 0;
    while (statement_next(&put))
        policy->id = column_integer(&put, 0);
    if (!statement_end(&put))
        return false;
    return policy->id || FAIL(error,
                              "%s: another training has stored a policy named '%s' meanwhile; give "
                              "each training its own --name",
                              store->path, name);
}

bool store_extend_curves(Store *store, const StoredPolicy *policy, uint64_t after_decisions,
                         const CurveSample *samples, size_t count, Error *error) {
    Statement drop = statement_begin(
        store, "DELETE FROM training_curves WHERE policy_id = ? AND decisions > ?", error);
    bind_integer(&drop, policy->id);
    bind_integer(&drop, (int64_t)after_decisions);
    statement_run(&drop);
    if (!statement_end(&drop))
        return false;
    Statement insert =
        statement_begin(store, "INSERT OR REPLACE INTO training_curves VALUES (?, ?, ?, ?)", error);
    for (size_t i = 0; i < count; i++) {
        bind_integer(&insert, policy->id);
        bind_text(&insert, samples[i].measure);
        bind_integer(&insert, (int64_t)samples[i].decisions);
        bind_number(&insert, samples[i].value);
        statement_run(&insert);
    }
    return statement_end(&insert);
}

bool store_policy_names(Store *store, char **names, size_t most, size_t *count, Error *error) {
    Statement query =
        statement_begin(store, "SELECT name FROM policies ORDER BY id DESC LIMIT ?", error);
    bind_integer(&query, (int64_t)most);
    for (*count = 0; statement_next(&query); ++*count)
        column_copy(&query, 0, &names[*count]);
    return statement_end(&query);
}
