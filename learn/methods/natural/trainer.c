#include "core/memory.h"
#include "learn/common_keys.h"
#include "learn/methods/natural/lessons.h"
#include "learn/methods/natural/natural.h"
#include "learn/supervised.h"

// Gradient steps per iteration. There is one plan per person but hundreds of strides.
static const uint64_t STEPS[SKILL_COUNT] = {[SKILL_PLANNING] = 16, [SKILL_STRIDING] = 256};
enum { VALIDATION_BATCHES = 8 };
static const double MAX_GRADIENT_NORM = 2;
static const char RATE_FACTOR[] = "rate_factor";

typedef struct {
    double learning_rate, weight_decay, input_noise;
} Tuition;

typedef struct {
    Trainer trainer;
    uint64_t seed;
    int threads;
    double tempo_range;
    float rate_factor; // of both learning rates: 1 from nothing, less when fine-tuning
    Tuition tuition[SKILL_COUNT];
    Lessons lessons;
    Cohort training, held_out;
    Pupil pupils[SKILL_COUNT];
} NaturalTrainer;

typedef struct {
    Course course;
    Skill skill;
    const Lessons *lessons;
    const Cohort *cohort;
    double tempo_range;
    double input_noise; // standard deviation, added to every feature
} SkillCourse;

static double practise(const Course *course, Sitting *sitting, Random random) {
    const SkillCourse *own = (const SkillCourse *)course;
    size_t width = skill_features(own->skill);
    Answer answers[SITTING_ROWS];
    for (size_t row = 0; row < SITTING_ROWS; row++)
        answers[row] = lessons_draw(own->lessons, own->cohort, own->skill, own->tempo_range,
                                    &random, sitting->features + row * width);
    double reach = sqrt(3) * own->input_noise; // of a uniform noise with that deviation
    for (size_t i = 0; reach > 0 && i < SITTING_ROWS * width; i++)
        sitting->features[i] += (float)random_between(&random, -reach, reach);

    const float *outputs = sitting_outputs(sitting);
    double loss = 0;
    for (size_t row = 0; row < SITTING_ROWS; row++) {
        answers[row].mixture.outputs = outputs + row * MIXTURE_OUTPUTS;
        loss += mixture_loss(&answers[row].mixture, answers[row].target, 1.0 / LESSON_ROWS,
                             sitting->slopes + row * MIXTURE_OUTPUTS);
    }
    return loss / LESSON_ROWS;
}

static double train_skill(NaturalTrainer *natural, Skill skill, double progress) {
    const Tuition *tuition = &natural->tuition[skill];
    SkillCourse course = {{practise},           skill,
                          &natural->lessons,    &natural->training,
                          natural->tempo_range, tuition->input_noise};
    double loss = 0;
    for (uint64_t i = 0; i < STEPS[skill]; i++) {
        AdamStep step = {.number = natural->trainer.tally.iterations * STEPS[skill] + i + 1,
                         .learning_rate =
                             natural->rate_factor * tuition->learning_rate * (1 - progress),
                         .weight_decay = tuition->weight_decay,
                         .max_gradient_norm = MAX_GRADIENT_NORM};
        loss += pupil_teach(&natural->pupils[skill], &course.course,
                            random_stream(natural->seed, SKILL_NAMES[skill], step.number),
                            natural->threads, step);
    }
    return loss / (double)STEPS[skill];
}

// On the same plain examples every time, so that the curve shows only the network's change.
static double validate_skill(NaturalTrainer *natural, Skill skill) {
    if (natural->held_out.examples.count == 0)
        return NAN;
    SkillCourse course = {
        {practise}, skill, &natural->lessons, &natural->held_out, .tempo_range = 1};
    double loss = 0;
    for (uint64_t i = 0; i < VALIDATION_BATCHES; i++)
        loss += pupil_examine(&natural->pupils[skill], &course.course,
                              random_stream(natural->seed, "validation", i), natural->threads);
    return loss / VALIDATION_BATCHES;
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    NaturalTrainer *natural = (NaturalTrainer *)trainer;
    double striding = train_skill(natural, SKILL_STRIDING, progress);
    double planning = train_skill(natural, SKILL_PLANNING, progress);
    if (!isfinite(striding + planning))
        return FAIL(error, "the loss is no longer a number; lower learning_rate with --set");
    *curves = (CurvePoints){{
        {"striding_loss", striding},
        {"planning_loss", planning},
        {"held_out_striding_loss", validate_skill(natural, SKILL_STRIDING)},
        {"held_out_planning_loss", validate_skill(natural, SKILL_PLANNING)},
    }};
    trainer->tally.decisions += STEPS[SKILL_STRIDING] * LESSON_ROWS;
    trainer->tally.updates += STEPS[SKILL_STRIDING] + STEPS[SKILL_PLANNING];
    return true;
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const NaturalTrainer *natural = (const NaturalTrainer *)trainer;
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Pupil *pupil = &natural->pupils[skill];
        if (!policy_add_network(policy, SKILL_NAMES[skill], &pupil->network, pupil->parameters,
                                error) ||
            !policy_add_array(checkpoint, SKILL_NAMES[skill], pupil->adam.moments,
                              2 * pupil->adam.count, error))
            return false;
    }
    return policy_add_array(checkpoint, RATE_FACTOR, &natural->rate_factor, 1, error);
}

static void destroy(Trainer *trainer) {
    NaturalTrainer *natural = (NaturalTrainer *)trainer;
    for (size_t skill = 0; skill < SKILL_COUNT; skill++)
        pupil_free(&natural->pupils[skill]);
    cohort_free(&natural->training);
    cohort_free(&natural->held_out);
    lessons_free(&natural->lessons);
    free(natural);
}

static bool read_tuition(const TrainerSetup *setup, NaturalTrainer *natural, Error *error) {
    Tuition *planning = &natural->tuition[SKILL_PLANNING],
            *striding = &natural->tuition[SKILL_STRIDING];
    double fine_tuning_rate = 0;
    const Setting settings[] = {
        {"fine_tuning_rate", .number = &fine_tuning_rate, .most = 1},
        {"learning_rate", .number = &striding->learning_rate, .most = 1},
        {"weight_decay", .number = &striding->weight_decay, .most = 100},
        {"input_noise", .number = &striding->input_noise, .most = 10},
        {"planning_learning_rate", .number = &planning->learning_rate, .most = 1},
        {"planning_weight_decay", .number = &planning->weight_decay, .most = 100},
        {"planning_input_noise", .number = &planning->input_noise, .most = 10},
        {"tempo_range", .number = &natural->tempo_range, .least = 1, .most = 3},
        {0},
    };
    if (!recipe_read(setup->recipe, settings, error))
        return false;
    natural->rate_factor = setup->start ? (float)fine_tuning_rate : 1;
    return !setup->resuming ||
           policy_read_array(setup->checkpoint, RATE_FACTOR, &natural->rate_factor, 1, error);
}

static bool prepare_pupil(const TrainerSetup *setup, Skill skill, const Network *network,
                          Pupil *pupil, Error *error) {
    const char *name = SKILL_NAMES[skill];
    return pupil_create(network, random_stream(setup->seed, "weights", skill), pupil, error) &&
           (!setup->start ||
            policy_read_network(setup->start, name, network, pupil->parameters, error)) &&
           (!setup->resuming || policy_read_array(setup->checkpoint, name, pupil->adam.moments,
                                                  2 * pupil->adam.count, error));
}

bool natural_trainer_create(const TrainerSetup *setup, Trainer **trainer, Error *error) {
    NaturalTrainer *natural = NULL;
    *trainer = NULL;
    if (!ALLOCATE(natural, 1, error))
        return false;
    natural->trainer = (Trainer){.iterate = iterate, .snapshot = snapshot, .destroy = destroy};
    natural->seed = setup->seed;
    natural->threads = setup->threads;
    NaturalSettings settings;
    Holdout holdout;
    bool ok =
        natural_settings_read(setup->recipe, &settings, error) &&
        read_tuition(setup, natural, error) &&
        holdout_from_recipe(setup->recipe, &holdout, error) &&
        lessons_create(setup->replays, setup->replay_count, &natural->lessons, error) &&
        cohort_create(&natural->lessons, holdout, EXAMPLES_FOR_TRAINING, &natural->training,
                      error) &&
        cohort_create(&natural->lessons, holdout, EXAMPLES_HELD_OUT, &natural->held_out, error);
    for (Skill skill = 0; ok && skill < SKILL_COUNT; skill++)
        ok = prepare_pupil(setup, skill, &settings.networks[skill], &natural->pupils[skill], error);
    if (ok)
        *trainer = &natural->trainer;
    else
        destroy(&natural->trainer);
    return ok;
}
