#include "learn/schedule.h"

#include <math.h>

bool schedule_read(Recipe *recipe, Schedule *schedule, Error *error) {
    *schedule = (Schedule){0};
    const Setting steps[] = {{"steps", .size = &schedule->steps, .least = 1, .most = MOST_STEPS},
                             {0}};
    const Setting minutes[] = {
        {"minutes", .number = &schedule->minutes, .least = LEAST_MINUTES, .most = MOST_MINUTES},
        {0}};
    if ((recipe_find(recipe, "steps") && !recipe_read(recipe, steps, error)) ||
        (recipe_find(recipe, "minutes") && !recipe_read(recipe, minutes, error)))
        return false;
    if (schedule->steps)
        recipe_remove(recipe, "minutes");
    return schedule->steps || schedule->minutes > 0 ||
           FAIL(error, "%s: the recipe does not say how long to train; give --steps or --minutes",
                recipe->source);
}

double schedule_progress(Schedule schedule, Spent spent) {
    if (schedule.steps)
        return fmin((double)spent.decisions / (double)schedule.steps, 1);
    return fmin(spent.seconds / (60 * schedule.minutes), 1);
}

static double seconds_allowed(Schedule schedule, Spent spent) {
    if (schedule.minutes == 0)
        return INFINITY;
    return 60 * schedule.minutes - (schedule.steps ? spent.run_seconds : spent.seconds);
}

TrainingState schedule_state(Schedule schedule, Spent spent) {
    if (schedule.steps && spent.decisions >= schedule.steps)
        return TRAINING_FINISHED;
    // However little time there is, a training makes one iteration.
    if (!spent.decisions || spent.next_seconds < seconds_allowed(schedule, spent))
        return TRAINING_CONTINUES;
    return schedule.steps ? TRAINING_PAUSED : TRAINING_FINISHED;
}

double schedule_seconds_left(Schedule schedule, Spent spent, double speed) {
    double needed = INFINITY;
    if (schedule.steps)
        needed = ((double)schedule.steps - (double)spent.decisions) / speed;
    return fmax(fmin(needed, seconds_allowed(schedule, spent)), 0);
}
