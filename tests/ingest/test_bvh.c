#include "core/memory.h"
#include "core/random.h"
#include "ingest/export/bvh.h"
#include "tests/support/made_up_bodies.h"
#include "tests/support/support.h"

enum { FRAMES = 300, CHANNELS = 3 + 3 * LINK_COUNT };

// The reader below knows the format and nothing of the skeleton, and works with matrices.
typedef struct {
    double axes[3][3], at[3];
} Frame;

typedef struct {
    const char *text;
    const double *values; // of the channels not yet used
    const Placement *expected;
    size_t joints, end_sites;
} Reading;

static bool take_word(Reading *reading, char word[32]) {
    int used = 0;
    bool found = sscanf(reading->text, "%31s%n", word, &used) == 1;
    reading->text += used;
    return found;
}

static double take_number(Reading *reading) {
    char word[32], *end = NULL;
    ck_assert(take_word(reading, word));
    double number = strtod(word, &end);
    ck_assert_msg(!*end, "%s", word);
    return number;
}

static void expect_word(Reading *reading, const char *expected) {
    char word[32];
    ck_assert(take_word(reading, word) && strcmp(word, expected) == 0);
}

static void shift(Frame *frame, int axis, double length) {
    for (int i = 0; i < 3; i++)
        frame->at[i] += frame->axes[axis][i] * length;
}

static void rotate(Frame *frame, int axis, double degrees) {
    double *a = frame->axes[(axis + 1) % 3], *b = frame->axes[(axis + 2) % 3];
    double cosine = cos(degrees * M_PI / 180), sine = sin(degrees * M_PI / 180);
    for (int i = 0; i < 3; i++) {
        double turned = cosine * a[i] + sine * b[i];
        b[i] = cosine * b[i] - sine * a[i];
        a[i] = turned;
    }
}

static double miss(const double file[3], double scale, Vec3 scene) {
    return vec3_length(vec3_sub(vec3_scale((Vec3){file[2], file[0], file[1]}, scale), scene));
}

static void check_joint(const Frame *frame, Placement expected) {
    ck_assert(
        miss(frame->at, 0.01, expected.position) < 2e-3 &&
        miss(frame->axes[2], 1, quaternion_rotate(expected.rotation, (Vec3){1, 0, 0})) < 3e-3 &&
        miss(frame->axes[1], 1, quaternion_rotate(expected.rotation, (Vec3){0, 0, 1})) < 3e-3);
}

static void check_hierarchy(Reading *reading) {
    Frame stack[LINK_COUNT] = {{.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}}, *frame = stack;
    expect_word(reading, "HIERARCHY");
    for (char word[32]; take_word(reading, word) && strcmp(word, "MOTION") != 0;) {
        if (strcmp(word, "{") == 0) {
            frame[1] = frame[0];
            frame++;
            expect_word(reading, "OFFSET");
            for (int axis = 0; axis < 3; axis++)
                shift(frame, axis, take_number(reading));
        } else if (strcmp(word, "CHANNELS") == 0) {
            for (int left = (int)take_number(reading); left > 0 && take_word(reading, word); left--)
                (strstr(word, "position") ? shift : rotate)(frame, word[0] - 'X',
                                                            *reading->values++);
            check_joint(frame, reading->expected[reading->joints++]);
        }
        frame -= strcmp(word, "}") == 0;
        reading->end_sites += strcmp(word, "Site") == 0;
    }
    ck_assert(frame == stack && reading->joints == LINK_COUNT && reading->end_sites == 3);
}

// Returns the largest change of an angle between two frames, in degrees.
static double check_file(const char *text, const Pose *poses, size_t count) {
    Reading motion = {.text = strstr(text, "MOTION") + strlen("MOTION")};
    expect_word(&motion, "Frames:");
    ck_assert_double_eq(take_number(&motion), count);
    expect_word(&motion, "Frame");
    expect_word(&motion, "Time:");
    ck_assert_double_eq(take_number(&motion), 0.04);
    double values[CHANNELS] = {0}, leap = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < CHANNELS; k++) {
            double value = take_number(&motion);
            leap = i > 0 && k >= 3 ? greater(leap, fabs(value - values[k])) : leap;
            values[k] = value;
        }
        Placement links[LINK_COUNT];
        pose_place_links(&poses[i], links);
        check_hierarchy(&(Reading){.text = text, .values = values, .expected = links});
    }
    ck_assert_str_eq(motion.text, "\n");
    return leap;
}

static double write_and_check(Pose *poses, size_t count) {
    FILE *file = fopen("a.bvh", "w");
    bvh_write(&(Clip){poses, count, 0.04}, file);
    fclose(file);
    return check_file(read_text("a.bvh"), poses, count);
}

START_TEST(any_pose_reads_back) {
    static Pose poses[FRAMES / 3];
    Random random = random_stream(1, "bvh", 0);
    for (size_t i = 0; i < COUNT_OF(poses); i++) {
        double parts[3 * (LINK_COUNT + 1)];
        for (size_t k = 0; k < COUNT_OF(parts); k++)
            parts[k] = random_between(&random, -3, 3);
        poses[i].position = (Vec3){parts[0], parts[1], parts[2]};
        for (size_t link = 0, k = 3; link < LINK_COUNT; link++, k += 3)
            poses[i].rotations[link] =
                quaternion_from_turn((Vec3){parts[k], parts[k + 1], parts[k + 2]});
    }
    ck_assert_double_le(write_and_check(poses, COUNT_OF(poses)), 180.01);
}
END_TEST

// At 3 degrees a frame, the roll meets the pole of the angles exactly.
START_TEST(whole_turns_about_any_axis_have_no_flips) {
    static Pose poses[FRAMES];
    const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (size_t i = 0; i < FRAMES; i++)
        for (Link link = 0; link < LINK_COUNT; link++)
            poses[i].rotations[link] = quaternion_product(
                quaternion_from_turn((Vec3){0, 0, link}),
                quaternion_from_turn(vec3_scale(axes[link % 3], (double)i * M_PI / 60)));
    ck_assert_double_eq_tol(write_and_check(poses, FRAMES), 3, 0.01);
}
END_TEST

START_TEST(people_get_files_of_their_own_inside_the_folder) {
    store_striders("run", (const char *const[]){"7", "../a", "..?a", "=1+1", "B", "b", NULL},
                   (Vec2){0}, 10);
    shell_ok("footfall export run --format bvh --output out/deep");
    ck_assert_str_eq(shell_ok("cd out && find . -type f | LC_ALL=C sort | tr '\\n' ' '"),
                     "./deep/7.bvh ./deep/B+5.bvh ./deep/_._a+2.bvh ./deep/_._a+3.bvh "
                     "./deep/_1_1+4.bvh ./deep/b.bvh ./deep/people.csv ");
    assert_contains(read_text("out/deep/people.csv"), "'=1+1");
    assert_contains(read_text("out/deep/people.csv"), "b.bvh,b,5.04,10,1,5\n");
    Pose poses[10];
    for (size_t i = 0; i < COUNT_OF(poses); i++)
        poses[i] = striding_pose((Vec2){0, 1}, (double)(i + 1) * 0.04);
    check_file(shell_ok("footfall export run --format bvh --person ../a"), poses, COUNT_OF(poses));
    shell_ok("footfall export run --person 7 --output one.bvh && cmp one.bvh out/deep/7.bvh");
    assert_contains(shell("footfall export run --output one.bvh").err, "--person");
    assert_contains(shell("footfall export run --output one.bvh --person 8").err,
                    "no body named '8'");
    ck_assert_int_eq(shell("footfall export run --person 7").status, 2);
}
END_TEST

Suite *bvh_suite(void) {
    return SUITE_OF("bvh", any_pose_reads_back, whole_turns_about_any_axis_have_no_flips,
                    people_get_files_of_their_own_inside_the_folder);
}
