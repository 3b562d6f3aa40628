// Writes the file that policy_read.c describes.
#include "core/json.h"
#include "core/version.h"
#include "learn/network/shape_json.h"
#include "learn/policy.h"

#include <string.h>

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
    bool ok = bytes_append(file, POLICY_FIRST_LINE, strlen(POLICY_FIRST_LINE), error) &&
              bytes_append(file, line, strlen(line), error) && bytes_append(file, "\n", 1, error);
    free(line);
    for (size_t i = 0; ok && i < policy->part_count; i++)
        ok = bytes_append(file, (const char *)policy->parts[i].values,
                          policy->parts[i].count * sizeof(float), error);
    if (!ok)
        return false;
    Digest digest = checksum_of(file->data, file->size);
    return bytes_append(file, digest.hex, strlen(digest.hex), error);
}
