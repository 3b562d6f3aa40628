// The parsers' own suites and the fuzz targets go deeper. This checks what reaches the user.
#include "core/file.h"
#include "core/memory.h"
#include "core/random.h"
#include "tests/safety/stages.h"
#include "tests/support/support.h"
#include "tests/support/training.h"

typedef enum { EMPTIED, CUT, ZEROED, SCRAMBLED, DAMAGE_COUNT } Damage;

// As a failed copy or a bad disk would, somewhere in the file's middle half.
static void write_damaged(const char *source, Damage damage) {
    enum { DAMAGED_BYTES = 24 };
    Bytes file;
    Error error;
    assert_ok(file_read(source_path(source), SIZE_MAX, &file, &error), error);
    Random random = random_stream(1, source, damage);
    size_t at = file.size / 4 + random_below(&random, file.size / 2);
    for (size_t i = at; damage == SCRAMBLED && i < at + DAMAGED_BYTES; i++)
        file.data[i] = (char)random_bits(&random);
    if (damage == ZEROED)
        memset(file.data + at, 0, file.size - at);
    assert_ok(file_write("damaged", file.data,
                         damage == EMPTIED ? 0
                         : damage == CUT   ? at
                                           : file.size,
                         &error),
              error);
    bytes_free(&file);
}

START_TEST(a_damaged_file_is_named_and_nothing_is_stored) {
    static const char *const USES[][2] = {
        {"learn/methods/natural/natural.policy", "simulate walks --name s --model damaged"},
        {"learn/methods/natural/natural.policy", "export damaged --output m.onnx"},
        {"learn/methods/natural/natural.ini", "learn --recipe damaged --data walks --name p"},
        {"datasets/ped1/obstacles.wkt", "ingest crowd.csv --name c --scene damaged"},
        {"datasets/scenarios/square.scenario", "simulate damaged --name s --seconds 1"},
    };
    stages_prepare();
    const char *before = database_fingerprint();
    for (size_t i = 0; i < COUNT_OF(USES); i++)
        for (Damage damage = 0; damage < DAMAGE_COUNT; damage++) {
            write_damaged(USES[i][0], damage);
            Ran ran = shell(FOOTFALL "%s", USES[i][1]);
            ck_assert_msg(ran.status == 1 && strstr(ran.err, "footfall: damaged"),
                          "damage %d, status %d from %s: %s", damage, ran.status, USES[i][1],
                          ran.err);
        }
    ck_assert_str_eq(database_fingerprint(), before);
}
END_TEST

// A crash can leave a file's tail as zeros. What stands before them may well parse.
START_TEST(a_tail_of_zeros_is_not_taken_for_the_end) {
    stages_prepare();
    static const char *const USES[][2] = {
        {"learn/methods/natural/natural.ini",
         "learn --recipe damaged --data walks --name p --steps 1"},
        {"datasets/ped1/obstacles.wkt", "ingest crowd.csv --name c --scene damaged"},
        {"datasets/scenarios/square.scenario", "simulate damaged --name s --seconds 1"},
    };
    for (size_t i = 0; i < COUNT_OF(USES); i++) {
        Ran ran = shell("{ cat \"$SOURCE/%s\"; head -c 64 /dev/zero; } >damaged; " FOOTFALL "%s",
                        USES[i][0], USES[i][1]);
        ck_assert_msg(ran.status == 1 && strstr(ran.err, "footfall: damaged"),
                      "status %d from %s: %s", ran.status, USES[i][1], ran.err);
    }
}
END_TEST

START_TEST(a_damaged_checkpoint_spares_its_policy) {
    stages_prepare();
    shell_ok(FOOTFALL LEARN_SMALL " --data walks --name p --steps 256 && sqlite3 footfall.db "
                                  "'UPDATE policies SET checkpoint = substr(checkpoint, 1, 999)'");
    Ran ran = shell(FOOTFALL "learn --name p --resume --steps 512");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.err, "policy 'p': its checkpoint: the policy is damaged");
    shell_ok(FOOTFALL "learn --name p --output p.policy && " FOOTFALL
                      "learn --from p.policy --name q");
}
END_TEST

Suite *damaged_suite(void) {
    return SUITE_OF("damaged", a_damaged_file_is_named_and_nothing_is_stored,
                    a_tail_of_zeros_is_not_taken_for_the_end,
                    a_damaged_checkpoint_spares_its_policy);
}
