#include "env/scenario/dealer.h"

#include "core/company.h"
#include "core/memory.h"

// Those who come within so many seconds of each other are often bound for the same place. So with
// this chance a party follows the last, unless that way has had so many people above its share.
static const double ON_THEIR_HEELS = 4, FOLLOWING = 0.5, MOST_EXCESS = 2;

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
        !ALLOCATE(dealer->forerunners, scenario->source_count, error) ||
        !ALLOCATE(dealer->hands, scenario->way_count, error) ||
        (scenario->way_count > 0 && !ALLOCATE(dealer->forecasts, 1, error)))
        return false;
    for (size_t i = 0; i < scenario->source_count; i++)
        dealer->forerunners[i].at = -INFINITY;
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
    free(dealer->forerunners);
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
    size_t way = even_choice(dealer->weights, owed, source->goals.count, (double)size, random);
    Forerunner *last = &dealer->forerunners[source - dealer->scenario->sources];
    if (dealer->now - last->at < ON_THEIR_HEELS && dealer->weights[last->way] > 0 &&
        owed[last->way] > -MOST_EXCESS && random_uniform(random) < FOLLOWING) {
        owed[way] += (double)size;
        way = last->way;
        owed[way] -= (double)size;
    }
    *last = (Forerunner){dealer->now, way};
    return way;
}

bool dealer_calls(Dealer *dealer, Candidate stop, size_t size, Random *random) {
    stop.weight *= company_factor(dealer->scenario->stops[stop.index].company, size);
    double share = random_uniform(random);
    return dealer->scenario->even_draws ? even_chance(&dealer->credits[stop.index], stop.weight)
                                        : share < stop.weight;
}
