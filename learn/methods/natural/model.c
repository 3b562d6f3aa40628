#include "core/memory.h"
#include "learn/methods/natural/company.h"
#include "learn/methods/natural/natural.h"
#include "learn/methods/natural/striding.h"
#include "learn/methods/natural/walker.h"
#include "learn/runner.h"

typedef struct {
    Model model;
    NaturalSettings settings;
    Runner runners[SKILL_COUNT];
} NaturalModel;

static void choose_duration_and_detour(const NaturalModel *natural, Mixture mixture,
                                       Walker *walker) {
    Plan *plan = &walker->plan;
    const Journey *journey = &plan->journey;
    Random random = walker->plan_stream;
    double temperature = natural->settings.temperatures[SKILL_PLANNING];
    if (journey->travel_time <= 0 && journey->preferred_speed <= 0) {
        plan_decode(plan, mixture_draw(&mixture, temperature, &random));
        return;
    }
    double duration =
        journey->travel_time > 0 ? journey->travel_time : plan->distance / journey->preferred_speed;
    Vec2 code = plan_encode(plan, duration, 0, PLAIN_LENS);
    code.y = mixture_draw_y(&mixture, code.x, temperature, &random);
    plan_decode(plan, code);
    plan->duration = journey->travel_time > 0
                         ? duration
                         : (plan->distance + plan->detour) / journey->preferred_speed;
}

static void draw_plan(NaturalModel *natural, World *world, uint32_t agent) {
    Walker *walker = walker_of(world, agent);
    Situation situation;
    uint32_t bodies[NOTICED_PEOPLE];
    walker_situation(world, agent, &situation, bodies);
    PlanQuestion question = plan_question(&situation, PLAIN_LENS);
    Mixture mixture = planning_mixture(&question);
    mixture.outputs = runner_forward(&natural->runners[SKILL_PLANNING], 0,
                                     (Observations){.features = question.features}, 1);
    if (question.leader && share_stated_group(&walker->plan, question.leader))
        mixture.anchor_use = ANCHOR_CERTAIN;
    choose_duration_and_detour(natural, mixture, walker);
    walker->plan.liveliness = question.liveliness;
    walker->plan.drawn = true;
    if (!question.leader || !are_companions(&walker->plan, question.leader))
        return;
    for (size_t i = 0; i < situation.passer_count; i++)
        if (situation.passers[i].plan == question.leader)
            walker->whims = walker_of(world, bodies[i])->whims;
}

// A newcomer changes what its partners' w_comp says about them, so they revise their plans first,
// in the order in which they set out.
static void plan(Model *model, World *world, uint32_t agent) {
    NaturalModel *natural = (NaturalModel *)model;
    if (walker_amend(world, agent))
        return;
    walker_begin(world, agent);
    Situation situation;
    uint32_t bodies[NOTICED_PEOPLE], partners[NOTICED_PEOPLE];
    walker_situation(world, agent, &situation, bodies);
    size_t count = 0;
    for (size_t i = 0; i < situation.passer_count; i++) {
        const Plan *other = situation.passers[i].plan;
        if (!other || !are_partners(situation.plan, other) ||
            world->tick - other->journey.start_tick >= PARTNER_TICKS)
            continue;
        size_t slot = count++;
        for (; slot > 0 && sets_out_before(other, &walker_of(world, partners[slot - 1])->plan);
             slot--)
            partners[slot] = partners[slot - 1];
        partners[slot] = bodies[i];
    }
    for (size_t i = 0; i < count; i++)
        draw_plan(natural, world, partners[i]);
    draw_plan(natural, world, agent);
}

static void stride(const NaturalSettings *settings, Agent *agent, const Situation *situation,
                   const float *outputs) {
    Walker *walker = (Walker *)agent->memory;
    Mixture mixture = striding_mixture();
    mixture.outputs = outputs;
    Random random = random_branch(walker->whims, (uint64_t)situation->tick);
    Vec2 change = stride_decode(
        situation, mixture_draw(&mixture, settings->temperatures[SKILL_STRIDING], &random));
    Vec2 velocity = habits_apply(&settings->habits, situation, vec2_add(walker->velocity, change));
    walker->velocity = agent->control = vec2_limit(velocity, settings->motion.max_speed);
    walker->last_change = change;
    walker->last_position = agent->position;
    walker->walked = situation->walked;
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    NaturalModel *natural = (NaturalModel *)model;
    Runner *runner = &natural->runners[SKILL_STRIDING];
    Observations inputs = runner_inputs(runner, worker);
    Situation situations[DECISION_BATCH];
    for (size_t i = 0; i < count; i++) {
        walker_situation(world, agents[i], &situations[i], NULL);
        stride_features(&situations[i], PLAIN_LENS, inputs.features + i * STRIDE_FEATURES);
    }
    const float *outputs = runner_forward(runner, worker, inputs, count);
    for (size_t i = 0; i < count; i++)
        stride(&natural->settings, &world->agents[agents[i]], &situations[i],
               outputs + i * MIXTURE_OUTPUTS);
}

static void destroy(Model *model) {
    NaturalModel *natural = (NaturalModel *)model;
    for (size_t skill = 0; skill < SKILL_COUNT; skill++)
        runner_free(&natural->runners[skill]);
    free(natural);
}

bool natural_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                          Error *error) {
    NaturalModel *natural = NULL;
    *model = NULL;
    if (!ALLOCATE(natural, 1, error))
        return false;
    bool ok = natural_settings_read(recipe, &natural->settings, error);
    natural->model = (Model){.motion = natural->settings.motion,
                             .memory_size = sizeof(Walker),
                             .plan = plan,
                             .decide = decide,
                             .destroy = destroy};
    for (Skill skill = 0; ok && skill < SKILL_COUNT; skill++)
        ok = runner_create(policy, SKILL_NAMES[skill], &natural->settings.networks[skill],
                           skill == SKILL_PLANNING ? 1 : threads, &natural->runners[skill], error);
    if (ok)
        *model = &natural->model;
    else
        destroy(&natural->model);
    return ok;
}
