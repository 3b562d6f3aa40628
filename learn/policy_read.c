// A policy file: a line with the format's version, a line of JSON, every part's values as 32-bit
// floats, and the SHA-256 of all that.
#include "core/json_text.h"
#include "core/memory.h"
#include "core/text.h"
#include "learn/policy.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "policy files are little-endian");

static const char SIGNATURE[] = POLICY_SIGNATURE, FIRST_LINE[] = POLICY_FIRST_LINE;
enum { FIRST_LINE_SIZE = sizeof FIRST_LINE - 1, DIGEST_SIZE = sizeof(Digest) - 1 };

static bool to_size(JsonText value, size_t *size) {
    int64_t integer = 0;
    bool ok = json_text_integer(value, &integer) && integer >= 0 && integer <= INT32_MAX;
    *size = ok ? (size_t)integer : 0;
    return ok;
}

static bool member_size(JsonText object, const char *key, size_t *size) {
    return to_size(json_text_member(object, key), size);
}

static bool member_activation(JsonText object, Activation *activation) {
    for (int i = 0; ACTIVATION_NAMES[i]; i++)
        if (json_text_is(json_text_member(object, "activation"), ACTIVATION_NAMES[i])) {
            *activation = (Activation)i;
            return true;
        }
    return false;
}

static bool member_widths(JsonText object, size_t capacity, size_t *widths, size_t *count) {
    JsonText array = json_text_member(object, "hidden");
    *count = json_text_length(array);
    bool ok = *count <= capacity;
    for (size_t i = 0; ok && i < *count; i++)
        ok = to_size(json_text_item(array, i), &widths[i]);
    return ok;
}

static bool picture_from_json(JsonText object, NetworkShape *shape) {
    PictureShape *picture = &shape->input.picture;
    return !object.start || (member_size(object, "height", &picture->height) &&
                             member_size(object, "width", &picture->width) &&
                             member_size(object, "channels", &picture->channels) &&
                             member_activation(object, &shape->trunk_activation));
}

static bool set_from_json(JsonText object, NetworkShape *shape) {
    return !object.start ||
           (member_size(object, "count", &shape->input.set.count) &&
            member_size(object, "width", &shape->input.set.width) &&
            member_widths(object, MAX_ITEM_LAYERS, shape->item_hidden, &shape->item_hidden_count) &&
            member_activation(object, &shape->trunk_activation));
}

// Checks the form only; network_plan judges the sizes.
static bool shape_from_json(JsonText object, NetworkShape *shape) {
    JsonText convolutions = json_text_member(object, "convolutions");
    *shape = (NetworkShape){.convolution_count = json_text_length(convolutions)};
    bool ok = shape->convolution_count <= MAX_CONVOLUTIONS &&
              member_widths(object, MAX_HIDDEN_LAYERS, shape->hidden, &shape->hidden_count) &&
              member_size(object, "features", &shape->input.features) &&
              member_size(object, "grid_channels", &shape->input.grid_channels) &&
              member_size(object, "grid_side", &shape->input.grid_side) &&
              member_size(object, "embedding", &shape->embedding) &&
              member_size(object, "outputs", &shape->outputs) &&
              member_activation(object, &shape->activation) &&
              picture_from_json(json_text_member(object, "picture"), shape) &&
              set_from_json(json_text_member(object, "set"), shape);
    for (size_t i = 0; ok && i < shape->convolution_count; i++) {
        JsonText item = json_text_item(convolutions, i);
        Convolution *next = &shape->convolutions[i];
        ok = member_size(item, "kernel", &next->kernel) &&
             member_size(item, "stride", &next->stride) && member_size(item, "maps", &next->maps);
    }
    return ok;
}

static bool fail_malformed(Error *error) {
    return FAIL(error, "the policy's description does not match its format or its values; write "
                       "the file again with 'footfall learn --output'");
}

// Takes the part's values off the front of `values`, which has `*left` of them.
static bool decode_part(JsonText entry, const char *name, const float *values, size_t *left,
                        Policy *policy, Error *error) {
    size_t count = 0;
    if (!*name || !member_size(entry, "count", &count) || count > *left)
        return fail_malformed(error);
    *left -= count;
    JsonText stated_shape = json_text_member(entry, "shape");
    if (!stated_shape.start)
        return policy_add_array(policy, name, values, count, error);
    NetworkShape shape;
    Network network;
    if (!shape_from_json(stated_shape, &shape) || !network_plan(&shape, &network, error) ||
        network.parameter_count != count)
        return fail_malformed(error);
    return policy_add_network(policy, name, &network, values, error);
}

static bool decode_parts(JsonText parts, const float *values, size_t count, Policy *policy,
                         Error *error) {
    char *name = NULL;
    size_t left = count, length = json_text_length(parts);
    bool ok = true;
    for (size_t i = 0; ok && i < length; i++) {
        JsonText entry = json_text_item(parts, i);
        ok = json_text_string(json_text_member(entry, "name"), &name, error) &&
             decode_part(entry, name, values + (count - left), &left, policy, error);
    }
    free(name);
    return ok && ((parts.start && left == 0) || fail_malformed(error));
}

static bool member_count(JsonText object, const char *key, uint64_t *count) {
    int64_t integer = 0;
    bool ok = json_text_integer(json_text_member(object, key), &integer);
    *count = (uint64_t)integer;
    return ok;
}

static bool member_text(JsonText object, const char *key, char **text, Error *error) {
    JsonText value = json_text_member(object, key);
    return value.start ? json_text_string(value, text, error) : fail_malformed(error);
}

static bool decode_described(JsonText description, const float *values, size_t count,
                             Policy *policy, Error *error) {
    if (!json_text_flag(json_text_member(description, "synthetic"), &policy->synthetic) ||
        !member_count(description, "seed", &policy->seed) ||
        !member_count(description, "iterations", &policy->tally.iterations) ||
        !member_count(description, "decisions", &policy->tally.decisions) ||
        !member_count(description, "updates", &policy->tally.updates))
        return fail_malformed(error);
    return decode_parts(json_text_member(description, "parts"), values, count, policy, error) &&
           member_text(description, "command", &policy->command, error) &&
           member_text(description, "recipe", &policy->recipe, error) &&
           member_text(description, "data", &policy->data, error);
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
    Bytes description = {0};
    bool ok = bytes_append(&description, line, (size_t)(line_end - line), error) &&
              decode_described(json_text_check(description.data), values, count, policy, error);
    bytes_free(&description);
    free(values);
    if (!ok)
        policy_free(policy);
    return ok;
}
