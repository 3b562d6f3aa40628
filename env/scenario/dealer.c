#include "env/scenario/dealer.h"

#include "core/memory.h"

_Static_assert((int)DEAL_KINDS <= (int)EVEN_KINDS, "each deal needs a sequence of its own");

static size_t count_of(const Scenario *scenario, Deal deal) {
    if (deal == DEAL_SIZE || deal == DEAL_DELAY)
        return scenario->source_count;
    if (deal == DEAL_WAIT)
        return scenario->stop_count;
    return deal == DEAL_SIDE ? scenario->way_count : 2 * scenario->population_count;
}

bool dealer_create(const Scenario *scenario, uint64_t seed, Dealer *dealer, Error *error) {
    *dealer = (Dealer){.scenario = scenario};
    if (!ALLOCATE(dealer->credits, scenario->stop_count, error) ||
        !ALLOCATE(dealer->owed, scenario->way_count, error) ||
        !ALLOCATE(dealer->weights, scenario->way_count, error) ||
        !ALLOCATE(dealer->hands, scenario->way_count, error) ||
        (scenario->way_count > 0 && !ALLOCATE(dealer->forecasts, 1, error)))
        return false;
    Random random = random_stream(seed, "even draws", 0);
    for (size_t i = 0; i < scenario->stop_count; i++)
        dealer->credits[i] = random_uniform(&random);
    for (Deal deal = 0; scenario->even_draws && deal < DEAL_KINDS; deal++) {
        if (!ALLOCATE(dealer->sequences[deal], count_of(scenario, deal), error))
            return false;
        for (size_t i = 0; i < count_of(scenario, deal); i++)
            dealer->sequences[deal][i] = even_sequence(deal, &random);
    }
    return true;
}

void dealer_free(Dealer *dealer) {
    for (Deal deal = 0; deal < DEAL_KINDS; deal++)
        free(dealer->sequences[deal]);
    free(dealer->credits);
    free(dealer->forecasts);
    free(dealer->hands);
    free(dealer->owed);
    free(dealer->weights);
    *dealer = (Dealer){0};
}

double dealer_share(Dealer *dealer, Deal deal, size_t index, Random *random) {
    double share = random_uniform(random);
    return dealer->sequences[deal] ? even_next(&dealer->sequences[deal][index]) : share;
}

static bool leads_out(const Dealer *dealer, const Source *source, size_t way) {
    const Candidate *goal = &source->goals.items[way];
    return goal->weight > 0 &&
           goal_is_open(&dealer->scenario->goals[goal->index], scenario_tick(dealer->now));
}

size_t dealer_way(Dealer *dealer, const Source *source, size_t size, Random *random) {
    bool any_open = false;
    for (size_t i = 0; i < source->goals.count; i++)
        any_open |= leads_out(dealer, source, i);
    double *owed = dealer->owed + source->ways[0].number;
    for (size_t i = 0; i < source->goals.count; i++) {
        dealer->weights[i] =
            source->goals.items[i].weight * (!any_open || leads_out(dealer, source, i));
        owed[i] = dealer->scenario->even_draws ? owed[i] : 0;
    }
    return even_choice(dealer->weights, owed, source->goals.count, (double)size, random);
}

bool dealer_calls(Dealer *dealer, Candidate stop, Random *random) {
    double share = random_uniform(random);
    return dealer->scenario->even_draws ? even_chance(&dealer->credits[stop.index], stop.weight)
                                        : share < stop.weight;
}
