// Trains both networks on the recordings, and then tunes the knacks by simulating the experiments.
#include "learn/methods/lifelike/trainer.h"

#include "core/memory.h"
#include "learn/common_keys.h"
#include "learn/methods/lifelike/plan_course.h"
#include "learn/methods/lifelike/tuning.h"

enum { STRIDING_LESSONS = 256, VALIDATION_LESSONS = 8 }; // in an iteration

static const char TUNING_PART[] = "tuning";

typedef struct {
    Trainer trainer;
    uint64_t seed;
    int threads;
    Syllabus syllabus;
    Pupil pupils[FACULTY_COUNT];
    StrideCourse strides;
    PlanCourse plans, held_out_plans;
    Tuning tuning;
} LifelikeTrainer;

static double teach(LifelikeTrainer *lifelike, Faculty faculty, const Course *course,
                    double progress) {
    const Tuition *tuition = &lifelike->syllabus.tuition[faculty];
    double loss = 0;
    for (uint64_t i = 0; i < tuition->lessons; i++) {
        AdamStep step = {.number = lifelike->trainer.tally.iterations * tuition->lessons + i + 1,
                         .learning_rate = tuition->learning_rate * (1 - progress),
                         .weight_decay = tuition->weight_decay,
                         .max_gradient_norm = LIFELIKE_GRADIENT_NORM};
        loss += pupil_teach(&lifelike->pupils[faculty], course,
                            random_stream(lifelike->seed, FACULTY_NAMES[faculty], step.number),
                            lifelike->threads, step);
    }
    lifelike->trainer.tally.updates += tuition->lessons;
    return loss / (double)tuition->lessons;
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
    lifelike->trainer.tally.decisions += (uint64_t)STRIDING_LESSONS * LESSON_ROWS;
    return true;
}

bool lifelike_add_parts(const LifelikeSettings *settings, const float *const *parameters,
                        Policy *policy, Error *error) {
    for (Faculty faculty = 0; faculty < FACULTY_COUNT; faculty++)
        if (!policy_add_network(policy, FACULTY_NAMES[faculty], &settings->networks[faculty],
                                parameters[faculty], error))
            return false;
    return policy_add_array(policy, KNACKS_PART, settings->knacks, KNACK_COUNT, error);
}

static bool add_parts(const LifelikeTrainer *lifelike, Policy *policy, Error *error) {
    const float *parameters[FACULTY_COUNT];
    for (Faculty faculty = 0; faculty < FACULTY_COUNT; faculty++)
        parameters[faculty] = lifelike->pupils[faculty].parameters;
    return lifelike_add_parts(&lifelike->syllabus.settings, parameters, policy, error);
}

static bool tune(LifelikeTrainer *lifelike, double progress, CurvePoints *curves, Error *error) {
    Tally *tally = &lifelike->trainer.tally;
    Policy networks = {0};
    TuningRound round = {&networks, random_stream(lifelike->seed, "tuning", tally->iterations),
                         progress, lifelike->threads};
    TuningResult result = {0};
    bool ok = add_parts(lifelike, &networks, error) &&
              tuning_round(&lifelike->tuning, &round, &lifelike->syllabus.settings, &result, error);
    policy_free(&networks);
    *curves = (CurvePoints){{{"timing_error", result.error}}};
    tally->decisions += result.strides;
    return ok;
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    LifelikeTrainer *lifelike = (LifelikeTrainer *)trainer;
    double studied = lifelike->tuning.count ? 1 - lifelike->syllabus.tuning_share : 1;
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
        add_parts(lifelike, policy, error) &&
        (!tuning->count || policy_add_array(checkpoint, TUNING_PART, (const float *)tuning->sums,
                                            tuning_values(tuning), error));
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++) {
        const Adam *adam = &lifelike->pupils[faculty].adam;
        ok = policy_add_array(checkpoint, FACULTY_NAMES[faculty], adam->moments, 2 * adam->count,
                              error);
    }
    return ok;
}

static bool restore(const TrainerSetup *setup, LifelikeTrainer *lifelike, Error *error) {
    Tuning *tuning = &lifelike->tuning;
    bool ok =
        policy_read_array(setup->start, KNACKS_PART, lifelike->syllabus.settings.knacks,
                          KNACK_COUNT, error) &&
        (!tuning->count || policy_read_array(setup->checkpoint, TUNING_PART, (float *)tuning->sums,
                                             tuning_values(tuning), error));
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++) {
        Pupil *pupil = &lifelike->pupils[faculty];
        const char *name = FACULTY_NAMES[faculty];
        ok = policy_read_network(setup->start, name, &pupil->network, pupil->parameters, error) &&
             policy_read_array(setup->checkpoint, name, pupil->adam.moments, 2 * pupil->adam.count,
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

static bool read_syllabus(Recipe *recipe, Syllabus *syllabus, Error *error) {
    *syllabus = (Syllabus){.tuition[FACULTY_STRIDING].lessons = STRIDING_LESSONS};
    Tuition *planning = &syllabus->tuition[FACULTY_PLANNING],
            *striding = &syllabus->tuition[FACULTY_STRIDING];
    Disturbance *disturbance = &syllabus->disturbance;
    const Setting settings[] = {
        {"learning_rate", .number = &striding->learning_rate, .most = 1},
        {"weight_decay", .number = &striding->weight_decay, .most = 100},
        {"planning_lessons", .size = &planning->lessons, .least = 1, .most = 1e4},
        {"planning_learning_rate", .number = &planning->learning_rate, .most = 1},
        {"planning_weight_decay", .number = &planning->weight_decay, .most = 100},
        {"planning_input_noise", .number = &syllabus->input_noise, .most = 10},
        {"fine_tuning_rate", .number = &syllabus->fine_tuning_rate, .most = 1},
        {"volunteer_speed", .number = &syllabus->volunteer_speed, .least = 0.1, .most = 3},
        {"tempo_range", .number = &syllabus->tempo_range, .least = 1, .most = 3},
        {"experiment_share", .number = &syllabus->experiment_share, .most = 1},
        {"velocity_shift", .number = &disturbance->velocity, .most = 2},
        {"crowd_speed_shift", .number = &disturbance->crowd_speed, .most = 2},
        {"position_shift", .number = &disturbance->position, .most = 2},
        {"route_shift", .number = &disturbance->route, .most = 1},
        {"company_shift", .number = &disturbance->company, .most = 5},
        {"clearance", .number = &disturbance->clearance, .most = 2},
        {"clearance_undone", .number = &disturbance->clearance_undone, .most = 5},
        {"velocity_undone", .number = &disturbance->velocity_undone, .most = 1},
        {"crowd_speed_undone", .number = &disturbance->crowd_speed_undone, .most = 1},
        {"position_undone", .number = &disturbance->position_undone, .most = 5},
        {"company_undone", .number = &disturbance->company_undone, .most = 5},
        {"tuning_share", .number = &syllabus->tuning_share, .most = 0.99},
        {"door_widths", .sizes = &syllabus->door_widths, .least = 50, .most = 600},
        {"door_flows", .sizes = &syllabus->door_flows, .least = 1, .most = 2000},
        {0},
    };
    return lifelike_settings_read(recipe, &syllabus->settings, error) &&
           recipe_read(recipe, settings, error) &&
           holdout_from_recipe(recipe, &syllabus->holdout, error) &&
           (syllabus->door_widths.count == syllabus->door_flows.count ||
            FAIL(error,
                 "%s: door_widths and door_flows differ in length; give a flow for each width",
                 recipe->source));
}

// A recording within a walkable area is taken for an experiment.
static bool prepare_courses(const TrainerSetup *setup, LifelikeTrainer *lifelike, Error *error) {
    const Syllabus *syllabus = &lifelike->syllabus;
    Holdout holdout = syllabus->holdout;
    bool ok = true;
    for (size_t i = 0; ok && i < setup->replay_count; i++) {
        const Replay *replay = &setup->replays[i];
        Reading reading;
        ok =
            reading_create(replay, replay->scene->enclosed, syllabus->volunteer_speed, &reading,
                           error) &&
            tuning_add(&lifelike->tuning, &reading, error) &&
            stride_course_add(&lifelike->strides, &reading, holdout, error) &&
            plan_course_add(&lifelike->plans, &reading, holdout, EXAMPLES_FOR_TRAINING, error) &&
            plan_course_add(&lifelike->held_out_plans, &reading, holdout, EXAMPLES_HELD_OUT, error);
        reading_free(&reading);
    }
    // Without recorded experiments, nothing would keep the knacks from serving the doors alone.
    for (size_t i = 0; ok && lifelike->tuning.count > 0 && i < syllabus->door_widths.count; i++)
        ok = tuning_add_door(&lifelike->tuning, (double)syllabus->door_widths.items[i] / 100,
                             (double)syllabus->door_flows.items[i] / 60, error);
    size_t moments = lifelike->strides.in_the_open.count + lifelike->strides.in_experiments.count;
    return ok && ((lifelike->plans.count > 0 && moments > 0) || FAIL(error, NOBODY_TO_TRAIN_ON));
}

bool lifelike_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    LifelikeTrainer *lifelike = NULL;
    Syllabus syllabus;
    *trainer = NULL;
    if (!read_syllabus(setup->recipe, &syllabus, error))
        return false;
    if (setup->resuming ? policy_find(setup->checkpoint, FINE_TUNING_PART) != NULL
                        : setup->start != NULL)
        return lifelike_fine_tuner_create(setup, &syllabus, trainer, error);
    if (!ALLOCATE(lifelike, 1, error))
        return false;
    *lifelike = (LifelikeTrainer){
        .trainer = {.iterate = iterate, .snapshot = snapshot, .destroy = destroy},
        .seed = setup->seed,
        .threads = setup->threads,
        .syllabus = syllabus,
        .strides = {{stride_course_practise},
                    .disturbance = syllabus.disturbance,
                    .experiment_share = syllabus.experiment_share,
                    .tempo_range = syllabus.tempo_range},
        .plans = {{plan_course_practise}, .input_noise = syllabus.input_noise},
        .held_out_plans.course.practise = plan_course_practise,
        .tuning.speed = syllabus.volunteer_speed,
    };
    bool ok = prepare_courses(setup, lifelike, error);
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++)
        ok = pupil_create(&syllabus.settings.networks[faculty],
                          random_stream(setup->seed, "weights", faculty),
                          &lifelike->pupils[faculty], error);
    ok = ok && (!setup->resuming || restore(setup, lifelike, error));
    if (ok)
        *trainer = &lifelike->trainer;
    else
        destroy(&lifelike->trainer);
    return ok;
}
