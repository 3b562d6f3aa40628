#include "core/text.h"
#include "learn/policy.h"
#include "tests/support/support.h"

#include <math.h>
#include <stdlib.h>

static const NetworkShape SHAPE = {{2, 1, .grid_side = 4}, {{2, 2, 1}}, 1, 2, {3}, 1,
                                   ACTIVATION_TANH,        .outputs = 1};
enum { DIGEST_SIZE = sizeof(Digest) - 1 };

static Bytes encoded_example(void) {
    Policy policy = {.seed = 1ULL << 53, .tally = {3, 1ULL << 40, 5}, .synthetic = true};
    Network network;
    float parameters[64];
    Bytes file = {0};
    Error error;
    assert_ok(network_plan(&SHAPE, &network, &error), error);
    network_initialise(&network, 1, random_stream(1, "test", 0), parameters);
    assert_ok(text_copy(&policy.recipe, "method = x\n", &error) &&
                  text_copy(&policy.command, "footfall learn --name 'caf\xC3\xA9 \"1\"'", &error) &&
                  text_copy(&policy.data, "a,b", &error) &&
                  policy_add_network(&policy, "actor", &network, parameters, &error) &&
                  policy_add_array(&policy, "scale", (float[]){0.5F, -2}, 2, &error) &&
                  policy_encode(&policy, &file, &error),
              error);
    policy_free(&policy);
    return file;
}

START_TEST(a_policy_survives_its_file) {
    Bytes file = encoded_example(), again = {0};
    Policy policy;
    Error error;
    float scale[2];
    assert_ok(policy_decode(file.data, file.size, &policy, &error) &&
                  policy_read_array(&policy, "scale", scale, 2, &error) &&
                  policy_encode(&policy, &again, &error),
              error);
    ck_assert(scale[1] == -2 && policy.tally.decisions == 1ULL << 40 && policy.synthetic);
    ck_assert_str_eq(policy.recipe, "method = x\n");
    ck_assert_uint_eq(again.size, file.size);
    ck_assert_mem_eq(again.data, file.data, file.size);

    NetworkShape shape = SHAPE;
    shape.activation = ACTIVATION_SWISH;
    Network other;
    float parameters[64];
    assert_ok(network_plan(&shape, &other, &error), error);
    ck_assert(!policy_read_network(&policy, "actor", &other, parameters, &error));
    assert_contains(error.message, "shape");
    ck_assert(!policy_add_array(&policy, "broken", (float[]){NAN}, 1, &error));
    policy_free(&policy);
    bytes_free(&file);
    bytes_free(&again);
}
END_TEST

START_TEST(any_cut_or_changed_byte_is_noticed) {
    Bytes file = encoded_example();
    Policy policy;
    Error error;
    for (size_t i = 0; i < file.size; i++) {
        ck_assert(!policy_decode(file.data, i, &policy, &error));
        file.data[i] ^= 4;
        ck_assert(!policy_decode(file.data, file.size, &policy, &error));
        file.data[i] ^= 4;
    }
    assert_contains(error.message, "damaged or cut short");
    *strchr(file.data, '1') = '2';
    ck_assert(!policy_decode(file.data, file.size, &policy, &error));
    assert_contains(error.message, "newer Footfall");
    bytes_free(&file);
}
END_TEST

// As from another program that writes the format wrongly.
START_TEST(a_wrong_description_with_a_right_checksum_never_gives_a_wrong_network) {
    Random random = random_stream(2, "test", 0);
    Bytes file = encoded_example();
    size_t described = (size_t)(strchr(strchr(file.data, '\n') + 1, '\n') - file.data);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
        size_t at = random_below(&random, described + 1);
        char original = file.data[at];
        file.data[at] = "0123456789-[x"[random_below(&random, 13)];
        memcpy(file.data + file.size - DIGEST_SIZE,
               checksum_of(file.data, file.size - DIGEST_SIZE).hex, DIGEST_SIZE);
        Policy policy;
        Error error;
        if (policy_decode(file.data, file.size, &policy, &error)) {
            const PolicyPart *part = &policy.parts[0];
            ck_assert(!part->network.layer_count || part->network.parameter_count == part->count);
            policy_free(&policy);
        } else {
            refused++;
        }
        file.data[at] = original;
    }
    ck_assert_int_gt(refused, 1000);
    bytes_free(&file);
}
END_TEST

Suite *policy_file_suite(void) {
    return SUITE_OF("policy_file", a_policy_survives_its_file, any_cut_or_changed_byte_is_noticed,
                    a_wrong_description_with_a_right_checksum_never_gives_a_wrong_network);
}
