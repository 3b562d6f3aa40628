#include "learn/policy.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

void policy_free(Policy *policy) {
    for (size_t i = 0; i < policy->part_count; i++)
        free(policy->parts[i].values);
    free(policy->parts);
    free(policy->recipe);
    free(policy->command);
    free(policy->data);
    *policy = (Policy){0};
}

bool policy_add_array(Policy *policy, const char *name, const float *values, size_t count,
                      Error *error) {
    if (policy->part_count == MAX_POLICY_PARTS || strlen(name) >= PART_NAME_CAPACITY)
        return FAIL(error, "a policy has at most %d parts, with names under %d characters",
                    MAX_POLICY_PARTS, PART_NAME_CAPACITY);
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return FAIL(error, "'%s' holds numbers that are not finite", name);
    PolicyPart part = {.count = count};
    snprintf(part.name, sizeof part.name, "%s", name);
    if (!RESERVE(policy->parts, policy->part_capacity, policy->part_count + 1, error) ||
        !ALLOCATE(part.values, count, error))
        return false;
    memcpy(part.values, values, count * sizeof *values);
    policy->parts[policy->part_count++] = part;
    return true;
}

bool policy_add_network(Policy *policy, const char *name, const Network *network,
                        const float *parameters, Error *error) {
    if (!policy_add_array(policy, name, parameters, network->parameter_count, error))
        return false;
    policy->parts[policy->part_count - 1].network = *network;
    return true;
}

Digest policy_checksum(const Policy *policy) {
    Checksum checksum;
    checksum_begin(&checksum);
    for (size_t i = 0; i < policy->part_count; i++)
        checksum_add(&checksum, (const char *)policy->parts[i].values,
                     policy->parts[i].count * sizeof(float));
    return checksum_end(&checksum);
}

const PolicyPart *policy_find(const Policy *policy, const char *name) {
    for (size_t i = 0; i < policy->part_count; i++)
        if (strcmp(policy->parts[i].name, name) == 0)
            return &policy->parts[i];
    return NULL;
}

bool policy_read_array(const Policy *policy, const char *name, float *values, size_t count,
                       Error *error) {
    const PolicyPart *part = policy_find(policy, name);
    if (!part || part->count != count)
        return FAIL(error, "the policy has no '%s' of %zu numbers; use the recipe that made it",
                    name, count);
    memcpy(values, part->values, count * sizeof *values);
    return true;
}

bool policy_read_network(const Policy *policy, const char *name, const Network *network,
                         float *parameters, Error *error) {
    const PolicyPart *part = policy_find(policy, name);
    if (!part || !network_same_layout(&part->network, network))
        return FAIL(error,
                    "the policy has no network '%s' of the shape that the recipe asks for; use the "
                    "recipe that made it",
                    name);
    return policy_read_array(policy, name, parameters, network->parameter_count, error);
}
