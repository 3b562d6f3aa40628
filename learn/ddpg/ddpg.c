#include "core/machine.h"
#include "core/memory.h"
#include "learn/ddpg/critic_inputs.h"
#include "learn/network/shape_recipe.h"

static bool explore(Ddpg *ddpg, double progress, Error *error) {
#pragma omp parallel for num_threads(ddpg->explorer_count) schedule(static, 1)
    for (size_t i = 0; i < ddpg->explorer_count; i++) {
        Explorer *explorer = &ddpg->explorers[i];
        explorer->failed = !explorer_play(ddpg, explorer, progress, &explorer->error);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < ddpg->explorer_count; i++)
        if (ddpg->explorers[i].failed)
            ok = FAIL(error, "%s", ddpg->explorers[i].error.message);
    return ranks_agree(ddpg->ranks, ok, error);
}

static bool is_finite(const Ddpg *ddpg) {
    bool finite = true;
    for (size_t i = 0; i < ddpg->seat_count; i++)
        finite = finite && seat_is_finite(&ddpg->seats[i]);
    return finite;
}

static CurvePoints curves_of(const Ddpg *ddpg, const double *sums) {
    enum { COMMON_CURVES = 5 };
    CurvePoints curves = {{
        {"reward", sums[SUM_EPISODE_REWARD] / sums[SUM_EPISODES]},
        {"success", sums[SUM_SUCCESSES] / sums[SUM_EPISODES]},
        {"decision_reward", sums[SUM_REWARD] / sums[SUM_DECISIONS]},
        {"value", sums[SUM_VALUE] / sums[SUM_SAMPLED]},
        {"value_loss", sums[SUM_VALUE_LOSS] / sums[SUM_SAMPLED]},
    }};
    for (size_t i = 0; ddpg->seat_count > 1 && i < ddpg->seat_count; i++) {
        curves.points[COMMON_CURVES + i].name = seat_curve(i);
        curves.points[COMMON_CURVES + i].value =
            sums[SUM_SEAT_REWARD + i] / sums[SUM_SEAT_DECISIONS + i];
    }
    return curves;
}

static bool iterate(Trainer *trainer, double progress, CurvePoints *curves, Error *error) {
    Ddpg *ddpg = (Ddpg *)trainer;
    if (!explore(ddpg, progress, error))
        return false;
    for (size_t i = 1; i <= ddpg->settings.updates; i++)
        ddpg_update(ddpg, trainer->tally.updates + i, progress);
    double sums[SUM_COUNT] = {0};
    for (size_t i = 0; i < ddpg->explorer_count; i++)
        for (DdpgSum sum = 0; sum < SUM_COUNT; sum++)
            sums[sum] += ddpg->explorers[i].sums[sum];
    ranks_sum_doubles(ddpg->ranks, sums, SUM_COUNT);
    if (!isfinite(sums[SUM_VALUE_LOSS]) || !is_finite(ddpg))
        return FAIL(error, "the training's numbers are no longer finite; try a lower "
                           "learning_rate and critic_rate, or set max_gradient_norm");
    trainer->tally.decisions += (uint64_t)sums[SUM_DECISIONS];
    trainer->tally.updates += ddpg->settings.updates;
    *curves = curves_of(ddpg, sums);
    return true;
}

static bool snapshot(const Trainer *trainer, Policy *policy, Policy *checkpoint, Error *error) {
    const Ddpg *ddpg = (const Ddpg *)trainer;
    bool ok = true;
    for (size_t i = 0; ok && i < ddpg->seat_count; i++)
        ok = seat_save(&ddpg->seats[i], policy, checkpoint, error);
    return ok;
}

static bool create_networks(Ddpg *ddpg, const TrainerSetup *setup, Error *error) {
    const Task *task = ddpg->explorers[0].task;
    Network actor, critic;
    bool ok = network_from_recipe(setup->recipe, task->shape, task->action_count, &actor, error) &&
              network_from_recipe(setup->recipe, critic_shape(ddpg, task), 1, &critic, error);
    for (size_t i = 0; ok && i < ddpg->seat_count; i++) {
        Seat *seat = &ddpg->seats[i];
        seat->number = ddpg->form.team_size ? i + 1 : 0;
        seat->actor.network = actor;
        for (size_t k = 0; k < ddpg->critic_count; k++)
            seat->critics[k].network = critic;
        ok = seat_prepare(seat, setup, error);
    }
    for (size_t i = 0; ok && i < ddpg->explorer_count; i++)
        ok = explorer_create(ddpg, &ddpg->explorers[i], error);
    return ok;
}

static bool create_tasks(Ddpg *ddpg, const TrainerSetup *setup, const TaskFactory *factory,
                         Error *error) {
    LearnerShare shares[MAX_THREADS];
    size_t count = 0;
    if (!share_learners(setup, factory, ddpg->settings.learners, shares, &count, error) ||
        !ALLOCATE(ddpg->explorers, count, error))
        return false;
    ddpg->explorer_count = count;
    for (size_t i = 0; i < count; i++) {
        ddpg->explorers[i].first_learner = shares[i].first;
        if (!factory->create(factory, shares[i].count, &ddpg->explorers[i].task, error))
            return false;
    }
    return true;
}

static bool take_form(Ddpg *ddpg, DdpgForm form, const char *source, Error *error) {
    if (form.variant == DDPG_MULTI_AGENT && !form.team_size)
        return FAIL(error,
                    "%s: maddpg needs teams of a fixed size, which this method does not have; "
                    "choose another trainer",
                    source);
    if (form.separate && (form.team_size < 1 || form.team_size > MOST_SEATS))
        return FAIL(error, "%s: at most %d agents can have networks of their own; lower agents",
                    source, MOST_SEATS);
    if (form.team_size && ddpg->settings.learners % form.team_size)
        return FAIL(error,
                    "%s: the learners do not fill whole teams; make learners a multiple of %zu",
                    source, form.team_size);
    ddpg->form = form;
    ddpg->seat_count = form.separate ? form.team_size : 1;
    ddpg->critic_count = form.variant == DDPG_TWIN_DELAYED ? 2 : 1;
    return true;
}

static void destroy(Trainer *trainer) {
    Ddpg *ddpg = (Ddpg *)trainer;
    for (size_t i = 0; i < ddpg->explorer_count; i++)
        explorer_free(&ddpg->explorers[i]);
    free(ddpg->explorers);
    for (size_t i = 0; i < ddpg->seat_count; i++)
        seat_free(&ddpg->seats[i]);
    free(ddpg);
}

bool ddpg_create(const TrainerSetup *setup, const TaskFactory *factory, DdpgForm form,
                 Trainer **trainer, Error *error) {
    Ddpg *ddpg = NULL;
    if (!ALLOCATE(ddpg, 1, error))
        return false;
    ddpg->trainer = (Trainer){.iterate = iterate, .snapshot = snapshot, .destroy = destroy};
    ddpg->seed = setup->seed;
    ddpg->ranks = setup->ranks;
    if (!ddpg_settings_read(setup->recipe, form.variant, &ddpg->settings, error) ||
        !take_form(ddpg, form, setup->recipe->source, error) ||
        !create_tasks(ddpg, setup, factory, error) || !create_networks(ddpg, setup, error)) {
        destroy(&ddpg->trainer);
        return false;
    }
    *trainer = &ddpg->trainer;
    return true;
}
