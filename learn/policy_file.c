// A policy file: a line with the format's version, a line of JSON, every part's values as 32-bit
// floats, and the SHA-256 of all that.
#include "core/checksum.h"
#include "core/json.h"
#include "core/memory.h"
#include "core/text.h"
#include "core/version.h"
#include "learn/network/shape_json.h"
#include "learn/policy.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "policy files are little-endian");

#define SIGNATURE "footfall-policy "
static const char FIRST_LINE[] = SIGNATURE "1\n";
enum { FIRST_LINE_SIZE = sizeof FIRST_LINE - 1, DIGEST_SIZE = sizeof(Digest) - 1 };

static json_t *describe(const Policy *policy) {
    json_t *parts = json_array();
    for (size_t i = 0; i < policy->part_count; i++) {
        const PolicyPart *part = &policy->parts[i];
        json_t *shape = part->network.layer_count ? shape_to_json(&part->network.shape) : NULL;
        json_array_append_new(parts, json_pack("{ss sI so*}", "name", part->name, "count",
                                               (json_int_t)part->count, "shape", shape));
    }
    return json_pack("{ss so so so sb sI sI sI sI so}", "program", FOOTFALL_VERSION, "command",
                     json_text(policy->command), "recipe", json_text(policy->recipe), "data",
                     json_text(policy->data), "synthetic", policy->synthetic, "seed",
                     (json_int_t)policy->seed, "iterations", (json_int_t)policy->tally.iterations,
                     "decisions", (json_int_t)policy->tally.decisions, "updates",
                     (json_int_t)policy->tally.updates, "parts", parts);
}

bool policy_encode(const Policy *policy, Bytes *file, Error *error) {
    json_t *description = describe(policy);
    char *line = json_dumps(description, JSON_COMPACT);
    json_decref(description);
    if (!line)
        return FAIL(error, "out of memory while writing a policy");
    file->size = 0;
    bool ok = bytes_append(file, FIRST_LINE, FIRST_LINE_SIZE, error) &&
              bytes_append(file, line, strlen(line), error) && bytes_append(file, "\n", 1, error);
    free(line);
    for (size_t i = 0; ok && i < policy->part_count; i++)
        ok = bytes_append(file, (const char *)policy->parts[i].values,
                          policy->parts[i].count * sizeof(float), error);
    if (!ok)
        return false;
    Digest digest = checksum_of(file->data, file->size);
    return bytes_append(file, digest.hex, DIGEST_SIZE, error);
}

static bool fail_malformed(Error *error) {
    return FAIL(error, "the policy's description does not match its format or its values; write "
                       "the file again with 'footfall learn --output'");
}

// Takes the part's values off the front of `values`, which has `*left` of them.
static bool decode_part(json_t *entry, const float *values, size_t *left, Policy *policy,
                        Error *error) {
    const char *name = NULL;
    json_int_t count = 0;
    json_t *stated_shape = NULL;
    if (json_unpack(entry, "{ss sI s?o}", "name", &name, "count", &count, "shape", &stated_shape) ||
        count < 0 || (size_t)count > *left)
        return fail_malformed(error);
    *left -= (size_t)count;
    if (!stated_shape)
        return policy_add_array(policy, name, values, (size_t)count, error);
    NetworkShape shape;
    Network network;
    if (!shape_from_json(stated_shape, &shape) || !network_plan(&shape, &network, error) ||
        network.parameter_count != (size_t)count)
        return fail_malformed(error);
    return policy_add_network(policy, name, &network, values, error);
}

static bool decode_described(json_t *description, const float *values, size_t count, Policy *policy,
                             Error *error) {
    json_t *command = NULL, *recipe = NULL, *data = NULL, *parts = NULL;
    json_int_t seed = 0, iterations = 0, decisions = 0, updates = 0;
    int synthetic = 0;
    if (json_unpack(description, "{so so so sb sI sI sI sI so}", "command", &command, "recipe",
                    &recipe, "data", &data, "synthetic", &synthetic, "seed", &seed, "iterations",
                    &iterations, "decisions", &decisions, "updates", &updates, "parts", &parts))
        return fail_malformed(error);
    policy->synthetic = synthetic;
    policy->seed = (uint64_t)seed;
    policy->tally = (Tally){(uint64_t)iterations, (uint64_t)decisions, (uint64_t)updates};
    size_t left = count;
    for (size_t i = 0; i < json_array_size(parts); i++)
        if (!decode_part(json_array_get(parts, i), values + (count - left), &left, policy, error))
            return false;
    if (left)
        return fail_malformed(error);
    return text_copy(&policy->command, json_is_string(command) ? json_string_value(command) : "",
                     error) &&
           text_copy(&policy->recipe, json_is_string(recipe) ? json_string_value(recipe) : "",
                     error) &&
           text_copy(&policy->data, json_is_string(data) ? json_string_value(data) : "", error);
}

static bool check_envelope(const char *file, size_t size, Error *error) {
    if (size < FIRST_LINE_SIZE || memcmp(file, SIGNATURE, strlen(SIGNATURE)) != 0)
        return FAIL(error, "not a policy file; make one with 'footfall learn --output FILE'");
    if (memcmp(file, FIRST_LINE, FIRST_LINE_SIZE) != 0)
        return FAIL(error, "the policy's format is not version 1; a newer Footfall may read it");
    if (size < FIRST_LINE_SIZE + DIGEST_SIZE || memcmp(checksum_of(file, size - DIGEST_SIZE).hex,
                                                       file + size - DIGEST_SIZE, DIGEST_SIZE) != 0)
        return FAIL(error, "the policy is damaged or cut short, as its checksum does not match; "
                           "copy it again");
    return true;
}

bool policy_decode(const char *file, size_t size, Policy *policy, Error *error) {
    *policy = (Policy){0};
    if (!check_envelope(file, size, error))
        return false;
    const char *line = file + FIRST_LINE_SIZE, *end = file + size - DIGEST_SIZE;
    const char *line_end = memchr(line, '\n', (size_t)(end - line));
    if (!line_end || (size_t)(end - line_end - 1) % sizeof(float))
        return fail_malformed(error);
    size_t count = (size_t)(end - line_end - 1) / sizeof(float);
    float *values = NULL; // a copy, since those in the file are not aligned
    if (!ALLOCATE(values, count, error))
        return false;
    memcpy(values, line_end + 1, count * sizeof *values);
    json_t *description = json_loadb(line, (size_t)(line_end - line), 0, NULL);
    bool ok = decode_described(description, values, count, policy, error);
    json_decref(description);
    free(values);
    if (!ok)
        policy_free(policy);
    return ok;
}
