#include "evaluate/profile.h"

enum { LEAST_BIN_SAMPLES = 10 };
static const double PSEUDO_COUNT = 0.5; // keeps an empty w_comp bin from making kld infinite

DensityEdges density_edges(const Crowd *real) {
    DensityEdges edges;
    for (size_t i = 0; i < DENSITY_BINS - 1; i++)
        edges.at[i] = distribution_quantile(&real->distributions[STATISTIC_DENSITY],
                                            (double)(i + 1) / DENSITY_BINS);
    return edges;
}

void profile_add_member(Profile *profile, const CrowdMember *member, const DensityEdges *edges) {
    profile->people[w_comp_bin(member->w_comp)]++;
    for (size_t i = 0; i < member->count; i++) {
        double density = member->samples[i].values[STATISTIC_DENSITY];
        double speed = member->samples[i].values[STATISTIC_SPEED];
        DensityBin *bin = profile->bins;
        for (size_t edge = 0; edge < DENSITY_BINS - 1; edge++)
            bin += density >= edges->at[edge];
        bin->samples++;
        bin->density += density;
        bin->speed += speed;
        bin->flow += density * speed;
    }
}

void profile_add(Profile *profile, const Profile *part, double times) {
    for (size_t i = 0; i < DENSITY_BINS; i++) {
        profile->bins[i].samples += times * part->bins[i].samples;
        profile->bins[i].density += times * part->bins[i].density;
        profile->bins[i].speed += times * part->bins[i].speed;
        profile->bins[i].flow += times * part->bins[i].flow;
    }
    for (size_t i = 0; i < W_COMP_BINS; i++)
        profile->people[i] += times * part->people[i];
}

Profile profile_of(const Crowd *crowd, const DensityEdges *edges) {
    Profile profile = {0};
    for (size_t i = 0; i < crowd->count; i++)
        if (crowd->members[i].measured)
            profile_add_member(&profile, &crowd->members[i], edges);
    return profile;
}

bool density_bin_is_filled(const DensityBin *bin) {
    return bin->samples >= LEAST_BIN_SAMPLES;
}

static double smoothed_share(const Profile *profile, size_t bin) {
    double total = 0;
    for (size_t i = 0; i < W_COMP_BINS; i++)
        total += profile->people[i] + PSEUDO_COUNT;
    return (profile->people[bin] + PSEUDO_COUNT) / total;
}

double profile_kld(const Profile *real, const Profile *other) {
    double divergence = 0;
    for (size_t bin = 0; bin < W_COMP_BINS; bin++) {
        double share = smoothed_share(real, bin);
        divergence += share * log(share / smoothed_share(other, bin));
    }
    return greater(divergence, 0);
}

static double mean_flow(const DensityBin *bin) {
    return density_bin_is_filled(bin) ? bin->flow / bin->samples : 0;
}

double profile_fd(const Profile *real, const Profile *other) {
    double difference = 0, total = 0;
    for (size_t i = 0; i < DENSITY_BINS; i++) {
        difference += fabs(mean_flow(&real->bins[i]) - mean_flow(&other->bins[i]));
        total += mean_flow(&real->bins[i]);
    }
    return total > 0 ? difference / total : NAN;
}
