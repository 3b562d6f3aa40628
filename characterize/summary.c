#include "characterize/summary.h"

#include "core/vec2.h"

const char *const TRAIT_KEYS[TRAIT_COUNT] = {
    "stopping", "accelerating", "goal_seeking", "wandering", "alone", "in_pair", "in_group"};

size_t w_comp_bin(double w_comp) {
    return (size_t)clamp(w_comp * W_COMP_BINS, 0, W_COMP_BINS - 1);
}

double w_comp_bin_centre(size_t bin) {
    return ((double)bin + 0.5) / W_COMP_BINS;
}

static void tally_add(Tally *tally, const Score *score) {
    tally->people++;
    tally->with_trait[TRAIT_STOPS] += score->stops > 0;
    tally->with_trait[TRAIT_ACCELERATES] += score->accelerations > 0;
    tally->with_trait[TRAIT_GOAL_SEEKING] += score->behaviour == BEHAVIOUR_GOAL_SEEKING;
    tally->with_trait[TRAIT_WANDERING] += score->behaviour == BEHAVIOUR_WANDERING;
    tally->with_trait[TRAIT_ALONE] += score->partners == 0;
    tally->with_trait[TRAIT_IN_PAIR] += score->partners == 1;
    tally->with_trait[TRAIT_IN_GROUP] += score->partners > 1;
}

void summary_add(ScoreSummary *summary, const Scores *scores) {
    for (size_t i = 0; i < scores->count; i++) {
        const Score *score = &scores->items[i];
        if (!score->scored)
            continue;
        moments_add(&summary->mds, score->mds);
        moments_add(&summary->pds, score->pds);
        moments_add(&summary->gds, score->gds);
        moments_add(&summary->w_comp, score->w_comp);
        tally_add(&summary->everyone, score);
        tally_add(&summary->bins[w_comp_bin(score->w_comp)], score);
    }
}

double tally_share(const Tally *tally, Trait trait) {
    return tally->people ? (double)tally->with_trait[trait] / (double)tally->people : NAN;
}
