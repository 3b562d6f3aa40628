#include "core/memory.h"
#include "learn/holdout_recipe.h"
#include "learn/methods/lifelike/lifelike.h"
#include "learn/methods/lifelike/plan_course.h"
#include "learn/methods/lifelike/stride_course.h"
#include "learn/methods/lifelike/tuning.h"

// Gradient steps per iteration. There are a few plans for each person but hundreds of strides.
static const uint64_t STEPS[FACULTY_COUNT] = {[FACULTY_PLANNING] = 32, [FACULTY_STRIDING] = 256};
enum { VALIDATION_LESSONS = 8 };
static const double MAX_GRADIENT_NORM = 2;
static const char TUNING_PART[] = "tuning";
static const double CROWDED = 1; // people per m^2

typedef struct {
    double learning_rate, weight_decay;
} Tuition;

typedef struct {
    Trainer trainer;
    uint64_t seed;
    int threads;
    LifelikeSettings settings;
    Tuition tuition[FACULTY_COUNT];
    Pupil pupils[FACULTY_COUNT];
    StrideCourse strides;
    PlanCourse plans, held_out_plans;
    Tuning tuning;
    double tuning_share; // of the steps, at the end
} LifelikeTrainer;

static double teach(LifelikeTrainer *lifelike, Faculty faculty, const Course *course,
                    double progress) {
    const Tuition *tuition = &lifelike->tuition[faculty];
    double loss = 0;
    for (uint64_t i = 0; i < STEPS[faculty]; i++) {
        AdamStep step = {.number = lifelike->trainer.tally.iterations * STEPS[faculty] + i + 1,
                         .learning_rate = tuition->learning_rate * (1 - progress),
                         .weight_decay = tuition->weight_decay,
                         .max_gradient_norm = MAX_GRADIENT_NORM};
        loss += pupil_teach(&lifelike->pupils[faculty], course,
                            random_stream(lifelike->seed, FACULTY_NAMES[faculty], step.number),
                            lifelike->threads, step);
    }
    return loss / (double)STEPS[faculty];
}

static double validate_plans(LifelikeTrainer *lifelike) {
    double loss = lifelike->held_out_plans.count ? 0 : NAN;
    for (uint64_t i = 0; !isnan(loss) && i < VALIDATION_LESSONS; i++)
        loss += pupil_examine(&lifelike->pupils[FACULTY_PLANNING], &lifelike->held_out_plans.course,
                              random_stream(lifelike->seed, "validation", i), lifelike->threads);
    return loss / VALIDATION_LESSONS;
}

static bool study(LifelikeTrainer *lifelike, double progress, CurvePoints *curves, Error *error) {
    double striding = teach(lifelike, FACULTY_STRIDING, &lifelike->strides.course, progress);
    double planning = teach(lifelike, FACULTY_PLANNING, &lifelike->plans.course, progress);
    if (!isfinite(striding + planning))
        return FAIL(error, "the loss is no longer a number; lower learning_rate with --set");
    *curves = (CurvePoints){{
        {"striding_loss", striding},
        {"planning_loss", planning},
        {"held_out_planning_loss", validate_plans(lifelike)},
    }};
    lifelike->trainer.tally.decisions += STEPS[FACULTY_STRIDING] * LESSON_ROWS;
    lifelike->trainer.tally.updates += STEPS[FACULTY_STRIDING] + STEPS[FACULTY_PLANNING];
    return true;
}

static bool add_networks(const LifelikeTrainer *lifelike, Policy *policy, Error *error) {
    for (Faculty faculty = 0; faculty < FACULTY_COUNT; faculty++) {
        const Pupil *pupil = &lifelike->pupils[faculty];
        if (!policy_add_network(policy, FACULTY_NAMES[faculty], &pupil->network, pupil->parameters,
                                error))
            return false;
    }
    return true;
}

static bool tune(LifelikeTrainer *lifelike, double progress, CurvePoints *curves, Error *error) {
    Tally *tally = &lifelike->trainer.tally;
    Policy networks = {0};
    TuningRound round = {&networks, random_stream(lifelike->seed, "tuning", tally->iterations),
                         progress, lifelike->threads};
    TuningResult result = {0};
    bool ok = add_networks(lifelike, &networks, error) &&
              tuning_round(&lifelike->tuning, &round, &lifelike->settings, &result, error);
    policy_free(&networks);
    *curves = (CurvePoints){{{"timing_error", result.error}}};
    tally->decisions += result.strides;
    return ok;
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    LifelikeTrainer *lifelike = (LifelikeTrainer *)trainer;
    double studied = lifelike->tuning.count ? 1 - lifelike->tuning_share : 1;
    return progress < studied || studied == 1
               ? study(lifelike, progress / studied, curves, error)
               : tune(lifelike, (progress - studied) / (1 - studied), curves, error);
}

static size_t tuning_values(const Tuning *tuning) {
    return tuning->count * sizeof *tuning->sums / sizeof(float);
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const LifelikeTrainer *lifelike = (const LifelikeTrainer *)trainer;
    const Tuning *tuning = &lifelike->tuning;
    bool ok =
        add_networks(lifelike, policy, error) &&
        policy_add_array(policy, KNACKS_PART, lifelike->settings.knacks, KNACK_COUNT, error) &&
        (!tuning->count || policy_add_array(checkpoint, TUNING_PART, (const float *)tuning->sums,
                                            tuning_values(tuning), error));
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++) {
        const Adam *adam = &lifelike->pupils[faculty].adam;
        ok = policy_add_array(checkpoint, FACULTY_NAMES[faculty], adam->moments, 2 * adam->count,
                              error);
    }
    return ok;
}

static void destroy(Trainer *trainer) {
    LifelikeTrainer *lifelike = (LifelikeTrainer *)trainer;
    for (size_t faculty = 0; faculty < FACULTY_COUNT; faculty++)
        pupil_free(&lifelike->pupils[faculty]);
    tuning_free(&lifelike->tuning);
    stride_course_free(&lifelike->strides);
    free(lifelike->plans.exercises);
    free(lifelike->held_out_plans.exercises);
    free(lifelike);
}

static bool read_tuition(Recipe *recipe, LifelikeTrainer *lifelike, Error *error) {
    Tuition *planning = &lifelike->tuition[FACULTY_PLANNING],
            *striding = &lifelike->tuition[FACULTY_STRIDING];
    StrideCourse *strides = &lifelike->strides;
    Disturbance *disturbance = &strides->disturbance;
    const Setting settings[] = {
        {"learning_rate", .number = &striding->learning_rate, .most = 1},
        {"weight_decay", .number = &striding->weight_decay, .most = 100},
        {"planning_learning_rate", .number = &planning->learning_rate, .most = 1},
        {"planning_weight_decay", .number = &planning->weight_decay, .most = 100},
        {"planning_input_noise", .number = &lifelike->plans.input_noise, .most = 10},
        {"tuning_share", .number = &lifelike->tuning_share, .most = 1},
        {"volunteer_speed", .number = &lifelike->tuning.speed, .least = 0.1, .most = 3},
        {"tempo_range", .number = &strides->tempo_range, .least = 1, .most = 3},
        {"experiment_share", .number = &strides->experiment_share, .most = 1},
        {"velocity_shift", .number = &disturbance->velocity, .most = 2},
        {"crowd_speed_shift", .number = &disturbance->crowd_speed, .most = 2},
        {"position_shift", .number = &disturbance->position, .most = 2},
        {"company_shift", .number = &disturbance->company, .most = 5},
        {"velocity_undone", .number = &disturbance->velocity_undone, .most = 1},
        {"position_undone", .number = &disturbance->position_undone, .most = 5},
        {"company_undone", .number = &disturbance->company_undone, .most = 5},
        {0},
    };
    return recipe_read(recipe, settings, error);
}

static bool prepare_courses(const TrainerSetup *setup, LifelikeTrainer *lifelike, Error *error) {
    Holdout holdout;
    bool ok = holdout_from_recipe(setup->recipe, &holdout, error);
    for (size_t i = 0; ok && i < setup->replay_count; i++) {
        const Replay *replay = &setup->replays[i];
        bool experiment =
            replay->scene->enclosed && (!setup->start || replay_crowding(replay) > CROWDED);
        Reading reading;
        ok =
            reading_create(replay, experiment, lifelike->tuning.speed, &reading, error) &&
            tuning_add(&lifelike->tuning, &reading, error) &&
            stride_course_add(&lifelike->strides, &reading, holdout, error) &&
            plan_course_add(&lifelike->plans, &reading, holdout, EXAMPLES_FOR_TRAINING, error) &&
            plan_course_add(&lifelike->held_out_plans, &reading, holdout, EXAMPLES_HELD_OUT, error);
        reading_free(&reading);
    }
    const StrideCourse *strides = &lifelike->strides;
    if (ok &&
        (!lifelike->plans.count || !(strides->in_the_open.count + strides->in_experiments.count)))
        return FAIL(error, "nobody to train on: the data has no track of a second or more outside "
                           "the held-out span; add data, or lower holdout_share");
    return ok;
}

static bool prepare_pupil(const TrainerSetup *setup, Faculty faculty, const Network *network,
                          Pupil *pupil, Error *error) {
    const char *name = FACULTY_NAMES[faculty];
    return pupil_create(network, random_stream(setup->seed, "weights", faculty), pupil, error) &&
           (!setup->start ||
            policy_read_network(setup->start, name, network, pupil->parameters, error)) &&
           (!setup->resuming || policy_read_array(setup->checkpoint, name, pupil->adam.moments,
                                                  2 * pupil->adam.count, error));
}

bool lifelike_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    LifelikeTrainer *lifelike = NULL;
    *trainer = NULL;
    if (!ALLOCATE(lifelike, 1, error))
        return false;
    *lifelike = (LifelikeTrainer){
        .trainer = {.iterate = iterate, .snapshot = snapshot, .destroy = destroy},
        .seed = setup->seed,
        .threads = setup->threads,
        .strides.course.practise = stride_course_practise,
        .plans.course.practise = plan_course_practise,
        .held_out_plans.course.practise = plan_course_practise,
    };
    bool ok = lifelike_settings_read(setup->recipe, &lifelike->settings, error) &&
              read_tuition(setup->recipe, lifelike, error) &&
              prepare_courses(setup, lifelike, error);
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++)
        ok = prepare_pupil(setup, faculty, &lifelike->settings.networks[faculty],
                           &lifelike->pupils[faculty], error);
    Tuning *tuning = &lifelike->tuning;
    ok = ok &&
         (!setup->start || policy_read_array(setup->start, KNACKS_PART, lifelike->settings.knacks,
                                             KNACK_COUNT, error)) &&
         (!setup->resuming || !tuning->count ||
          policy_read_array(setup->checkpoint, TUNING_PART, (float *)tuning->sums,
                            tuning_values(tuning), error));
    if (ok)
        *trainer = &lifelike->trainer;
    else
        destroy(&lifelike->trainer);
    return ok;
}
