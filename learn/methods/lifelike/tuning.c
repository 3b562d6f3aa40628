#include "learn/methods/lifelike/tuning.h"

#include "core/memory.h"
#include "learn/methods/lifelike/reenactment.h"
#include "learn/methods/lifelike/stride.h"

#include <string.h>

static const double LEAST_CROWDING = 0.7; // people per m^2; emptier runs do not depend on knacks
static const double OVERTIME = 15;        // s
static const double TOLERABLE = 0.12;     // of the logarithm of the time
static const double WEIGHTS[TRIAL_ERRORS] = {
    0.3, 0.6, 0.6, 0.3, [TIME_ERROR] = 1, [DELAY_ERROR] = 1, [FLOW_ERROR] = 5};
static const double DOOR_IMPORTANCE = 2.4; // a door has one error, where the others have several
// Errors beyond this count by their size and not its square, since a jam makes them huge.
static const double SQUARED_UP_TO = 0.08;
static const double FIRST_SHIFT = 0.6, LAST_SHIFT = 0.3; // of each knack, as a deviation
static const double FADING = 0.93, SLOPE_DOUBT = 1;
static const double STIFFNESS = 0.001; // with which knacks are drawn to 0
static const double DAMPING = 0.03, LONGEST_STEP = 1;

static int earlier_time(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

// Someone who never got there is taken to go on as slowly as they came.
static bool time_paths(const Replay *replay, const Paths *paths, Timing *timing, Error *error) {
    double *exits = NULL;
    *timing = (Timing){0};
    if (!ALLOCATE(exits, paths->count, error))
        return false;
    for (size_t i = 0; i < paths->count; i++) {
        const Path *path = &paths->items[i];
        Vec2 goal = replay->journeys[i].goal;
        double way = greater(vec2_distance(path->at[0], goal) - ARRIVAL_RADIUS, 0);
        size_t index = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            double left = ARRIVAL_RADIUS + way * (QUARTERS - 1 - quarter) / QUARTERS;
            size_t from = index;
            while (index < path->count && vec2_distance(path->at[index], goal) > left)
                index++;
            double ticks = from == path->count ? (double)from / QUARTERS : (double)(index - from);
            timing->quarters[quarter] += (ticks + 1) * TICK_SECONDS / (double)paths->count;
            exits[i] += ticks * TICK_SECONDS;
        }
        exits[i] += (double)path->first_tick * TICK_SECONDS;
    }
    qsort(exits, paths->count, sizeof *exits, earlier_time);
    size_t early = paths->count / 5, late = paths->count - 1 - early;
    timing->flow = (double)(late - early + 1) / (exits[late] - exits[early] + TICK_SECONDS);
    free(exits);
    return true;
}

static bool keep(Tuning *tuning, TuningTrial trial, Error *error) {
    if (!RESERVE(tuning->trials, tuning->trial_capacity, tuning->count + 1, error) ||
        !RESERVE(tuning->sums, tuning->sum_capacity, tuning->count + 1, error))
        return false;
    memset(&tuning->sums[tuning->count], 0, sizeof *tuning->sums);
    tuning->trials[tuning->count++] = trial;
    return true;
}

bool tuning_add(Tuning *tuning, const Reading *reading, Error *error) {
    const Replay *replay = reading->replay;
    if (!reading->experiment || reading->laps || replay_crowding(replay) < LEAST_CROWDING)
        return true;
    TuningTrial trial = {.replay = replay};
    return time_paths(replay, &replay->paths, &trial.real, error) && keep(tuning, trial, error);
}

bool tuning_add_door(Tuning *tuning, double width, double flow, Error *error) {
    DoorRoom *room = &tuning->doors[tuning->door_count++];
    return door_room_create(width, room, error) &&
           keep(tuning, (TuningTrial){&room->replay, {.flow = flow}, .only_flow = true}, error);
}

void tuning_free(Tuning *tuning) {
    for (size_t i = 0; i < tuning->door_count; i++)
        door_room_free(&tuning->doors[i]);
    free(tuning->trials);
    free(tuning->sums);
}

// One simulation of one trial.
typedef struct {
    LifelikeSettings settings;
    uint64_t seed;
    double errors[TRIAL_ERRORS];
    uint64_t strides;
    bool ok;
    Error error;
} Attempt;

static void compare(const TuningTrial *trial, const Timing *simulated, double *errors) {
    const Timing *real = &trial->real;
    errors[FLOW_ERROR] = log(simulated->flow / real->flow);
    if (trial->only_flow)
        return;
    double real_time = 0, time = 0;
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
        errors[quarter] = log(simulated->quarters[quarter] / real->quarters[quarter]);
        real_time += real->quarters[quarter];
        time += simulated->quarters[quarter];
    }
    errors[TIME_ERROR] = log(time / real_time);
    errors[DELAY_ERROR] = greater(errors[TIME_ERROR] - TOLERABLE, 0);
}

static void make_attempt(const TuningTrial *trial, double speed, const Policy *networks,
                         Attempt *attempt) {
    const Replay *replay = trial->replay;
    Reenactment reenactment = {replay, 0,        (uint32_t)replay->paths.count,
                               speed,  OVERTIME, attempt->seed};
    Model *model = NULL;
    Paths paths = {0};
    Timing timing;
    attempt->ok = lifelike_model_from(networks, &attempt->settings, 1, &model, &attempt->error) &&
                  reenact(&reenactment, model, &paths, &attempt->error) &&
                  time_paths(replay, &paths, &timing, &attempt->error);
    if (attempt->ok)
        compare(trial, &timing, attempt->errors);
    for (size_t i = 0; i < paths.count; i++)
        attempt->strides += paths.items[i].count / STRIDE_LENGTH_TICKS;
    paths_free(&paths);
    if (model)
        model->destroy(model);
}

static void note_attempt(TrialSums *sums, const Attempt *attempt) {
    const float fading = (float)sqrt(FADING); // there are two attempts in a round
    float terms[TRIAL_TERMS] = {[KNACK_COUNT] = 1};
    memcpy(terms, attempt->settings.knacks, sizeof attempt->settings.knacks);
    for (int i = 0; i < TRIAL_TERMS; i++) {
        for (int k = 0; k < TRIAL_TERMS; k++)
            sums->terms[k][i] = fading * sums->terms[k][i] + terms[k] * terms[i];
        for (int k = 0; k < TRIAL_ERRORS; k++)
            sums->errors[k][i] = fading * sums->errors[k][i] + (float)attempt->errors[k] * terms[i];
    }
}

// The equations `matrix` x = `values`, where the matrix is symmetric and positive definite.
typedef struct {
    double matrix[TRIAL_TERMS][TRIAL_TERMS];
    double values[TRIAL_TERMS];
} Equations;

static void solve(Equations equations, int count, double *x) {
    for (int pivot = 0; pivot < count; pivot++)
        for (int row = 0; row < count; row++) {
            double factor = equations.matrix[row][pivot] / equations.matrix[pivot][pivot];
            for (int column = pivot; row != pivot && column < count; column++)
                equations.matrix[row][column] -= factor * equations.matrix[pivot][column];
            equations.values[row] -= row != pivot ? factor * equations.values[pivot] : 0;
        }
    for (int i = 0; i < count; i++)
        x[i] = equations.values[i] / equations.matrix[i][i];
}

static void add_trial(const TrialSums *sums, double importance, const float *knacks,
                      Equations *step) {
    Equations fit;
    for (int i = 0; i < TRIAL_TERMS; i++)
        for (int k = 0; k < TRIAL_TERMS; k++)
            fit.matrix[i][k] = sums->terms[i][k] + (i == k && i < KNACK_COUNT ? SLOPE_DOUBT : 0);
    for (int kind = 0; kind < TRIAL_ERRORS; kind++) {
        double slopes[TRIAL_TERMS];
        for (int i = 0; i < TRIAL_TERMS; i++)
            fit.values[i] = sums->errors[kind][i];
        solve(fit, TRIAL_TERMS, slopes);
        double expected = slopes[KNACK_COUNT];
        for (int i = 0; i < KNACK_COUNT; i++)
            expected += slopes[i] * knacks[i];
        double weight =
            importance * WEIGHTS[kind] * lesser(SQUARED_UP_TO / (fabs(expected) + 1e-9), 1);
        for (int i = 0; i < KNACK_COUNT; i++) {
            step->values[i] -= weight * slopes[i] * expected;
            for (int k = 0; k < KNACK_COUNT; k++)
                step->matrix[i][k] += weight * slopes[i] * slopes[k];
        }
    }
}

static void take_step(const Tuning *tuning, double progress, float *knacks) {
    Equations equations = {.values = {0}};
    for (int i = 0; i < KNACK_COUNT; i++) {
        equations.matrix[i][i] = STIFFNESS + DAMPING;
        equations.values[i] = -STIFFNESS * knacks[i];
    }
    for (size_t i = 0; i < tuning->count; i++)
        add_trial(&tuning->sums[i], tuning->trials[i].only_flow ? DOOR_IMPORTANCE : 1, knacks,
                  &equations);
    double step[KNACK_COUNT], squares = 1e-18;
    solve(equations, KNACK_COUNT, step);
    for (int i = 0; i < KNACK_COUNT; i++)
        squares += step[i] * step[i];
    double share = lesser(LONGEST_STEP / sqrt(squares), 1) * (1 - 0.9 * progress);
    for (int i = 0; i < KNACK_COUNT; i++)
        knacks[i] += (float)(share * step[i]);
}

bool tuning_round(Tuning *tuning, const TuningRound *round, LifelikeSettings *settings,
                  TuningResult *result, Error *error) {
    Attempt *attempts = NULL;
    size_t count = 2 * tuning->count;
    if (!ALLOCATE(attempts, count, error))
        return false;
    double deviation = FIRST_SHIFT + (LAST_SHIFT - FIRST_SHIFT) * round->progress;
    for (size_t i = 0; i < count; i++) {
        Random random = random_branch(round->random, i / 2);
        attempts[i] = (Attempt){*settings, .seed = random_bits(&random)};
        for (int k = 0; k < KNACK_COUNT; k++)
            attempts[i].settings.knacks[k] +=
                (float)((i % 2 ? deviation : -deviation) * random_normal(&random));
    }
#pragma omp parallel for num_threads(round->threads) schedule(dynamic)
    for (size_t i = 0; i < count; i++)
        make_attempt(&tuning->trials[i / 2], tuning->speed, round->networks, &attempts[i]);
    bool ok = true;
    *result = (TuningResult){0};
    for (size_t i = 0; ok && i < count; i++) {
        ok = attempts[i].ok || FAIL(error, "%s", attempts[i].error.message);
        note_attempt(&tuning->sums[i / 2], &attempts[i]);
        result->error += fabs(attempts[i].errors[TIME_ERROR]) / (double)count;
        result->strides += attempts[i].strides;
    }
    if (ok)
        take_step(tuning, round->progress, settings->knacks);
    free(attempts);
    return ok;
}
