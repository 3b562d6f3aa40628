// Adapts a trained policy to other recordings. Only the planner learns: where people go and linger
// belongs to the place, while the stride was tuned on crowds that one recording would make it
// forget. Weights are kept only if they re-enact a held-out span better than those before them.
#include "core/memory.h"
#include "learn/methods/lifelike/audition.h"
#include "learn/methods/lifelike/plan_course.h"
#include "learn/methods/lifelike/trainer.h"

#include <stdio.h>
#include <string.h>

enum { LESSONS = 256 }; // in an iteration

static const Holdout USUAL_HOLDOUT = {0.75, 0.25};
static const double CROWDED = 1;   // people per m^2
static const double MARGIN = 0.05; // of the starting score; a smaller gain may be luck
static const char MOMENTS_PART[] = "moments", LATEST_PART[] = "latest";

enum { SCORE_AT_START, SCORE_OF_KEPT, SCORE_COUNT };

typedef struct {
    Trainer trainer;
    const Replay *replays;
    size_t replay_count;
    Holdout holdout;
    uint64_t seed;
    int threads;
    double learning_rate;
    LifelikeSettings settings;
    PlanCourse plans;
    Pupil planner;
    float *kept[FACULTY_COUNT]; // the parameters
    float scores[SCORE_COUNT];
} FineTuner;

static bool score_planner(const FineTuner *tuner, const float *planner, double *score,
                          Error *error) {
    const float *parameters[FACULTY_COUNT] = {
        [FACULTY_PLANNING] = planner, [FACULTY_STRIDING] = tuner->kept[FACULTY_STRIDING]};
    Policy policy = {0};
    Model *model = NULL;
    bool ok = lifelike_add_parts(&tuner->settings, parameters, &policy, error) &&
              lifelike_model_from(&policy, &tuner->settings, 1, &model, error) &&
              audition_score(tuner->replays, tuner->replay_count, tuner->holdout, model,
                             tuner->seed, score, error);
    if (model)
        model->destroy(model);
    policy_free(&policy);
    return ok;
}

static void give_verdict(FineTuner *tuner) {
    char *text = tuner->trainer.verdict;
    double start = tuner->scores[SCORE_AT_START], kept = tuner->scores[SCORE_OF_KEPT];
    if (isnan(start))
        snprintf(text, VERDICT_CAPACITY,
                 "Too few people are held out to judge the training by, so the starting weights "
                 "are kept; give more data, or raise holdout_share");
    else if (kept < start)
        snprintf(text, VERDICT_CAPACITY,
                 "Re-enacting the held-out span, the distance from the real people fell from %.3f "
                 "to %.3f",
                 start, kept);
    else
        snprintf(text, VERDICT_CAPACITY,
                 "The training did not re-enact the held-out span clearly better (distance %.3f), "
                 "so the starting weights are kept",
                 start);
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    (void)progress;
    FineTuner *tuner = (FineTuner *)trainer;
    uint64_t number = trainer->tally.iterations + 1;
    double loss = 0, score = NAN;
    for (uint64_t i = 1; i <= LESSONS; i++) {
        AdamStep step = {(number - 1) * LESSONS + i, tuner->learning_rate,
                         .max_gradient_norm = LIFELIKE_GRADIENT_NORM};
        loss += pupil_teach(&tuner->planner, &tuner->plans.course,
                            random_stream(tuner->seed, "fine-tuning", step.number), tuner->threads,
                            step) /
                LESSONS;
    }
    if (!isfinite(loss))
        return FAIL(error, "the loss is no longer a number; lower fine_tuning_rate with --set");
    // Judging each time that the training has doubled in length leaves few chances to be lucky.
    if ((number & (number - 1)) == 0 &&
        !score_planner(tuner, tuner->planner.parameters, &score, error))
        return false;
    if (score <
        lesser(tuner->scores[SCORE_OF_KEPT], (1 - MARGIN) * tuner->scores[SCORE_AT_START])) {
        tuner->scores[SCORE_OF_KEPT] = (float)score;
        memcpy(tuner->kept[FACULTY_PLANNING], tuner->planner.parameters,
               tuner->planner.network.parameter_count * sizeof(float));
    }
    give_verdict(tuner);
    *curves = (CurvePoints){{{"planning_loss", loss}, {"held_out_distance", score}}};
    trainer->tally.decisions += (uint64_t)LESSONS * LESSON_ROWS;
    trainer->tally.updates += LESSONS;
    return true;
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const FineTuner *tuner = (const FineTuner *)trainer;
    const Pupil *planner = &tuner->planner;
    // A checkpoint holds only finite numbers.
    const float scores[SCORE_COUNT] = {fmaxf(tuner->scores[0], -1), fmaxf(tuner->scores[1], -1)};
    return lifelike_add_parts(&tuner->settings, (const float *const *)tuner->kept, policy, error) &&
           policy_add_array(checkpoint, FINE_TUNING_PART, scores, SCORE_COUNT, error) &&
           policy_add_array(checkpoint, LATEST_PART, planner->parameters, planner->adam.count,
                            error) &&
           policy_add_array(checkpoint, MOMENTS_PART, planner->adam.moments,
                            2 * planner->adam.count, error);
}

static void destroy(Trainer *trainer) {
    FineTuner *tuner = (FineTuner *)trainer;
    for (size_t faculty = 0; faculty < FACULTY_COUNT; faculty++)
        free(tuner->kept[faculty]);
    pupil_free(&tuner->planner);
    free(tuner->plans.exercises);
    free(tuner);
}

static bool prepare_course(FineTuner *tuner, double volunteer_speed, Error *error) {
    bool ok = true;
    for (const Replay *replay = tuner->replays; ok && replay < tuner->replays + tuner->replay_count;
         replay++) {
        Reading reading;
        bool experiment = replay->scene->enclosed && replay_crowding(replay) > CROWDED;
        ok = reading_create(replay, experiment, volunteer_speed, &reading, error) &&
             plan_course_add(&tuner->plans, &reading, tuner->holdout, EXAMPLES_FOR_TRAINING, error);
        reading_free(&reading);
    }
    return ok && (tuner->plans.count > 0 || FAIL(error, NOBODY_TO_TRAIN_ON));
}

static bool read_weights(const TrainerSetup *setup, FineTuner *tuner, Error *error) {
    const Network *networks = tuner->settings.networks;
    Pupil *planner = &tuner->planner;
    bool ok =
        policy_read_array(setup->start, KNACKS_PART, tuner->settings.knacks, KNACK_COUNT, error) &&
        pupil_create(&networks[FACULTY_PLANNING], (Random){0}, planner, error);
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++)
        ok = ALLOCATE(tuner->kept[faculty], networks[faculty].parameter_count, error) &&
             policy_read_network(setup->start, FACULTY_NAMES[faculty], &networks[faculty],
                                 tuner->kept[faculty], error);
    if (!ok)
        return false;
    if (!setup->resuming) {
        double score = NAN;
        memcpy(planner->parameters, tuner->kept[FACULTY_PLANNING],
               planner->adam.count * sizeof(float));
        ok = score_planner(tuner, planner->parameters, &score, error);
        tuner->scores[SCORE_AT_START] = tuner->scores[SCORE_OF_KEPT] = (float)score;
        return ok;
    }
    const Policy *checkpoint = setup->checkpoint;
    ok = policy_read_array(checkpoint, FINE_TUNING_PART, tuner->scores, SCORE_COUNT, error) &&
         policy_read_array(checkpoint, LATEST_PART, planner->parameters, planner->adam.count,
                           error) &&
         policy_read_array(checkpoint, MOMENTS_PART, planner->adam.moments, 2 * planner->adam.count,
                           error);
    for (size_t i = 0; i < SCORE_COUNT; i++)
        tuner->scores[i] = tuner->scores[i] < 0 ? NAN : tuner->scores[i];
    return ok;
}

bool lifelike_fine_tuner_create(const TrainerSetup *setup, const Syllabus *syllabus,
                                Trainer **trainer, Error *error) {
    FineTuner *tuner = NULL;
    if (!ALLOCATE(tuner, 1, error))
        return false;
    *tuner = (FineTuner){
        .trainer = {.iterate = iterate, .snapshot = snapshot, .destroy = destroy},
        .replays = setup->replays,
        .replay_count = setup->replay_count,
        .holdout = syllabus->holdout.share > 0 ? syllabus->holdout : USUAL_HOLDOUT,
        .seed = setup->seed,
        .threads = setup->threads,
        .learning_rate =
            syllabus->fine_tuning_rate * syllabus->tuition[FACULTY_PLANNING].learning_rate,
        .settings = syllabus->settings,
        .plans = {{plan_course_practise}, .input_noise = syllabus->input_noise},
    };
    if (prepare_course(tuner, syllabus->volunteer_speed, error) &&
        read_weights(setup, tuner, error)) {
        *trainer = &tuner->trainer;
        return true;
    }
    destroy(&tuner->trainer);
    return false;
}
