#include "learn/recipe.h"
#include "learn/schedule.h"
#include "tests/support/support.h"

#include <stdlib.h>

typedef struct {
    double rate;
    size_t epochs;
    SizeList hidden;
    bool mirror;
    int shape;
} Values;

static bool read_all(Recipe *recipe, Values *values, Error *error) {
    static const char *const SHAPES[] = {"round", "square", NULL};
    const Setting settings[] = {
        {"rate", .number = &values->rate, .most = 1},
        {"epochs", "3", .size = &values->epochs, .least = 1, .most = 1e4},
        {"hidden", "8", .sizes = &values->hidden, .least = 1, .most = 512},
        {"mirror", "no", .flag = &values->mirror},
        {"shape", "round", .choice = &values->shape, .choices = SHAPES},
        {0},
    };
    return recipe_read(recipe, settings, error) && recipe_check_all_read(recipe, error);
}

START_TEST(a_file_with_overrides_is_read_and_stored_in_full) {
    write_text("my.ini", "\xEF\xBB\xBF; A comment\r\n[any heading]\r\nrate = 0.5 ; why\r\n"
                         "  hidden = 64, 32\r\n\r\n# Another\r\nshape=round");
    Recipe recipe;
    Values values;
    Error error;
    char *text = NULL;
    assert_ok(recipe_load("my.ini", &recipe, &error) &&
                  recipe_set(&recipe, "shape=square", &error) &&
                  recipe_set(&recipe, "epochs = 2e3", &error) &&
                  read_all(&recipe, &values, &error) && recipe_format(&recipe, &text, &error),
              error);
    ck_assert(values.rate == 0.5 && values.epochs == 2000 && values.shape == 1 && !values.mirror);
    ck_assert(values.hidden.count == 2 && values.hidden.items[1] == 32);
    ck_assert_str_eq(text,
                     "epochs = 2e3\nhidden = 64, 32\nmirror = no\nrate = 0.5\nshape = square\n");
    assert_ok(recipe_parse(text, "stored", &recipe, &error) && read_all(&recipe, &values, &error),
              error);
    free(text);
}
END_TEST

START_TEST(mistakes_name_the_file_the_line_and_the_remedy) {
    static const char *const CASES[][2] = {
        {"rate = 1\n\nepoch = 2", "my.ini:3: unknown key 'epoch'; did you mean 'epochs'?"},
        {"rate = 1.5", "my.ini:1: rate cannot be '1.5'; give a number from 0 to 1"},
        {"rate = nan", "my.ini:1: rate cannot be 'nan'"},
        {"rate = 1\nepochs = 2.5", "my.ini:2: epochs cannot be '2.5'; give a whole number"},
        {"rate = 1\nhidden = 4, -4", "my.ini:2: hidden cannot be '4, -4'"},
        {"rate = 1\nhidden = 1 1 1 1 1 1 1 1 1", "up to 8 whole numbers"},
        {"rate = 1\nshape = oval", "choose one of: round, square"},
        {"rate = 1\nmirror = 2", "choose one of: no, yes"},
        {"rate = 1\nrate = 0", "my.ini:2: 'rate' is set on line 1 already"},
        {"rate = 1\njust words", "my.ini:2: expected key = value"},
        {"; none\nrat = 1", "my.ini:2: the key 'rate' is missing; is 'rat' meant"},
        {"", "my.ini: the key 'rate' is missing"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Recipe recipe;
        Values values;
        Error error;
        write_text("my.ini", CASES[i][0]);
        ck_assert(!recipe_load("my.ini", &recipe, &error) || !read_all(&recipe, &values, &error));
        assert_contains(error.message, CASES[i][1]);
    }
}
END_TEST

START_TEST(a_bad_assignment_is_quoted_back) {
    Recipe recipe = {0};
    Values values;
    Error error;
    char long_line[400] = "rate=";
    memset(long_line + 5, '1', 300);
    const char *const bad[] = {"rate", "",       "[rate]", ";rate=1", "rate=1\nepochs=2",
                               "=1",   long_line};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        ck_assert(!recipe_set(&recipe, bad[i], &error));
        assert_contains(error.message, "--set ");
    }
    assert_ok(recipe_set(&recipe, "rate=7", &error), error);
    ck_assert(!read_all(&recipe, &values, &error));
    assert_contains(error.message, "--set rate=7: rate cannot be '7'");
}
END_TEST

START_TEST(minutes_alone_hold_the_whole_schedule) {
    Schedule schedule = {.minutes = 2};
    Spent spent = {.decisions = 5, .seconds = 90, .run_seconds = 1, .next_seconds = 2};
    ck_assert_double_eq(schedule_progress(schedule, spent), 0.75);
    ck_assert_double_eq(schedule_seconds_left(schedule, spent, 1), 30);
    ck_assert_int_eq(schedule_state(schedule, spent), TRAINING_CONTINUES);
    spent.seconds = 119;
    ck_assert_int_eq(schedule_state(schedule, spent), TRAINING_FINISHED);
}
END_TEST

START_TEST(with_steps_minutes_only_pause_the_run) {
    Schedule schedule = {.steps = 1000, .minutes = 2};
    Spent spent = {.decisions = 250, .seconds = 900, .run_seconds = 100, .next_seconds = 2};
    ck_assert_double_eq(schedule_progress(schedule, spent), 0.25);
    ck_assert_double_eq(schedule_seconds_left(schedule, spent, 75), 10);
    ck_assert_int_eq(schedule_state(schedule, spent), TRAINING_CONTINUES);
    spent.run_seconds = 119;
    ck_assert_int_eq(schedule_state(schedule, spent), TRAINING_PAUSED);
    spent.decisions = 1000;
    ck_assert_int_eq(schedule_state(schedule, spent), TRAINING_FINISHED);
}
END_TEST

START_TEST(comments_and_line_ends_may_be_of_any_kind) {
    Error error;
    Recipe recipe;
    assert_ok(recipe_parse("a = 1 # one\rb = x#y ; two\r\n\nc = 3", "text", &recipe, &error),
              error);
    ck_assert_str_eq(recipe_find(&recipe, "a")->value, "1");
    ck_assert_str_eq(recipe_find(&recipe, "b")->value, "x#y");
    ck_assert_int_eq(recipe_find(&recipe, "c")->line, 4);
}
END_TEST

Suite *recipe_suite(void) {
    return SUITE_OF("recipe", comments_and_line_ends_may_be_of_any_kind,
                    a_file_with_overrides_is_read_and_stored_in_full,
                    mistakes_name_the_file_the_line_and_the_remedy, a_bad_assignment_is_quoted_back,
                    minutes_alone_hold_the_whole_schedule, with_steps_minutes_only_pause_the_run);
}
