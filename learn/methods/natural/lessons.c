#include "learn/methods/natural/lessons.h"

#include "core/memory.h"
#include "learn/methods/natural/striding.h"

// A few people stand for minutes. Beyond this many ticks, a track earns no more of the examples.
enum { LONGEST_COUNTED = 60 * TICKS_PER_SECOND };

bool lessons_create(const Replay *replays, size_t replay_count, Lessons *lessons, Error *error) {
    *lessons = (Lessons){.replays = replays};
    bool ok = ALLOCATE(lessons->witnesses, replay_count, error);
    for (; ok && lessons->replay_count < replay_count; lessons->replay_count++)
        ok = witness_create(&replays[lessons->replay_count],
                            &lessons->witnesses[lessons->replay_count], error);
    return ok;
}

void lessons_free(Lessons *lessons) {
    for (size_t i = 0; i < lessons->replay_count; i++)
        witness_free(&lessons->witnesses[i]);
    free(lessons->witnesses);
    *lessons = (Lessons){0};
}

static const Witness *witness_of(const Lessons *lessons, Example example) {
    return &lessons->witnesses[example.replay - lessons->replays];
}

// The few lively people stay longest, so their plans shape the crowd most. Drawing them more often
// biases nothing, because liveliness is one of the planner's inputs.
static double importance(const Lessons *lessons, Example example) {
    double unusual =
        greater(witness_of(lessons, example)->plans[example.person].liveliness - 0.8, 0);
    return 1 + 4 * unusual * unusual;
}

bool cohort_create(const Lessons *lessons, Holdout holdout, ExampleUse use, Cohort *cohort,
                   Error *error) {
    *cohort = (Cohort){0};
    if (!examples_collect(lessons->replays, lessons->replay_count, holdout, use, &cohort->examples,
                          error) ||
        !ALLOCATE(cohort->chances[SKILL_PLANNING], cohort->examples.count, error) ||
        !ALLOCATE(cohort->chances[SKILL_STRIDING], cohort->examples.count, error))
        return false;
    double planning = 0, striding = 0;
    for (size_t i = 0; i < cohort->examples.count; i++) {
        Example example = cohort->examples.items[i];
        const Paths *paths = &example.replay->paths;
        // A recording counts with the square root of its size, so that a small one is still heard.
        double weight = 1 / sqrt((double)paths->count);
        double ticks = (double)paths->items[example.person].count;
        cohort->chances[SKILL_PLANNING][i] = planning += weight * importance(lessons, example);
        cohort->chances[SKILL_STRIDING][i] = striding += weight * lesser(ticks, LONGEST_COUNTED);
    }
    return true;
}

void cohort_free(Cohort *cohort) {
    free(cohort->examples.items);
    free(cohort->chances[SKILL_PLANNING]);
    free(cohort->chances[SKILL_STRIDING]);
    *cohort = (Cohort){0};
}

size_t skill_features(Skill skill) {
    return skill == SKILL_PLANNING ? PLAN_FEATURES : STRIDE_FEATURES;
}

Mixture planning_mixture(const PlanQuestion *question) {
    return (Mixture){.anchor = question->leader_code,
                     .anchor_use = question->leader ? ANCHOR_POSSIBLE : ANCHOR_ABSENT,
                     .least_spread = 0.01};
}

// Anchored at no change, which is what people do most of the time.
Mixture striding_mixture(void) {
    return (Mixture){.anchor_use = ANCHOR_POSSIBLE, .least_spread = 0.05};
}

static Example draw_person(const Cohort *cohort, Skill skill, Random *random) {
    const double *chances = cohort->chances[skill];
    size_t low = 0, high = cohort->examples.count - 1;
    double drawn = random_uniform(random) * chances[high];
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (chances[middle] > drawn)
            high = middle;
        else
            low = middle + 1;
    }
    return cohort->examples.items[low];
}

static Answer planning_lesson(const Witness *witness, uint32_t person, Lens lens, float *features) {
    Situation situation;
    witness_planning_situation(witness, person, &situation);
    PlanQuestion question = plan_question(&situation, lens);
    for (size_t i = 0; i < PLAN_FEATURES; i++)
        features[i] = question.features[i];
    const Plan *plan = situation.plan;
    return (Answer){planning_mixture(&question),
                    plan_encode(plan, plan->duration, plan->detour, lens)};
}

static Answer striding_lesson(const Witness *witness, uint32_t person, Lens lens, Random *random,
                              float *features) {
    const Path *path = &witness->replay->paths.items[person];
    size_t ahead = path->count > STRIDE_TICKS ? STRIDE_TICKS : path->count - 1;
    size_t index = random_below(random, path->count - ahead);
    Situation situation;
    witness_situation(witness, person, index, &situation);
    stride_features(&situation, lens, features);
    Vec2 change = vec2_sub(path_body(path, index + ahead).velocity, situation.body.velocity);
    return (Answer){striding_mixture(), stride_encode(&situation, change, lens)};
}

Answer lessons_draw(const Lessons *lessons, const Cohort *cohort, Skill skill, double tempo_range,
                    Random *random, float *features) {
    Example example = draw_person(cohort, skill, random);
    const Witness *witness = witness_of(lessons, example);
    Lens lens = {.mirror = random_uniform(random) < 0.5 ? 1 : -1};
    lens.tempo = pow(tempo_range, random_between(random, -1, 1));
    return skill == SKILL_PLANNING
               ? planning_lesson(witness, example.person, lens, features)
               : striding_lesson(witness, example.person, lens, random, features);
}
