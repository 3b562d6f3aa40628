#include "tests/support/browser.h"
#include "tests/support/made_up_bodies.h"
#include "tests/support/support.h"
#include "tests/support/walks.h"

#include <cairo.h>

static const char *const PEOPLE[] = {"1", "</script><b>", NULL};

// The mean x of the left leg's pixels less that of the right leg's, in the row of frames.
static double left_leg_lead(const char *options) {
    enum { ROW_TOP = 200, ROW_BOTTOM = 500 };
    shell_ok("footfall plot run --strip --frames 1 %s --output strip.png", options);
    cairo_surface_t *picture = cairo_image_surface_create_from_png("strip.png");
    int width = cairo_image_surface_get_width(picture);
    const unsigned char *pixels = cairo_image_surface_get_data(picture);
    double sums[2] = {0}, counts[2] = {0};
    for (int y = ROW_TOP; y < ROW_BOTTOM; y++) {
        for (int x = 0; x < width; x++) {
            uint32_t pixel;
            memcpy(&pixel, pixels + (size_t)(y * width + x) * sizeof pixel, sizeof pixel);
            uint32_t red = pixel >> 16 & 0xff, blue = pixel & 0xff;
            if ((red == 0 && blue > 80) || (blue == 0 && red > 80)) {
                sums[red > 0] += x;
                counts[red > 0]++;
            }
        }
    }
    cairo_surface_destroy(picture);
    ck_assert(counts[0] > 500 && counts[1] > 500);
    return sums[0] / counts[0] - sums[1] / counts[1];
}

START_TEST(the_strip_shows_the_chosen_moment_from_the_chosen_side) {
    store_striders("run", PEOPLE, (Vec2){0}, 100);
    ck_assert_double_gt(left_leg_lead("--from 1.25"), 50);
    ck_assert_double_lt(left_leg_lead("--from 1.75"), -50);
    ck_assert_double_eq_tol(left_leg_lead("--from 2 --view front"), 2 * 17, 2);

    shell_ok("footfall plot run --strip --person '</script><b>' --from 4 --interval 0.5 --output "
             "feet.csv");
    ck_assert_str_eq(shell_ok("grep -c ,left, feet.csv"), "26\n"); // to the end of the track
    assert_contains(shell("footfall plot run --strip --from 9 --output a.png").err,
                    "from 0.04 to 4.00 s");
    ck_assert_int_eq(shell("footfall plot run --from 1 --output a.png").status, 2);
}
END_TEST

START_TEST(only_crowds_with_bodies_get_a_view_of_them) {
    store_striders("run", PEOPLE, (Vec2){0}, 100);
    store_walks((Dataset){.name = "real"}, random_walks(1, 12));
    shell_ok("footfall evaluate real run --no-baseline --resamples 0 --report out && footfall "
             "replay real --output discs.html");
    const char *page = read_text("out/index.html");
    assert_contains(page, "{\"stage\":1,");
    ck_assert(!strstr(page, "{\"stage\":0,") && !strstr(page, "</script><b>") &&
              !strstr(page, "{{playback"));
    ck_assert(!strstr(read_text("discs.html"), "class=\"bodies\""));
    assert_contains(read_text("discs.html"), "class=\"stage\"");
    ck_assert_int_eq(shell("footfall replay run --output footfall.db").status, 2);
}
END_TEST

// Only the rear end, since the first person walks a metre ahead. The right thigh hides a little of
// the left.
static void assert_leg_trails(double seen, Link thigh) {
    Pose pose = striding_pose((Vec2){0}, 1.25);
    Placement links[LINK_COUNT];
    pose_place_links(&pose, links);
    double least = INFINITY;
    for (Link link = thigh; link <= thigh + 2; link++)
        for (int corner = 0; corner < BOX_CORNERS; corner++)
            least = lesser(least, link_corner(link, links[link], corner).x - pose.position.x);
    ck_assert_double_eq_tol(seen, least, thigh == LINK_RIGHT_THIGH ? 0.02 : 0.1);
}

START_TEST(the_browser_draws_the_stored_pose) {
    store_striders("run", PEOPLE, (Vec2){500000, 5600000}, 100);
    shell_ok("footfall replay run --output replay.html");
    const json_t *seen = drive_page("replay.html", "tests/evaluate/drive_bodies.js");
    if (!seen)
        return;
    ck_assert_double_eq(member(seen, "chosenAt"), 1);
    ck_assert_double_eq(member(seen, "present"), 2);
    ck_assert(json_is_true(json_object_get(seen, "name")));
    assert_leg_trails(member(seen, "right"), LINK_RIGHT_THIGH);
    assert_leg_trails(member(seen, "left"), LINK_LEFT_THIGH);
}
END_TEST

Suite *body_pictures_suite(void) {
    return SUITE_OF("body_pictures", the_strip_shows_the_chosen_moment_from_the_chosen_side,
                    only_crowds_with_bodies_get_a_view_of_them,
                    UNSANITIZED_FROM(the_browser_draws_the_stored_pose));
}
